using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CodeFixes.Editing;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.CodeFixes.Refactorings;

/// <summary>The values that go into one declaration, and the expressions that read it, in all the projects of a draft.</summary>
internal sealed class ValueFlows
{
    private readonly ValueDeclaration _declaration;
    private readonly CancellationToken _cancellationToken;

    public ValueFlows(Draft draft, ValueDeclaration declaration, CancellationToken cancellationToken)
    {
        (_declaration, _cancellationToken) = (declaration, cancellationToken);
        var member = Symbol is IParameterSymbol ? Symbol.ContainingSymbol : Symbol;
        var isLocal = member is ILocalSymbol or IMethodSymbol { MethodKind: MethodKind.LocalFunction or MethodKind.AnonymousFunction };
        IsComplete = declaration.Node is not ForEachStatementSyntax && CanChangeAlone(member);
        AddOwnValues();

        // A target-typed `new` names no class.
        var isConstructor = member is IMethodSymbol { MethodKind: MethodKind.Constructor };
        var trees = draft.Trees.Where(tree =>
            tree == declaration.Node.SyntaxTree
            || (
                !isLocal
                && !GeneratedTrees.IsOurs(tree)
                && tree.HasAnyWord(isConstructor ? ["new", member.ContainingType.Name, "base", "this"] : [member.Name], cancellationToken)
            )
        );
        foreach (var tree in trees)
        {
            var model = tree == declaration.Node.SyntaxTree ? declaration.Model : draft.ModelOf(tree);
            foreach (var node in tree.GetRoot(cancellationToken).DescendantNodes())
            {
                if (node is SimpleNameSyntax name && (name.Identifier.ValueText == Symbol.Name || name.Identifier.ValueText == member.Name))
                    Visit(name, member, model);
                else if (
                    isConstructor
                    && node is BaseObjectCreationExpressionSyntax or ConstructorInitializerSyntax or PrimaryConstructorBaseTypeSyntax
                    && Names(node, member, model)
                )
                    AddArgument(node, model);
            }
        }
    }

    public List<(ExpressionSyntax Value, SemanticModel Model)> Stores { get; } = [];

    public List<IOperation> Reads { get; } = [];

    /// <summary>The files that name it or its method.</summary>
    public HashSet<SyntaxTree> Files { get; } = [];

    /// <summary>Whether nothing else depends on its type: no override, no <c>ref</c>, and no call that is bound by name at run time.</summary>
    public bool IsComplete { get; private set; }

    private ISymbol Symbol => _declaration.Symbol;

    public bool IsRead(SyntaxNode node) => Reads.Any(read => read.Syntax == node);

    private static bool CanChangeAlone(ISymbol member) =>
        member is { IsVirtual: false, IsAbstract: false, IsOverride: false }
        && !Inheritance.Ancestors(member).Any()
        && member switch
        {
            IMethodSymbol method => method
                is
            {
                MethodKind: MethodKind.Ordinary or MethodKind.Constructor or MethodKind.LocalFunction,
                IsPartialDefinition: false,
                PartialDefinitionPart: null
            },
            IPropertySymbol property => !property.IsIndexer,
            _ => true,
        };

    private void AddOwnValues()
    {
        var node = _declaration.Node;
        var initializer = node.ChildNodes().OfType<EqualsValueClauseSyntax>().Select(clause => clause.Value);
        bool IsOwn(SyntaxNode inner) =>
            inner == node
            || inner
                is not (
                    AnonymousFunctionExpressionSyntax
                    or LocalFunctionStatementSyntax
                    or AccessorDeclarationSyntax { Keyword.Text: not "get" }
                );
        var returned = Symbol is not (IMethodSymbol or IPropertySymbol)
            ? []
            : node.DescendantNodes(IsOwn)
                .Select(inner => (inner as ReturnStatementSyntax)?.Expression ?? (inner as ArrowExpressionClauseSyntax)?.Expression);
        Stores.AddRange(
            initializer
                .Concat(returned)
                .OfType<ExpressionSyntax>()
                .Where(value => value is not ThrowExpressionSyntax)
                .Select(value => (value, _declaration.Model))
        );

        // A setter's value, and a positional record's property, are declarations of their own.
        IsComplete &=
            !node.DescendantNodes()
                .Any(inner =>
                    inner is AccessorDeclarationSyntax { Keyword.Text: not "get" } and ({ Body: not null } or { ExpressionBody: not null })
                ) && node.Parent?.Parent is not RecordDeclarationSyntax;
    }

    private bool Names(SyntaxNode node, ISymbol wanted, SemanticModel model)
    {
        var info = model.GetSymbolInfo(node, _cancellationToken);
        bool IsWanted(ISymbol found) =>
            ((found as IMethodSymbol)?.ReducedFrom ?? found).OriginalDefinition is var definition
            && definition.Kind == wanted.Kind
            && definition.Locations.SequenceEqual(wanted.Locations);
        if (!(info.Symbol is { } only ? IsWanted(only) : info.CandidateSymbols.Any(IsWanted)))
            return false;

        Files.Add(node.SyntaxTree);
        IsComplete &= info.CandidateSymbols.Length <= 1 && info.Symbol is not IMethodSymbol { ReducedFrom: not null };
        return true;
    }

    private void Visit(SimpleNameSyntax name, ISymbol member, SemanticModel model)
    {
        var whole =
            name.Parent is MemberBindingExpressionSyntax || (name.Parent as MemberAccessExpressionSyntax)?.Name == name
                ? (ExpressionSyntax)name.Parent!
                : name;
        var call = whole.Parent as InvocationExpressionSyntax;
        var operation = model.GetOperation(whole, _cancellationToken);
        if (Symbol is not IMethodSymbol && name.Parent is not NameColonSyntax && Names(whole, Symbol, model))
        {
            AddUse(operation, model);
        }
        else if (member is IMethodSymbol && Names((SyntaxNode?)call ?? whole, member, model))
        {
            // What a late-bound call gives is dynamic whatever the method declares.
            var invoked = call is null ? null : model.GetOperation(call, _cancellationToken);
            IsComplete &=
                invoked is IInvocationOperation
                || (invoked is not null && Symbol is IParameterSymbol)
                || operation?.Parent is INameOfOperation;
            if (Symbol is IParameterSymbol && call is not null)
                AddArgument(call, model);
            else if (invoked?.IsResultUsed() == true)
                Reads.Add(invoked);
        }
        else if (
            whole != name
            && name.Identifier.ValueText == member.Name
            && member is not ILocalSymbol
            && operation is IDynamicMemberReferenceOperation { Instance.Type.TypeKind: TypeKind.Dynamic }
        )
        {
            IsComplete = false;
        }
    }

    private void AddUse(IOperation? use, SemanticModel model)
    {
        if (use is null || use.Ancestors().Any(outer => outer is INameOfOperation))
            return;

        if (use.Parent is ISimpleAssignmentOperation { Syntax: AssignmentExpressionSyntax written } store && store.Target == use)
        {
            Stores.Add((written.Right, model));
            IsComplete &= !store.IsResultUsed();
            return;
        }

        Reads.Add(use);
        IsComplete &= !use.MayBeWritten() || use.Parent is ICompoundAssignmentOperation or IIncrementOrDecrementOperation;
    }

    private void AddArgument(SyntaxNode call, SemanticModel model)
    {
        var parameter = (IParameterSymbol)Symbol;
        var arguments = call.ChildNodes().OfType<ArgumentListSyntax>().FirstOrDefault()?.Arguments ?? default;
        var argument = arguments.FirstOrDefault(given => given.NameColon?.Name.Identifier.ValueText == parameter.Name)
            ?? (arguments.ElementAtOrDefault(parameter.Ordinal) is { NameColon: null } positional ? positional : null);
        IsComplete &= parameter.RefKind == RefKind.None;
        if (argument is not null)
            Stores.Add((argument.Expression, model));
    }
}

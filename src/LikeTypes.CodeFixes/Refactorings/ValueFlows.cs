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
        _declaration = declaration;
        _cancellationToken = cancellationToken;

        // A loop's variable gets its values from no expression, and a positional record's parameter is a property too.
        var node = declaration.Node;
        var isImplicit = node is ForEachStatementSyntax || node.Parent?.Parent is RecordDeclarationSyntax;
        IsComplete = !isImplicit && !HasSetterBody(node) && CanChangeAlone(Member);

        Stores.AddRange(OwnValues().Select(value => (value, declaration.Model)));
        foreach (var tree in draft.Trees)
        {
            if (tree == node.SyntaxTree)
                Search(declaration.Model);
            else if (MayMention(tree))
                Search(draft.ModelOf(tree));
        }
    }

    /// <summary>The expressions whose value it is given: initializers, right sides, arguments and returned values.</summary>
    public List<(ExpressionSyntax Value, SemanticModel Model)> Stores { get; } = [];

    public List<IOperation> Reads { get; } = [];

    /// <summary>The files that name it or its method.</summary>
    public HashSet<SyntaxTree> Files { get; } = [];

    /// <summary>Whether nothing else depends on its type: no override, no <c>ref</c>, and no use that binds at run time.</summary>
    public bool IsComplete { get; private set; }

    private ISymbol Symbol => _declaration.Symbol;

    private ISymbol Member => _declaration.Member;

    private bool IsInConstructor => Member is IMethodSymbol { MethodKind: MethodKind.Constructor };

    public bool IsRead(SyntaxNode node) => Reads.Any(read => read.Syntax == node);

    /// <summary>The reads, without those whose value only goes back into the declaration, as in a recursive call.</summary>
    public IEnumerable<IOperation> ReadsOutsideStores() => Reads.Where(read => !Stores.Any(store => store.Value == read.Syntax));

    private static bool CanChangeAlone(ISymbol member)
    {
        if (member.IsVirtual || member.IsAbstract || member.IsOverride || Inheritance.Ancestors(member).Any())
            return false;
        if (member is not IMethodSymbol method)
            return member is not IPropertySymbol { IsIndexer: true };

        var isPartial = method.IsPartialDefinition || method.PartialDefinitionPart is not null;
        return !isPartial && method.MethodKind is MethodKind.Ordinary or MethodKind.Constructor or MethodKind.LocalFunction;
    }

    // A setter's `value` is a declaration of its own, whose type would change too.
    private static bool HasSetterBody(SyntaxNode declaration) =>
        declaration
            .DescendantNodes()
            .OfType<AccessorDeclarationSyntax>()
            .Any(accessor => IsSetter(accessor) && (accessor.Body is not null || accessor.ExpressionBody is not null));

    private static bool IsSetter(SyntaxNode node) => node is AccessorDeclarationSyntax { Keyword.Text: not "get" };

    /// <summary>The values inside the declaration itself: its initializer, and what a method or a getter returns.</summary>
    private IEnumerable<ExpressionSyntax> OwnValues()
    {
        var node = _declaration.Node;
        bool ReturnsForIt(SyntaxNode inner) =>
            inner == node || !(inner is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax || IsSetter(inner));

        var values = node.ChildNodes().OfType<EqualsValueClauseSyntax>().Select(clause => clause.Value);
        if (Symbol is IMethodSymbol or IPropertySymbol)
            values = values.Concat(node.DescendantNodes(ReturnsForIt).Select(ReturnedValue).OfType<ExpressionSyntax>());
        return values.Where(value => value is not ThrowExpressionSyntax);
    }

    private static ExpressionSyntax? ReturnedValue(SyntaxNode node) =>
        (node as ReturnStatementSyntax)?.Expression ?? (node as ArrowExpressionClauseSyntax)?.Expression;

    /// <summary>Whether another file has the words that a use needs.</summary>
    private bool MayMention(SyntaxTree tree)
    {
        var isLocal = Member is ILocalSymbol or IMethodSymbol { MethodKind: MethodKind.LocalFunction or MethodKind.AnonymousFunction };
        if (isLocal || GeneratedTrees.IsFromLikeTypes(tree))
            return false;

        // A target-typed `new` names no class.
        return tree.HasAnyWord(IsInConstructor ? ["new", Member.ContainingType.Name, "base", "this"] : [Member.Name], _cancellationToken);
    }

    private void Search(SemanticModel model)
    {
        foreach (var node in model.SyntaxTree.GetRoot(_cancellationToken).DescendantNodes())
        {
            if (node is SimpleNameSyntax name && (name.Identifier.ValueText == Symbol.Name || name.Identifier.ValueText == Member.Name))
                VisitName(name, model);
            else if (IsInConstructor && CallsConstructor(node) && NoteReference(node, Member, model))
                AddArgument(node, model);
        }
    }

    private static bool CallsConstructor(SyntaxNode node) =>
        node is BaseObjectCreationExpressionSyntax or ConstructorInitializerSyntax or PrimaryConstructorBaseTypeSyntax;

    /// <summary>Returns whether a node may refer to a symbol, and if so notes its file.</summary>
    private bool NoteReference(SyntaxNode node, ISymbol wanted, SemanticModel model)
    {
        var info = model.GetSymbolInfo(node, _cancellationToken);
        var found = info.Symbol is null ? info.CandidateSymbols : [info.Symbol];
        if (!found.Any(symbol => HasSameDeclaration(symbol, wanted)))
            return false;

        Files.Add(node.SyntaxTree);
        var isExtensionCall = info.Symbol is IMethodSymbol { ReducedFrom: not null };
        if (info.CandidateSymbols.Length > 1 || isExtensionCall)
            IsComplete = false;
        return true;
    }

    // Symbols of different compilations are not equal, but their locations are.
    private static bool HasSameDeclaration(ISymbol found, ISymbol wanted)
    {
        var definition = ((found as IMethodSymbol)?.ReducedFrom ?? found).OriginalDefinition;
        return definition.Kind == wanted.Kind && definition.Locations.SequenceEqual(wanted.Locations);
    }

    private void VisitName(SimpleNameSyntax name, SemanticModel model)
    {
        var followsDot = name.Parent is MemberBindingExpressionSyntax || (name.Parent as MemberAccessExpressionSyntax)?.Name == name;
        var reference = followsDot ? name.Parent! : name;
        var call = reference.Parent as InvocationExpressionSyntax;
        var operation = model.GetOperation(reference, _cancellationToken);

        if (Symbol is not IMethodSymbol && name.Parent is not NameColonSyntax && NoteReference(reference, Symbol, model))
            AddUse(operation, model);
        else if (Member is IMethodSymbol && NoteReference(call ?? reference, Member, model))
            AddMethodUse(call, operation, model);
        else if (followsDot && MayBindAtRunTime(name, operation))
            IsComplete = false;
    }

    /// <summary>Whether the operation asks a dynamic object for a member with our member's name.</summary>
    private bool MayBindAtRunTime(SimpleNameSyntax name, IOperation? operation) =>
        Member is not ILocalSymbol
        && name.Identifier.ValueText == Member.Name
        && operation is IDynamicMemberReferenceOperation { Instance.Type.TypeKind: TypeKind.Dynamic };

    private void AddMethodUse(InvocationExpressionSyntax? call, IOperation? reference, SemanticModel model)
    {
        // What a late-bound call gives is dynamic whatever the method declares, so only its arguments can be followed.
        var invoked = call is null ? null : model.GetOperation(call, _cancellationToken);
        var canFollow = invoked is IInvocationOperation || (invoked is not null && Symbol is IParameterSymbol);
        IsComplete &= canFollow || reference?.Parent is INameOfOperation;

        if (Symbol is IParameterSymbol && call is not null)
            AddArgument(call, model);
        else if (invoked?.IsResultUsed() == true)
            Reads.Add(invoked);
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
        var named = arguments.FirstOrDefault(given => given.NameColon?.Name.Identifier.ValueText == parameter.Name);
        var positional = arguments.ElementAtOrDefault(parameter.Ordinal);
        var argument = named ?? (positional?.NameColon is null ? positional : null);
        IsComplete &= parameter.RefKind == RefKind.None;
        if (argument is not null)
            Stores.Add((argument.Expression, model));
    }
}

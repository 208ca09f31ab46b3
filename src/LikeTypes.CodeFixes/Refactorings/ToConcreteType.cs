using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.Analyzers.Views;
using LikeTypes.CodeFixes.Editing;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.CodeFixes.Refactorings;

/// <summary>The last step: a like-typed value or a view becomes a real T. A value that may be something else gets a cast, and one that cannot be a T does not compile.</summary>
internal sealed class ToConcreteType(
    ValueDeclaration declaration,
    ValueFlows flows,
    ITypeSymbol likeType,
    CancellationToken cancellationToken
)
{
    private readonly SourceEdits _edits = new();

    public SourceEdits Edits()
    {
        _edits.Dependents.UnionWith(flows.Files);
        declaration.Annotate(_edits, name: null);
        var mayBeNull = declaration.Type is NullableTypeSyntax && likeType.IsReferenceType;
        _edits.Replace(declaration.Type!, likeType.NameAt(declaration.Model, declaration.Node) + (mayBeNull ? "?" : ""));

        foreach (var (value, model) in flows.Stores.Where(store => !flows.IsRead(store.Value)))
            Store(value, model);
        foreach (
            var read in declaration.ValueType.ViewedType() is null
                ? []
                : flows.Reads.Where(read => !flows.Stores.Any(store => store.Value == read.Syntax))
        )
            Read(read, (ExpressionSyntax)read.Syntax);
        return _edits;
    }

    private void Store(ExpressionSyntax value, SemanticModel model)
    {
        var plain = ObjectIn(value, model);
        if (plain != value)
            _edits.Unwrap(value, plain);

        var type = model.GetTypeInfo(plain, cancellationToken).Type;
        if (type.IsObjectOrDynamic() || type.ViewedType() is not null)
            _edits.Cast(plain, likeType.NameAt(model, value));
        if (type.ViewedType() is not null)
            _edits.Append(plain, ViewTypes.Underlying);
    }

    /// <summary>The expression without what makes a view or a dynamic value of it.</summary>
    private ExpressionSyntax ObjectIn(ExpressionSyntax value, SemanticModel model) =>
        value.WithoutParentheses() switch
        {
            InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access } call
                when model.GetSymbolInfo(call, cancellationToken).Symbol is IMethodSymbol method && method.MakesView() => ObjectIn(
                access.Expression,
                model
            ),
            BaseObjectCreationExpressionSyntax { ArgumentList.Arguments: [var only] } creation
                when model.GetTypeInfo(creation, cancellationToken).Type.ViewedType() is not null => ObjectIn(only.Expression, model),
            CastExpressionSyntax cast when model.GetTypeInfo(cast, cancellationToken).Type.IsObjectOrDynamic() => ObjectIn(
                cast.Expression,
                model
            ),
            _ => value,
        };

    private void Read(IOperation read, ExpressionSyntax syntax)
    {
        if (syntax.Parent is not MemberAccessExpressionSyntax access || access.Expression != syntax)
        {
            // An operator is T's own now, and anything else wanted the view.
            if (
                read.Parent
                is not (
                    IBinaryOperation
                    or IUnaryOperation
                    or ICompoundAssignmentOperation
                    or IIncrementOrDecrementOperation
                    or IInterpolationOperation
                    or IConversionOperation
                    or IForEachLoopOperation
                    or IAwaitOperation
                    or IDeconstructionAssignmentOperation
                    or IIsPatternOperation
                )
            )
            {
                _edits.MakeView(read.SemanticModel!, syntax, likeType);
            }

            return;
        }

        var name = access.Name.Identifier.ValueText;
        if (name == ViewTypes.Underlying)
            _edits.Unwrap(access, syntax);
        else if (likeType is INamedTypeSymbol named)
            Respell(new(new TypeNames(declaration.Model.Compilation), named), access, name);
    }

    private void Respell(ViewMembers members, MemberAccessExpressionSyntax access, string name)
    {
        if (members.All.FirstOrDefault(member => members.NameOf(member) == name) is { } renamed)
        {
            if (renamed.Name != name)
                _edits.Replace(access.Name.Identifier, renamed.Name);
            return;
        }

        string[] verbs = [ViewMembers.Get, ViewMembers.Set, ViewMembers.Add, ViewMembers.Remove];
        var (owner, verb) = members
            .All.Where(member => member is not IMethodSymbol)
            .SelectMany(member => verbs.Select(word => (member, word)))
            .FirstOrDefault(accessor => members.NameOf(accessor.member, accessor.word) == name);
        if (owner is null || access.Parent is not InvocationExpressionSyntax { ArgumentList: { Arguments.Count: > 0 } list })
            return;

        var assigns = verb switch
        {
            ViewMembers.Add => " += ",
            ViewMembers.Remove => " -= ",
            _ => " = ",
        };
        var isIndexer = owner is IPropertySymbol { IsIndexer: true };
        _edits.Replace(access.Name, isIndexer ? "" : TypeNames.Identifier(owner.Name));
        _edits.Replace(list.OpenParenToken, isIndexer ? "[" : assigns);
        _edits.Replace(list.CloseParenToken, verb == ViewMembers.Get ? "]" : "");
        if (isIndexer)
            _edits.Replace(access.OperatorToken, "");
        if (isIndexer && verb == ViewMembers.Set && list.Arguments.Count > 1)
            _edits.Replace(list.Arguments.GetSeparator(list.Arguments.Count - 2), "] =");
    }
}

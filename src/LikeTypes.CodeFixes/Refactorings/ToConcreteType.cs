using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.Analyzers.Views;
using LikeTypes.CodeFixes.Editing;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.CodeFixes.Refactorings;

/// <summary>
/// The last step: a like-typed value or a view becomes a real T. A value that may be something else gets a cast, and one that
/// cannot be a T does not compile.
/// </summary>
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
            EditStore(value, model);

        // The uses of a dynamic value are spelled as those of a T already. Only a view has spellings of its own.
        if (!IsView(declaration.ValueType))
            return _edits;
        foreach (var read in flows.ReadsOutsideStores())
            EditRead(read, (ExpressionSyntax)read.Syntax);
        return _edits;
    }

    private void EditStore(ExpressionSyntax value, SemanticModel model)
    {
        var plain = ObjectIn(value, model);
        if (plain != value)
            _edits.Unwrap(value, plain);

        var type = model.GetTypeInfo(plain, cancellationToken).Type;
        if (type.IsObjectOrDynamic() || IsView(type))
            _edits.Cast(plain, likeType.NameAt(model, value));
        if (IsView(type))
            _edits.Append(plain, ViewTypes.Underlying);
    }

    /// <summary>The expression without what makes a view or a dynamic value of it.</summary>
    private ExpressionSyntax ObjectIn(ExpressionSyntax value, SemanticModel model)
    {
        ITypeSymbol? TypeOf(ExpressionSyntax expression) => model.GetTypeInfo(expression, cancellationToken).Type;
        bool MakesView(ExpressionSyntax call) =>
            model.GetSymbolInfo(call, cancellationToken).Symbol is IMethodSymbol method && method.MakesView();

        var outer = value.WithoutParentheses();
        var inner = outer switch
        {
            InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access } when MakesView(outer) => access.Expression,
            BaseObjectCreationExpressionSyntax { ArgumentList.Arguments: [var only] } when IsView(TypeOf(outer)) => only.Expression,
            CastExpressionSyntax cast when TypeOf(cast).IsObjectOrDynamic() => cast.Expression,
            _ => null,
        };
        return inner is null ? value : ObjectIn(inner, model);
    }

    private static bool IsView(ITypeSymbol? type) => type.ViewedType() is not null;

    private void EditRead(IOperation read, ExpressionSyntax syntax)
    {
        if (syntax.Parent is not MemberAccessExpressionSyntax access || access.Expression != syntax)
        {
            if (!WorksOnRealType(read.Parent))
                _edits.MakeView(read.SemanticModel!, syntax, likeType);
        }
        else if (access.Name.Identifier.ValueText == ViewTypes.Underlying)
        {
            _edits.Unwrap(access, syntax);
        }
        else if (likeType is INamedTypeSymbol named)
        {
            EditMember(new(new TypeNames(declaration.Model.Compilation), named), access);
        }
    }

    // Operators and these statements become T's own. Any other use, such as an argument, wanted the view.
    private static bool WorksOnRealType(IOperation? use) =>
        use switch
        {
            IBinaryOperation or IUnaryOperation or ICompoundAssignmentOperation or IIncrementOrDecrementOperation => true,
            IInterpolationOperation or IConversionOperation or IIsPatternOperation => true,
            IForEachLoopOperation or IAwaitOperation or IDeconstructionAssignmentOperation => true,
            _ => false,
        };

    /// <summary>Spells a view's member as T has it, where the two differ.</summary>
    private void EditMember(ViewMembers members, MemberAccessExpressionSyntax access)
    {
        var name = access.Name.Identifier.ValueText;
        if (members.All.FirstOrDefault(member => members.NameOf(member) == name) is { } original)
        {
            if (original.Name != name)
                _edits.Replace(access.Name.Identifier, original.Name);
            return;
        }

        if (access.Parent is not InvocationExpressionSyntax { ArgumentList: { Arguments.Count: > 0 } arguments })
            return;

        string[] verbs = [ViewMembers.Get, ViewMembers.Set, ViewMembers.Add, ViewMembers.Remove];
        foreach (var member in members.All.Where(member => member is not IMethodSymbol))
        {
            if (verbs.FirstOrDefault(candidate => members.NameOf(member, candidate) == name) is not { } verb)
                continue;

            if (member is IPropertySymbol { IsIndexer: true })
                ToIndex(access, arguments, verb);
            else if (verb != ViewMembers.Get)
                ToAssignment(access, arguments, verb, member.Name);
            return;
        }
    }

    /// <summary>Turns <c>v.GetItem(i)</c> into <c>v[i]</c>, and <c>v.SetItem(i, x)</c> into <c>v[i] = x</c>.</summary>
    private void ToIndex(MemberAccessExpressionSyntax access, ArgumentListSyntax list, string verb)
    {
        _edits.Replace(access.OperatorToken, "");
        _edits.Replace(access.Name, "");
        _edits.Replace(list.OpenParenToken, "[");
        _edits.Replace(list.CloseParenToken, verb == ViewMembers.Get ? "]" : "");
        if (verb == ViewMembers.Set && list.Arguments.Count > 1)
            _edits.Replace(list.Arguments.GetSeparator(list.Arguments.Count - 2), "] =");
    }

    /// <summary>Turns <c>v.SetX(x)</c> into <c>v.X = x</c>, and <c>v.AddChanged(h)</c> into <c>v.Changed += h</c>.</summary>
    private void ToAssignment(MemberAccessExpressionSyntax access, ArgumentListSyntax list, string verb, string member)
    {
        var assigns = verb switch
        {
            ViewMembers.Add => " += ",
            ViewMembers.Remove => " -= ",
            _ => " = ",
        };
        _edits.Replace(access.Name, TypeNames.Identifier(member));
        _edits.Replace(list.OpenParenToken, assigns);
        _edits.Replace(list.CloseParenToken, "");
    }
}

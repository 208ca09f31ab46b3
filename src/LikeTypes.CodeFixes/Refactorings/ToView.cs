using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.Analyzers.Views;
using LikeTypes.CodeFixes.Editing;
using LikeTypes.CodeFixes.Hints;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.CodeFixes.Refactorings;

/// <summary>The second step: <c>[Like&lt;T&gt;] dynamic</c> becomes <c>Like&lt;T&gt;</c>. Values that go in become views, and the object is taken out wherever no member is used.</summary>
internal sealed class ToView(ValueDeclaration declaration, ValueFlows flows, INamedTypeSymbol likeType, CancellationToken cancellationToken)
{
    private readonly SourceEdits _edits = new();
    private readonly ViewMembers _members = new(new TypeNames(declaration.Model.Compilation), likeType);

    public SourceEdits Edits()
    {
        _edits.Dependents.UnionWith(flows.Files);
        declaration.Annotate(_edits, name: null);
        _edits.Import(declaration.Model, declaration.Node);
        _edits.Replace(declaration.Type!, $"{ViewTypes.Name}<{likeType.NameAt(declaration.Model, declaration.Node)}>");

        // What goes around a whole value comes before what goes around a read in it.
        foreach (var (value, model) in flows.Stores)
            Store(value, model);
        foreach (var use in flows.Reads.Select(UseOf).OfType<IOperation>())
            CastArguments(use);
        foreach (var read in flows.Reads.Where(read => !flows.Stores.Any(store => store.Value == read.Syntax)))
            Read(read, (ExpressionSyntax)read.Syntax);
        return _edits;
    }

    private static IOperation? UseOf(IOperation read) =>
        read.Parent switch
        {
            IDynamicMemberReferenceOperation member => member.IsCallee() ? member.Parent : member,
            IDynamicIndexerAccessOperation index when index.Operation == read => index,
            _ => null,
        };

    private bool IsView(ITypeSymbol? type) => type.ViewedType()?.ToDisplayString() == likeType.ToDisplayString();

    private void Store(ExpressionSyntax value, SemanticModel model)
    {
        var type = model.GetTypeInfo(value, cancellationToken).Type;
        var inner = (value.WithoutParentheses() as CastExpressionSyntax)?.Expression ?? value;
        if (
            type is null
            || value is DefaultExpressionSyntax
            || model.GetConstantValue(value, cancellationToken) is { HasValue: true, Value: null }
        )
            _edits.Replace(value, "default");
        else if (
            inner is MemberAccessExpressionSyntax { Name.Identifier.ValueText: ViewTypes.Underlying } access
            && IsView(model.GetTypeInfo(access.Expression, cancellationToken).Type)
        )
            _edits.Unwrap(value, access.Expression);
        else if (!flows.IsRead(value))
            _edits.MakeView(model, value, likeType);
    }

    // An extension method takes no dynamic argument. What this value's own members give will no longer be one.
    private void CastArguments(IOperation use)
    {
        var arguments = use.DynamicArguments();
        if (
            arguments.IsEmpty
            || Bodies.Around(use, new(use.SemanticModel!.Compilation), cancellationToken)?.UseOf(use)?.Verdict
                is not Bound { Overloads: [var overload] }
        )
            return;

        for (var i = 0; i < arguments.Length; i++)
        {
            if (
                arguments[i] is { RefKind: RefKind.None, Value: { Type.TypeKind: TypeKind.Dynamic, Syntax: ExpressionSyntax syntax } value }
                && !flows.Reads.Any(read => UseOf(read) == value)
            )
                _edits.Cast(
                    syntax,
                    overload.Arguments[i].Type.IsDynamic() ? "object" : overload.Arguments[i].Type.NameAt(use.SemanticModel, syntax)
                );
        }
    }

    private void Read(IOperation read, ExpressionSyntax syntax)
    {
        switch (read.Parent)
        {
            case IDynamicMemberReferenceOperation { Syntax: MemberAccessExpressionSyntax access } use:
                Member(use, access);
                break;
            case IDynamicIndexerAccessOperation { Syntax: ElementAccessExpressionSyntax element } use
                when use.Operation == read && use.AccessKind() is Access.Read or Access.Write:
                Index(use, element);
                break;
            case IConversionOperation
            {
                Parent: IArgumentOperation { Parent: IInvocationOperation { Syntax: ExpressionSyntax remade } call }
            } when call.TargetMethod.MakesView() && IsView(call.Type):
                _edits.Unwrap(remade, syntax);
                break;
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals } test
                when test.ChildOperations.Any(OperationFacts.IsNullConstant):
            case IConversionOperation { Type: var type } when type.IsObjectOrDynamic():
            case IIsPatternOperation { Pattern: not IDeclarationPatternOperation { MatchesNull: true } }
            or IIsTypeOperation
            or IConversionOperation { IsTryCast: true }:
                _edits.Append(syntax, ViewTypes.Underlying);
                break;
            case IInterpolationOperation { FormatString: null }
            or ICompoundAssignmentOperation
            or IIncrementOrDecrementOperation when read.Parent is IInterpolationOperation || read.MayBeWritten():
            case IBinaryOperation { OperatorKind: not (BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals) } binary
                when binary.ChildOperations.All(operand => !operand.Type.IsDynamic() || flows.Reads.Contains(operand)):
            case IUnaryOperation:
                break;
            default:
                var isReceiver =
                    syntax.Parent
                    is ConditionalAccessExpressionSyntax
                        or InvocationExpressionSyntax
                        or ElementAccessExpressionSyntax
                        or MemberAccessExpressionSyntax;
                _edits.Wrap(syntax, isReceiver ? "((dynamic)" : "(dynamic)", $".{ViewTypes.Underlying}{(isReceiver ? ")" : "")}");
                break;
        }
    }

    private void Member(IDynamicMemberReferenceOperation use, MemberAccessExpressionSyntax access)
    {
        var member = _members.All.FirstOrDefault(found => found.Name == use.MemberName);
        if (
            member is IEventSymbol
            && use.Parent is ICompoundAssignmentOperation { Syntax: AssignmentExpressionSyntax subscription } compound
        )
        {
            _edits.Replace(
                access.Name,
                _members.NameOf(member, compound.OperatorKind == BinaryOperatorKind.Add ? ViewMembers.Add : ViewMembers.Remove)
            );
            PassValue(subscription, "(");
        }
        else if (member is not null && use.MemberName != nameof(Equals) && _members.NameOf(member) != member.Name)
        {
            _edits.Replace(access.Name.Identifier, _members.NameOf(member));
        }
    }

    private void Index(IOperation use, ElementAccessExpressionSyntax element)
    {
        if (_members.All.FirstOrDefault(found => found is IPropertySymbol { IsIndexer: true }) is not { } indexer)
            return;

        var store = use.AccessKind() == Access.Write ? use.Parent!.Syntax as AssignmentExpressionSyntax : null;
        _edits.Replace(
            element.ArgumentList.OpenBracketToken,
            $".{_members.NameOf(indexer, store is null ? ViewMembers.Get : ViewMembers.Set)}("
        );
        _edits.Replace(element.ArgumentList.CloseBracketToken, store is null ? ")" : "");
        if (store is not null)
            PassValue(store, ", ");
    }

    private void PassValue(AssignmentExpressionSyntax assignment, string opening)
    {
        var gap = Microsoft.CodeAnalysis.Text.TextSpan.FromBounds(assignment.Left.Span.End, assignment.Right.SpanStart);
        var isPlain = assignment.SyntaxTree.GetText(cancellationToken).ToString(gap).Trim() == assignment.OperatorToken.Text;
        _edits.Replace(assignment.SyntaxTree, isPlain ? gap : assignment.OperatorToken.Span, opening);
        _edits.Wrap(assignment, "", ")");
    }
}

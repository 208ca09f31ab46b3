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
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.CodeFixes.Refactorings;

/// <summary>
/// The second step: <c>[Like&lt;T&gt;] dynamic</c> becomes <c>Like&lt;T&gt;</c>. Values that go in become views, and the object
/// is taken out wherever no member is used.
/// </summary>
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
            EditStore(value, model);
        foreach (var use in flows.Reads.Select(UseOf).OfType<IOperation>())
            CastArguments(use);
        foreach (var read in flows.ReadsOutsideStores())
            EditRead(read, (ExpressionSyntax)read.Syntax);
        return _edits;
    }

    /// <summary>The member access, call or index that has the value as its receiver.</summary>
    private static IOperation? UseOf(IOperation read) =>
        read.Parent switch
        {
            IDynamicMemberReferenceOperation member => member.IsCallee() ? member.Parent : member,
            IDynamicIndexerAccessOperation index when index.Operation == read => index,
            _ => null,
        };

    private bool IsView(ITypeSymbol? type) => type.ViewedType()?.ToDisplayString() == likeType.ToDisplayString();

    private void EditStore(ExpressionSyntax value, SemanticModel model)
    {
        if (IsNullOrDefault(value, model))
            _edits.Replace(value, "default");
        else if (ViewBehind(value, model) is { } view)
            _edits.Unwrap(value, view);
        else if (!flows.IsRead(value))
            _edits.MakeView(model, value, likeType);
    }

    private bool IsNullOrDefault(ExpressionSyntax value, SemanticModel model) =>
        value is DefaultExpressionSyntax
        || model.GetTypeInfo(value, cancellationToken).Type is null
        || model.GetConstantValue(value, cancellationToken) is { HasValue: true, Value: null };

    /// <summary>The <c>view</c> of <c>(dynamic)view.Underlying</c>, which an earlier change may have written.</summary>
    private ExpressionSyntax? ViewBehind(ExpressionSyntax value, SemanticModel model)
    {
        var inner = (value.WithoutParentheses() as CastExpressionSyntax)?.Expression ?? value;
        if (inner is not MemberAccessExpressionSyntax { Name.Identifier.ValueText: ViewTypes.Underlying } access)
            return null;
        return IsView(model.GetTypeInfo(access.Expression, cancellationToken).Type) ? access.Expression : null;
    }

    // A view's methods are extension methods, which take no dynamic argument.
    private void CastArguments(IOperation use)
    {
        var arguments = use.DynamicArguments();
        if (arguments.IsEmpty)
            return;

        var model = use.SemanticModel!;
        var body = Bodies.Around(use, new(model.Compilation), cancellationToken);
        if (body?.UseOf(use)?.Verdict is not Bound { Overloads: [var overload] })
            return;

        for (var i = 0; i < arguments.Length; i++)
        {
            var value = arguments[i].Value;
            if (arguments[i].RefKind != RefKind.None || !StaysDynamic(value) || value.Syntax is not ExpressionSyntax syntax)
                continue;

            var parameterType = overload.Arguments[i].Type;
            _edits.Cast(syntax, parameterType.IsDynamic() ? "object" : parameterType.NameAt(model, syntax));
        }
    }

    // What this value's own members give will no longer be dynamic.
    private bool StaysDynamic(IOperation value) => value.Type.IsDynamic() && !flows.Reads.Any(read => UseOf(read) == value);

    private void EditRead(IOperation read, ExpressionSyntax syntax)
    {
        var use = read.Parent;
        if (use is IDynamicMemberReferenceOperation { Syntax: MemberAccessExpressionSyntax access } member)
            EditMember(member, access);
        else if (IsPlainIndexOn(read, use) && use!.Syntax is ElementAccessExpressionSyntax element)
            EditIndex(use, element);
        else if (CallThatMakesView(use) is { } call)
            _edits.Unwrap(call, syntax);
        else if (NeedsTheObject(use))
            _edits.Append(syntax, ViewTypes.Underlying);
        else if (!WorksOnView(read, use))
            KeepDynamic(syntax);
    }

    private static bool IsPlainIndexOn(IOperation read, IOperation? use) =>
        use is IDynamicIndexerAccessOperation index && index.Operation == read && index.AccessKind() is Access.Read or Access.Write;

    /// <summary>The whole of <c>((object)value).Like&lt;T&gt;()</c>, which is needless once the value is such a view.</summary>
    private ExpressionSyntax? CallThatMakesView(IOperation? use)
    {
        if (use is not IConversionOperation { Parent: IArgumentOperation { Parent: IInvocationOperation call } })
            return null;
        return call.TargetMethod.MakesView() && IsView(call.Type) ? call.Syntax as ExpressionSyntax : null;
    }

    /// <summary>Whether the use tests the object for null or for its type, or passes it on as an object.</summary>
    private static bool NeedsTheObject(IOperation? use) =>
        use switch
        {
            IBinaryOperation test => IsEquality(test) && test.ChildOperations.Any(OperationFacts.IsNullConstant),
            IConversionOperation conversion => conversion.IsTryCast || conversion.Type.IsObjectOrDynamic(),
            IIsPatternOperation test => test.Pattern is not IDeclarationPatternOperation { MatchesNull: true },
            _ => use is IIsTypeOperation,
        };

    /// <summary>Whether the use means the same on a view: its text, or an operator that the view takes from T.</summary>
    private bool WorksOnView(IOperation read, IOperation? use) =>
        use switch
        {
            IInterpolationOperation hole => hole.FormatString is null,
            ICompoundAssignmentOperation or IIncrementOrDecrementOperation => read.MayBeWritten(),
            IBinaryOperation binary => !IsEquality(binary) && !binary.ChildOperations.Any(IsOtherDynamicValue),
            _ => use is IUnaryOperation,
        };

    private static bool IsEquality(IBinaryOperation binary) =>
        binary.OperatorKind is BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals;

    private bool IsOtherDynamicValue(IOperation operand) => operand.Type.IsDynamic() && !flows.Reads.Contains(operand);

    /// <summary>Writes <c>(dynamic)value.Underlying</c>, so that the use binds as before.</summary>
    private void KeepDynamic(ExpressionSyntax value)
    {
        if (IsPostfix(value.Parent))
            _edits.Wrap(value, "((dynamic)", $".{ViewTypes.Underlying})");
        else
            _edits.Wrap(value, "(dynamic)", $".{ViewTypes.Underlying}");
    }

    private static bool IsPostfix(SyntaxNode? node) =>
        node
            is ConditionalAccessExpressionSyntax
                or InvocationExpressionSyntax
                or ElementAccessExpressionSyntax
                or MemberAccessExpressionSyntax;

    /// <summary>Turns <c>v.Changed += h</c> into <c>v.AddChanged(h)</c>, and follows a member that the view has renamed.</summary>
    private void EditMember(IDynamicMemberReferenceOperation use, MemberAccessExpressionSyntax access)
    {
        if (_members.All.FirstOrDefault(found => found.Name == use.MemberName) is not { } member)
            return;

        if (member is IEventSymbol && use.Parent is ICompoundAssignmentOperation { Syntax: AssignmentExpressionSyntax written } compound)
        {
            var verb = compound.OperatorKind == BinaryOperatorKind.Add ? ViewMembers.Add : ViewMembers.Remove;
            _edits.Replace(access.Name, _members.NameOf(member, verb));
            PassValue(written, "(");
        }
        else if (use.MemberName != nameof(Equals) && _members.NameOf(member) != member.Name)
        {
            _edits.Replace(access.Name.Identifier, _members.NameOf(member));
        }
    }

    /// <summary>Turns <c>v[i]</c> into <c>v.GetItem(i)</c>, and <c>v[i] = x</c> into <c>v.SetItem(i, x)</c>.</summary>
    private void EditIndex(IOperation use, ElementAccessExpressionSyntax element)
    {
        if (_members.All.FirstOrDefault(found => found is IPropertySymbol { IsIndexer: true }) is not { } indexer)
            return;

        var store = use.AccessKind() == Access.Write ? use.Parent!.Syntax as AssignmentExpressionSyntax : null;
        var method = _members.NameOf(indexer, store is null ? ViewMembers.Get : ViewMembers.Set);
        _edits.Replace(element.ArgumentList.OpenBracketToken, $".{method}(");
        _edits.Replace(element.ArgumentList.CloseBracketToken, store is null ? ")" : "");
        if (store is not null)
            PassValue(store, ", ");
    }

    /// <summary>Makes the right side of an assignment the last argument of a call. A comment around the operator stays.</summary>
    private void PassValue(AssignmentExpressionSyntax assignment, string opening)
    {
        var gap = TextSpan.FromBounds(assignment.Left.Span.End, assignment.Right.SpanStart);
        var isPlain = assignment.SyntaxTree.GetText(cancellationToken).ToString(gap).Trim() == assignment.OperatorToken.Text;
        _edits.Replace(assignment.SyntaxTree, isPlain ? gap : assignment.OperatorToken.Span, opening);
        _edits.Wrap(assignment, "", ")");
    }
}

using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Received = (Microsoft.CodeAnalysis.ITypeSymbol? Type, LikeTypes.Analyzers.LikeTyping.AnnotatedType Annotated);

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>Finds the value that a variable gets without an initializer: from a loop, a pattern, a deconstruction or an <c>out</c>.</summary>
internal sealed class ReceivedValues(BodyModel body)
{
    private static Received Nothing => (null, AnnotatedType.None);

    /// <summary>What a loop takes from its collection, before any cast to the type of its variable.</summary>
    public Received Element(IForEachLoopOperation loop)
    {
        var collection = loop.Collection.WithoutImplicitConversions();
        if (collection.Type.IsDynamic())
            return (collection.Type, body.Of(collection).IsInferred ? body.Of(collection) : body.UseOf(loop)?.Result ?? AnnotatedType.None);
        if (collection.Type is IArrayTypeSymbol array)
            return (array.ElementType, body.Of(collection)[0]);
        return loop.Syntax is CommonForEachStatementSyntax syntax && body.SemanticModel.GetForEachStatementInfo(syntax) is var info
            ? Member(Member(Written(collection), info.GetEnumeratorMethod), info.CurrentProperty)
            : Nothing;
    }

    /// <summary>The value that an <c>out var</c>, or a variable in a deconstruction, receives.</summary>
    public Received By(IOperation target) =>
        target.Parent switch
        {
            IDeclarationExpressionOperation declaration => By(declaration),
            IArgumentOperation { Parent: IInvocationOperation call, Parameter: { } parameter } => (
                parameter.Type,
                body.Calls.TypeArgumentsOf(call).Of(parameter)
            ),
            IDeconstructionAssignmentOperation assignment => Written(assignment.Value),
            IForEachLoopOperation loop => Element(loop),
            ITupleOperation tuple => Component(By(tuple), tuple.Elements.IndexOf(target), tuple.Elements.Length),
            _ => Nothing,
        };

    /// <summary>The value that a pattern is matched against.</summary>
    public Received Matched(IPatternOperation pattern) =>
        pattern.Parent switch
        {
            IIsPatternOperation test => Written(test.Value),
            ISwitchExpressionArmOperation { Parent: ISwitchExpressionOperation choice } => Written(choice.Value),
            IPatternCaseClauseOperation { Parent.Parent: ISwitchOperation statement } => Written(statement.Value),
            IBinaryPatternOperation outer when body.Conversions.Same(pattern.InputType, outer.InputType) => Matched(outer),
            IPropertySubpatternOperation { Member: IMemberReferenceOperation member, Parent: IRecursivePatternOperation owner } => Member(
                Narrowed(owner),
                member.Member
            ),
            IRecursivePatternOperation owner => Component(
                Narrowed(owner),
                owner.DeconstructionSubpatterns.IndexOf(pattern),
                owner.DeconstructionSubpatterns.Length
            ),
            IListPatternOperation list => list.InputType is IArrayTypeSymbol array
                ? (array.ElementType, Matched(list).Annotated[0])
                : Member(Matched(list), list.IndexerSymbol),
            ISlicePatternOperation { Parent: IListPatternOperation list } slice => list.InputType is IArrayTypeSymbol
                ? Matched(list)
                : Member(Matched(list), slice.SliceSymbol),
            _ => Nothing,
        };

    private Received Narrowed(IRecursivePatternOperation pattern) =>
        body.Conversions.Same(pattern.InputType, pattern.MatchedType) ? Matched(pattern) : (pattern.MatchedType, AnnotatedType.None);

    private Received Written(IOperation value) => (value.WithoutImplicitConversions().Type, body.Of(value.WithoutImplicitConversions()));

    private Received Member(Received owner, ISymbol? member) =>
        member is null ? Nothing : (member.ValueType(), body.Calls.MemberOf(owner.Type, owner.Annotated, member));

    private Received Component(Received whole, int index, int count) => Member(whole, whole.Type.DeconstructedInto(count)?[index]);
}

using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Received = (Microsoft.CodeAnalysis.ITypeSymbol? Type, LikeTypes.Analyzers.LikeTyping.AnnotatedType Annotated);

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>Finds what a variable without an initializer gets from a loop, a pattern, a deconstruction or an <c>out</c>.</summary>
internal sealed class ReceivedValues(BodyModel body)
{
    private static Received Nothing => (null, AnnotatedType.None);

    /// <summary>What a loop takes from its collection, before any cast to the type of its variable.</summary>
    public Received Element(IForEachLoopOperation loop)
    {
        var collection = ValueOf(loop.Collection);
        if (collection.Type.IsDynamic())
            return collection.Annotated.IsInferred ? collection : (collection.Type, body.UseOf(loop)?.Result ?? AnnotatedType.None);
        if (collection.Type is IArrayTypeSymbol array)
            return (array.ElementType, collection.Annotated[0]);
        if (loop.Syntax is not CommonForEachStatementSyntax syntax)
            return Nothing;

        var info = body.SemanticModel.GetForEachStatementInfo(syntax);
        return Member(Member(collection, info.GetEnumeratorMethod), info.CurrentProperty);
    }

    /// <summary>The value that an <c>out var</c>, or a variable in a deconstruction, receives.</summary>
    public Received By(IOperation target) =>
        target.Parent switch
        {
            IDeclarationExpressionOperation declaration => By(declaration),
            IArgumentOperation { Parent: IInvocationOperation call, Parameter: { } parameter } => Out(call, parameter),
            IDeconstructionAssignmentOperation assignment => ValueOf(assignment.Value),
            IForEachLoopOperation loop => Element(loop),
            ITupleOperation tuple => Component(By(tuple), tuple.Elements.IndexOf(target), tuple.Elements.Length),
            _ => Nothing,
        };

    /// <summary>The value that a pattern is matched against.</summary>
    public Received Matched(IPatternOperation pattern) =>
        pattern.Parent switch
        {
            IIsPatternOperation test => ValueOf(test.Value),
            ISwitchExpressionArmOperation { Parent: ISwitchExpressionOperation choice } => ValueOf(choice.Value),
            IPatternCaseClauseOperation { Parent.Parent: ISwitchOperation statement } => ValueOf(statement.Value),
            IBinaryPatternOperation outer when body.Conversions.Same(pattern.InputType, outer.InputType) => Matched(outer),
            IPropertySubpatternOperation property => Property(property),
            IRecursivePatternOperation outer => Positional(outer, pattern),
            IListPatternOperation { InputType: IArrayTypeSymbol array } list => (array.ElementType, Matched(list).Annotated[0]),
            IListPatternOperation list => Member(Matched(list), list.IndexerSymbol),
            ISlicePatternOperation { Parent: IListPatternOperation { InputType: IArrayTypeSymbol } list } => Matched(list),
            ISlicePatternOperation { Parent: IListPatternOperation list } slice => Member(Matched(list), slice.SliceSymbol),
            _ => Nothing,
        };

    private Received Out(IInvocationOperation call, IParameterSymbol parameter) =>
        (parameter.Type, body.Calls.TypeArgumentsOf(call).Of(parameter));

    private Received Property(IPropertySubpatternOperation property) =>
        property is { Member: IMemberReferenceOperation reference, Parent: IRecursivePatternOperation outer }
            ? Member(Narrowed(outer), reference.Member)
            : Nothing;

    private Received Positional(IRecursivePatternOperation outer, IPatternOperation pattern)
    {
        var positions = outer.DeconstructionSubpatterns;
        return Component(Narrowed(outer), positions.IndexOf(pattern), positions.Length);
    }

    // After a test for another type, nothing is known about the annotations of that type's parts.
    private Received Narrowed(IRecursivePatternOperation pattern) =>
        body.Conversions.Same(pattern.InputType, pattern.MatchedType) ? Matched(pattern) : (pattern.MatchedType, AnnotatedType.None);

    private Received ValueOf(IOperation value)
    {
        var written = value.WithoutImplicitConversions();
        return (written.Type, body.Of(written));
    }

    private Received Member(Received owner, ISymbol? member) =>
        member is null ? Nothing : (member.ValueType(), body.Calls.MemberOf(owner.Type, owner.Annotated, member));

    private Received Component(Received whole, int index, int count) => Member(whole, whole.Type.DeconstructedInto(count)?[index]);
}

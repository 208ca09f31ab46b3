using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;
using Place = (string Path, LikeTypes.Analyzers.Inference.Guarding.Insight Insight);

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>Recognizes the tests that hide nothing about a place: inference follows them, or they say nothing of its type.</summary>
internal static class UnderstoodTests
{
    public static ImmutableArray<Place> In(IOperation test) =>
        test switch
        {
            IIsTypeOperation type when !type.TypeOperand.ContainsTypeParameters() => At(type.ValueOperand, Insight.FollowedType),
            IIsPatternOperation match => Matching(match.Value, [match.Pattern]),
            IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals } comparison =>
            [
                .. Equality(comparison.LeftOperand, comparison.RightOperand),
                .. Equality(comparison.RightOperand, comparison.LeftOperand),
            ],
            IBinaryOperation { OperatorKind: >= BinaryOperatorKind.LessThan and <= BinaryOperatorKind.GreaterThan } comparison =>
            [
                .. Ordered(comparison.LeftOperand, comparison),
                .. Ordered(comparison.RightOperand, comparison),
            ],

            // A dynamic value may be false in place of an object, but a bool is a bool either way.
            _ => test.WithoutImplicitConversions().Type?.SpecialType == SpecialType.System_Boolean ? At(test, Insight.Nothing) : [],
        };

    /// <summary>The places of a value that is matched against each of the patterns in turn.</summary>
    public static ImmutableArray<Place> Matching(IOperation value, IReadOnlyList<IPatternOperation> patterns)
    {
        if (value.WithoutImplicitConversions() is not ITupleOperation tuple)
            return patterns.All(IsFollowed) ? At(value, patterns.All(IsNullTest) ? Insight.Nothing : Insight.FollowedType) : [];

        var rows = patterns
            .Where(pattern => pattern is not IDiscardPatternOperation)
            .Select(pattern => (pattern as IRecursivePatternOperation)?.DeconstructionSubpatterns ?? [])
            .ToList();
        return rows.All(row => row.Length == tuple.Elements.Length)
            ? [.. tuple.Elements.SelectMany((element, i) => Matching(element, [.. rows.Select(row => row[i])]))]
            : [];
    }

    public static ImmutableArray<Place> At(IOperation value, Insight insight)
    {
        while (
            value is IConversionOperation { OperatorMethod: null, IsTryCast: false } cast
            && (cast.IsImplicit || cast.Type.IsObjectOrDynamic())
        )
            value = cast.Operand;
        while (value is IConditionalAccessOperation access)
            (value, insight) = (access.WhenNotNull, insight == Insight.Nothing ? Insight.Nullness : insight);
        var place = value is ISimpleAssignmentOperation assignment ? assignment.Target : value;
        return !place.ConstantValue.HasValue && AccessPath.Of(place) is { } path ? [(path, insight)] : [];
    }

    /// <summary>How large a number is tells nothing about its type, but a negative one may stand for "no object".</summary>
    private static ImmutableArray<Place> Ordered(IOperation number, IBinaryOperation comparison) =>
        Measured(number) ?? (AsksIfNegative(comparison) ? [] : At(number, Insight.Nothing));

    private static bool AsksIfNegative(IBinaryOperation test) =>
        test.RightOperand.WithoutImplicitConversions().ConstantValue.Value switch
        {
            0 => test.OperatorKind is BinaryOperatorKind.LessThan or BinaryOperatorKind.GreaterThanOrEqual,
            var bound => bound is < 0,
        };

    /// <summary>The place whose size a number is; null for any other number.</summary>
    private static ImmutableArray<Place>? Measured(IOperation number) =>
        number.WithoutImplicitConversions() switch
        {
            IDynamicMemberReferenceOperation { MemberName: "Count" or "Length", Instance: { } measured } => At(measured, Insight.Size),
            IPropertyReferenceOperation { Property.Name: "Count" or "Length", Instance: { } measured } => At(measured, Insight.Size),
            _ => null,
        };

    private static ImmutableArray<Place> Equality(IOperation subject, IOperation other) =>
        (subject.WithoutImplicitConversions(), other.WithoutImplicitConversions()) switch
        {
            (IConversionOperation { IsTryCast: true } cast, var constant) when constant.IsNullConstant() =>
                cast.Type.ContainsTypeParameters() ? [] : At(cast.Operand, Insight.FollowedType),
            (_, var constant) when constant.IsNullConstant() => At(subject, Insight.Nothing),
            (_, { ConstantValue.HasValue: true } constant) when constant.Type.IsNumeric() => Measured(subject) ?? [],
            (var call, ITypeOfOperation type) when call.GetTypeReceiver() is { } receiver && !type.TypeOperand.ContainsTypeParameters() =>
                At(receiver, Insight.FollowedType),
            _ => [],
        };

    private static bool IsNullTest(IPatternOperation pattern) =>
        (pattern is INegatedPatternOperation negated ? negated.Pattern : pattern) is IConstantPatternOperation constant
        && constant.Value.IsNullConstant();

    // A pattern on the members of an open type, such as `{ Kind: "circle" }`, may be a test for a subclass.
    private static bool IsFollowed(IPatternOperation pattern) =>
        pattern
            .DescendantsAndSelf()
            .OfType<IPatternOperation>()
            .All(part =>
                part switch
                {
                    { Parent: IPropertySubpatternOperation or IRecursivePatternOperation } => true,
                    IRecursivePatternOperation recursive => recursive.MatchedType.IsExact() || HasOnlyVariables(recursive),
                    IConstantPatternOperation => IsNullTest(part),
                    IListPatternOperation or IRelationalPatternOperation => false,
                    _ => !part.NarrowedType.ContainsTypeParameters(),
                }
            );

    private static bool HasOnlyVariables(IRecursivePatternOperation pattern) =>
        !pattern.MatchedType.ContainsTypeParameters()
        && pattern.Descendants().OfType<IPatternOperation>().All(part => part is IDiscardPatternOperation or IDeclarationPatternOperation);
}

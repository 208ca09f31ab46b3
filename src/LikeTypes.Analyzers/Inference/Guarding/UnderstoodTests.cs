using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>
/// Recognizes the tests whose meaning we know: inference follows them, as <c>value is string</c>, or they say nothing of the type, as
/// <c>value &gt; 3</c>. Each method returns the places that a test looks at, and none if the test may reveal anything.
/// </summary>
internal static class UnderstoodTests
{
    public static ImmutableArray<TestedPlace> In(IOperation test)
    {
        switch (test)
        {
            case IIsTypeOperation type when !type.TypeOperand.ContainsTypeParameters():
                return At(type.ValueOperand, Insight.FollowedType);
            case IIsPatternOperation match:
                return Matching(match.Value, [match.Pattern]);
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals } equality:
                return [.. Compared(equality.LeftOperand, equality.RightOperand), .. Compared(equality.RightOperand, equality.LeftOperand)];
            case IBinaryOperation { OperatorKind: >= BinaryOperatorKind.LessThan and <= BinaryOperatorKind.GreaterThan } ordering:
                return [.. Ordered(ordering.LeftOperand, ordering), .. Ordered(ordering.RightOperand, ordering)];
        }

        // A dynamic value may be `false` where it is otherwise an object, so its truth can reveal its type. That of a bool cannot.
        var isBoolean = test.WithoutImplicitConversions().Type?.SpecialType == SpecialType.System_Boolean;
        return isBoolean ? At(test, Insight.Nothing) : [];
    }

    /// <summary>The places of a value that is matched against each of the patterns in turn.</summary>
    public static ImmutableArray<TestedPlace> Matching(IOperation value, IReadOnlyList<IPatternOperation> patterns)
    {
        if (value.WithoutImplicitConversions() is ITupleOperation tuple)
            return MatchingElements(tuple, patterns);
        if (!patterns.All(IsFollowed))
            return [];
        return At(value, patterns.All(IsNullTest) ? Insight.Nothing : Insight.FollowedType);
    }

    /// <summary>The tested value's place, paired with <paramref name="insight"/>; nothing if the value has no access path.</summary>
    public static ImmutableArray<TestedPlace> At(IOperation value, Insight insight)
    {
        while (value is IConversionOperation conversion && KeepsObject(conversion))
            value = conversion.Operand;

        // Inference does not follow a null test through `order?.Customer`.
        if (value is IConditionalAccessOperation && insight == Insight.Nothing)
            insight = Insight.Nullness;
        while (value is IConditionalAccessOperation access)
            value = access.WhenNotNull;

        var place = value is ISimpleAssignmentOperation assignment ? assignment.Target : value;
        var path = place.ConstantValue.HasValue ? null : AccessPath.Of(place);
        return path is null ? [] : [new(path, insight)];
    }

    private static bool KeepsObject(IConversionOperation conversion) =>
        conversion is { OperatorMethod: null, IsTryCast: false } && (conversion.IsImplicit || conversion.Type.IsObjectOrDynamic());

    /// <summary>In <c>(a, b) switch { (int, string) => … }</c> each element is matched against its own column of patterns.</summary>
    private static ImmutableArray<TestedPlace> MatchingElements(ITupleOperation tuple, IReadOnlyList<IPatternOperation> patterns)
    {
        var rows = patterns
            .Where(pattern => pattern is not IDiscardPatternOperation)
            .Select(pattern => (pattern as IRecursivePatternOperation)?.DeconstructionSubpatterns ?? [])
            .ToList();
        if (rows.Any(row => row.Length != tuple.Elements.Length))
            return [];
        return [.. tuple.Elements.SelectMany((element, column) => Matching(element, [.. rows.Select(row => row[column])]))];
    }

    /// <summary>
    /// The place that <c>&lt;</c> or <c>&gt;</c> tests. A number's size says nothing of its type, but a negative one may mean "no object".
    /// </summary>
    private static ImmutableArray<TestedPlace> Ordered(IOperation number, IBinaryOperation comparison)
    {
        if (MeasuredBy(number) is { } measured)
            return At(measured, Insight.Size);
        return AsksIfNegative(comparison) ? [] : At(number, Insight.Nothing);
    }

    private static bool AsksIfNegative(IBinaryOperation test)
    {
        var bound = test.RightOperand.WithoutImplicitConversions().ConstantValue.Value;
        return bound is < 0 || (bound is 0 && test.OperatorKind is BinaryOperatorKind.LessThan or BinaryOperatorKind.GreaterThanOrEqual);
    }

    /// <summary>The <c>items</c> of <c>items.Count</c>; null for a number that is no size.</summary>
    private static IOperation? MeasuredBy(IOperation number) =>
        number.WithoutImplicitConversions() switch
        {
            IDynamicMemberReferenceOperation { MemberName: "Count" or "Length" } size => size.Instance,
            IPropertyReferenceOperation { Property.Name: "Count" or "Length" } size => size.Instance,
            _ => null,
        };

    /// <summary>The place on one side of an <c>==</c> or a <c>!=</c>.</summary>
    private static ImmutableArray<TestedPlace> Compared(IOperation subject, IOperation other)
    {
        var written = subject.WithoutImplicitConversions();
        other = other.WithoutImplicitConversions();
        if (other.IsNullConstant())
        {
            // `(value as string) != null` is a type test.
            if (written is IConversionOperation { IsTryCast: true } cast)
                return cast.Type.ContainsTypeParameters() ? [] : At(cast.Operand, Insight.FollowedType);
            return At(subject, Insight.Nothing);
        }

        // items.Count == 0
        if (other.ConstantValue.HasValue && other.Type.IsNumeric())
            return MeasuredBy(subject) is { } measured ? At(measured, Insight.Size) : [];

        // value.GetType() == typeof(string)
        if (other is ITypeOfOperation type && !type.TypeOperand.ContainsTypeParameters())
            return written.GetTypeReceiver() is { } receiver ? At(receiver, Insight.FollowedType) : [];
        return [];
    }

    private static bool IsNullTest(IPatternOperation pattern)
    {
        var tested = pattern is INegatedPatternOperation negated ? negated.Pattern : pattern;
        return tested is IConstantPatternOperation constant && constant.Value.IsNullConstant();
    }

    /// <summary>Whether inference follows all that the pattern can reveal about the value's type.</summary>
    private static bool IsFollowed(IPatternOperation pattern) =>
        pattern.DescendantsAndSelf().OfType<IPatternOperation>().All(IsPartFollowed);

    private static bool IsPartFollowed(IPatternOperation part) =>
        part switch
        {
            // The pattern around it has been judged as a whole.
            { Parent: IPropertySubpatternOperation or IRecursivePatternOperation } => true,

            // A pattern on the members of an open type, such as `{ Kind: "circle" }`, may be a test for a subclass.
            IRecursivePatternOperation recursive => recursive.MatchedType.IsExact() || HasOnlyVariables(recursive),
            IConstantPatternOperation => IsNullTest(part),
            IListPatternOperation or IRelationalPatternOperation => false,
            _ => !part.NarrowedType.ContainsTypeParameters(),
        };

    private static bool HasOnlyVariables(IRecursivePatternOperation pattern) =>
        !pattern.MatchedType.ContainsTypeParameters()
        && pattern.Descendants().OfType<IPatternOperation>().All(part => part is IDiscardPatternOperation or IDeclarationPatternOperation);
}

using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Bodies;

/// <summary>Spells a place as the variable, members and indexes that lead to it.</summary>
/// <remarks>
/// <c>node.Next[i]</c> becomes <c>&lt;node&gt;.Next.[&lt;i&gt;]</c>. Each name has a delimiter on both sides, so a search for a
/// variable or a member never matches a part of a longer name.
/// </remarks>
internal static class AccessPath
{
    // Longer paths are rarely tested twice, and each step is a level of recursion.
    private const int MaxLength = 8;

    /// <summary>The path of a place. Null if evaluating the expression twice may give two different places, as with a call.</summary>
    public static string? Of(IOperation? place) => Of(place, depth: 0);

    public static string Of(ISymbol variable) => $"<{variable.Name}>";

    public static string Member(string owner, string name) => $"{owner}.{name}.";

    public static bool IsMemberOf(string path, string owner) => path.StartsWith(owner + ".", StringComparison.Ordinal);

    public static bool HasVariable(string path, ISymbol variable) => path.Contains(Of(variable));

    public static bool HasMember(string path, string name) => path.Contains($".{name}.");

    public static bool HasElement(string path) => path.Contains("[");

    /// <summary>The expression whose member or element the place is.</summary>
    public static IOperation? OwnerOf(IOperation place)
    {
        var owner = place switch
        {
            IMemberReferenceOperation member => member.Instance,
            IDynamicMemberReferenceOperation member => member.Instance,
            IArrayElementReferenceOperation element => element.ArrayReference,
            IDynamicIndexerAccessOperation element => element.Operation,
            _ => null,
        };
        return owner is IConditionalAccessInstanceOperation tested ? tested.TestedValue() : owner;
    }

    private static string? Of(IOperation? expression, int depth)
    {
        if (expression is null || depth == MaxLength)
            return null;

        var place = expression.WithoutImplicitConversions();
        if (place.ConstantValue.HasValue)
            return FormattableString.Invariant($"{place.Type?.Name} '{place.ConstantValue.Value}'");
        return place switch
        {
            ILocalReferenceOperation or IParameterReferenceOperation => Of(place.Variable()!),
            IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } => OfThis(place),
            IMemberReferenceOperation { Instance: null } member => Member(
                member.Member.ContainingType.ToDisplayString(),
                member.Member.Name
            ),
            IPropertyReferenceOperation { Arguments: [var index] } => OfElement(place, index.Value, depth),
            IPropertyReferenceOperation { Arguments.IsEmpty: true } property => OfMember(place, property.Property.Name, depth),
            IFieldReferenceOperation field => OfMember(place, (field.Field.CorrespondingTupleField ?? field.Field).Name, depth),
            IDynamicMemberReferenceOperation member => OfMember(place, member.MemberName, depth),
            IArrayElementReferenceOperation { Indices: [var index] } => OfElement(place, index, depth),
            IDynamicIndexerAccessOperation { Arguments: [var index] } => OfElement(place, index, depth),
            _ => null,
        };
    }

    private static string OfThis(IOperation instance) => instance.Syntax is BaseExpressionSyntax ? "base" : "this";

    private static string? OfMember(IOperation place, string name, int depth) =>
        Of(OwnerOf(place), depth + 1) is { } owner ? Member(owner, name) : null;

    private static string? OfElement(IOperation place, IOperation index, int depth)
    {
        var owner = Of(OwnerOf(place), depth + 1);
        var key = Of(index, depth + 1);
        return owner is null || key is null ? null : $"{owner}[{key}]";
    }
}

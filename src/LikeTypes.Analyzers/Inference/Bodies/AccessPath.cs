using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Bodies;

/// <summary>Spells a place as the variable, members and indexes that lead to it, such as <c>&lt;node&gt;.Next.[&lt;i&gt;]</c>.</summary>
internal static class AccessPath
{
    private const int MaxLength = 8;

    /// <summary>Null for an expression that need not give the same place twice.</summary>
    public static string? Of(IOperation? place) => Of(place, depth: 0);

    public static string Of(ISymbol variable) => $"<{variable.Name}>";

    public static string Member(string owner, string name) => $"{owner}.{name}.";

    public static bool IsMemberOf(string path, string owner) => path.StartsWith(owner + ".", StringComparison.Ordinal);

    public static bool HasVariable(string path, ISymbol variable) => path.Contains(Of(variable));

    public static bool HasMember(string path, string name) => path.Contains($".{name}.");

    public static bool HasElement(string path) => path.Contains("[");

    public static IOperation? OwnerOf(IOperation place)
    {
        var owner = place switch
        {
            IMemberReferenceOperation member => member.Instance,
            IDynamicMemberReferenceOperation member => member.Instance,
            IArrayElementReferenceOperation or IDynamicIndexerAccessOperation => place.ChildOperations.First(),
            _ => null,
        };
        return owner is IConditionalAccessInstanceOperation tested ? tested.TestedValue() : owner;
    }

    private static string? Of(IOperation? place, int depth)
    {
        string? Owner() => Of(OwnerOf(place!), depth + 1);
        string? Named(string name) => Owner() is { } owner ? Member(owner, name) : null;
        string? Indexed(IEnumerable<IOperation> indexes) =>
            indexes.ToList() is [var only] && Of(only, depth + 1) is { } index && Owner() is { } owner ? $"{owner}[{index}]" : null;

        return depth == MaxLength
            ? null
            : (place = place?.WithoutImplicitConversions()) switch
            {
                { ConstantValue: { HasValue: true, Value: var constant } } => FormattableString.Invariant(
                    $"{place.Type?.Name} '{constant}'"
                ),
                ILocalReferenceOperation or IParameterReferenceOperation => Of(place.Variable()!),
                IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } => place.Syntax
                is BaseExpressionSyntax
                    ? "base"
                    : "this",
                IMemberReferenceOperation { Instance: null } member => Member(
                    member.Member.ContainingType.ToDisplayString(),
                    member.Member.Name
                ),
                IPropertyReferenceOperation { Arguments.IsEmpty: false } indexer => Indexed(
                    indexer.Arguments.Select(argument => argument.Value)
                ),
                IFieldReferenceOperation field => Named((field.Field.CorrespondingTupleField ?? field.Field).Name),
                IPropertyReferenceOperation property => Named(property.Property.Name),
                IDynamicMemberReferenceOperation member => Named(member.MemberName),
                IArrayElementReferenceOperation element => Indexed(element.Indices),
                IDynamicIndexerAccessOperation element => Indexed(element.Arguments),
                _ => null,
            };
    }
}

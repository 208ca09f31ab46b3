using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Checks;

/// <summary>Spells types, members and annotations for messages and for fixes.</summary>
internal static class Display
{
    private static readonly SymbolDisplayFormat Short = new(
        typeQualificationStyle: SymbolDisplayTypeQualificationStyle.NameAndContainingTypes,
        genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters,
        memberOptions: SymbolDisplayMemberOptions.IncludeParameters,
        parameterOptions: SymbolDisplayParameterOptions.IncludeType
            | SymbolDisplayParameterOptions.IncludeName
            | SymbolDisplayParameterOptions.IncludeModifiers
            | SymbolDisplayParameterOptions.IncludeDefaultValue,
        miscellaneousOptions: SymbolDisplayMiscellaneousOptions.UseSpecialTypes
    );

    public static string Of(ISymbol? symbol) => symbol?.ToDisplayString(Short) ?? "?";

    public static string Of(Operand operand) =>
        operand.IsNull ? "null"
        : operand.IsUnknown ? "dynamic"
        : Of(operand.Type);

    public static string Of(Annotation annotation) =>
        annotation.Kind == AnnotationKind.Like ? $"[Like<{Of(annotation.LikeType)}>]" : $"[{annotation.Kind}]";

    /// <summary>A member with its type's name; for a parameter, the member that has it.</summary>
    public static string Member(ISymbol symbol) =>
        $"{Of(symbol.ContainingType)}.{(symbol is IParameterSymbol ? symbol.ContainingSymbol : symbol).Name}";

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Quotes up to three items and counts the rest.</summary>
    public static string List(IEnumerable<string> items, string conjunction)
    {
        const int MaxShown = 3;
        var all = items.Distinct().Select(item => $"'{item}'").ToList();
        var shown = all.Count > MaxShown + 1 ? [.. all.Take(MaxShown), $"{all.Count - MaxShown} more"] : all;
        return shown.Count == 1 ? shown[0] : $"{string.Join(", ", shown.Take(shown.Count - 1))} {conjunction} {shown[^1]}";
    }

    /// <summary>The type as source that means the same anywhere, or null if it has no name.</summary>
    public static string? AsSource(ITypeSymbol? type) =>
        type is null || type.Contains(part => part.IsAnonymousType || part.TypeKind == TypeKind.Error)
            ? null
            : type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);
}

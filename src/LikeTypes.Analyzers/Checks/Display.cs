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
        operand switch
        {
            { IsNull: true } => "null",
            { IsUnknown: true } => "dynamic",
            _ => Of(operand.Type),
        };

    public static string Of(Annotation annotation) =>
        annotation.Kind == AnnotationKind.Like ? $"[Like<{Of(annotation.LikeType)}>]" : $"[{annotation.Kind}]";

    /// <summary>A member with its type's name; for a parameter, the member that has it.</summary>
    public static string Member(ISymbol symbol)
    {
        var member = symbol is IParameterSymbol ? symbol.ContainingSymbol : symbol;
        return $"{Of(symbol.ContainingType)}.{member.Name}";
    }

    /// <summary>As in "1 argument" and "2 arguments".</summary>
    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>As in "'a', 'b' or 'c'". Of five items or more, it quotes three and counts the rest.</summary>
    public static string List(IEnumerable<string> items, string conjunction)
    {
        const int MaxShown = 3;
        var quoted = items.Distinct().Select(item => $"'{item}'").ToList();
        if (quoted.Count == 1)
            return quoted[0];
        if (quoted.Count > MaxShown + 1)
            quoted = [.. quoted.Take(MaxShown), $"{quoted.Count - MaxShown} more"];

        var allButLast = string.Join(", ", quoted.Take(quoted.Count - 1));
        return $"{allButLast} {conjunction} {quoted[^1]}";
    }

    /// <summary>The type as source that means the same anywhere, or null if it has no name.</summary>
    public static string? AsSource(ITypeSymbol? type) =>
        type is null || type.Contains(part => part.IsAnonymousType || part.TypeKind == TypeKind.Error)
            ? null
            : type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);
}

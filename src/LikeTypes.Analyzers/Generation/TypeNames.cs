using LikeTypes.Analyzers.Binding;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Generation;

/// <summary>Spells types as generated code must: in full, as they are at run time, and in the syntax of C# 7.3.</summary>
internal sealed class TypeNames(Compilation compilation)
{
    private readonly Dictionary<ITypeSymbol, string?> _known = new(SymbolEqualityComparer.Default);

    /// <summary>The type's name, or null if code outside every user type cannot write it.</summary>
    public string? Of(ITypeSymbol type)
    {
        if (!_known.TryGetValue(type, out var name))
            _known[type] = name = Spell(type);
        return name;
    }

    /// <summary>All the names, or null if one is missing.</summary>
    public EquatableArray<string>? Of(IEnumerable<ITypeSymbol> types)
    {
        var names = types.Select(Of).ToList();
        return names.Contains(null) ? null : [.. names.OfType<string>()];
    }

    public bool CanUse(ISymbol? member) => member is not null && compilation.IsSymbolAccessibleWithin(member, compilation.Assembly);

    /// <summary>False for an interface with a static abstract member, which the runtime takes and C# does not.</summary>
    public static bool CanBeTypeArgument(ITypeSymbol type) =>
        type.TypeKind != TypeKind.Interface
            || !type.SelfAndSupertypes().SelectMany(contract => contract.GetMembers()).Any(member => member is { IsStatic: true, IsAbstract: true } and not ITypeSymbol);

    public static string Identifier(string name) =>
        SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None || SyntaxFacts.GetContextualKeywordKind(name) != SyntaxKind.None ? "@" + name : name;

    /// <summary>What <see cref="Type.FullName"/> gives for the type's definition.</summary>
    public static string MetadataName(INamedTypeSymbol type) =>
        type.ContainingType is { } outer ? $"{MetadataName(outer)}+{type.MetadataName}" : string.Join(".", [.. Namespaces(type), type.MetadataName]);

    /// <summary>A short identifier that suggests the type, for the names of generated methods.</summary>
    public static string Hint(ITypeSymbol type) => type is IArrayTypeSymbol array ? Hint(array.ElementType) + "Array" : type.WithoutNullable().Name + (type.IsNullable() ? "OrNull" : "");

    private string? Spell(ITypeSymbol type) => type switch
    {
        { TypeKind: TypeKind.Dynamic } => "object",
        { SpecialType: SpecialType.System_Object or SpecialType.System_Void or (>= SpecialType.System_Boolean and <= SpecialType.System_String) } =>
            type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat),
        IArrayTypeSymbol array => Spell(array, ranks: ""),
        INamedTypeSymbol { NativeIntegerUnderlyingType: { } underlying } => Of(underlying),
        INamedTypeSymbol { TypeKind: not TypeKind.Error, IsAnonymousType: false, IsFileLocal: false } named when SyntaxFacts.IsValidIdentifier(named.Name) && CanUse(named) => Spell(named),
        _ => null,
    };

    // The outermost rank is written first.
    private string? Spell(IArrayTypeSymbol array, string ranks)
    {
        ranks += $"[{new string(',', array.Rank - 1)}]";
        return array.ElementType is IArrayTypeSymbol inner ? Spell(inner, ranks) : Of(array.ElementType) is { } element ? element + ranks : null;
    }

    private string? Spell(INamedTypeSymbol type)
    {
        var prefix = type.ContainingType is { } outer ? (Of(outer) is { } name ? name + "." : null)
            : IsFoundByName(type) ? "global::" + string.Concat(Namespaces(type).Select(part => Identifier(part) + "."))
            : null;
        if (prefix is null || !type.TypeArguments.All(CanBeTypeArgument) || Of(type.TypeArguments) is not { } arguments)
            return null;
        return prefix + Identifier(type.Name) + (arguments.Count == 0 ? "" : $"<{string.Join(", ", arguments)}>");
    }

    // Two assemblies can define the same name, and an extern alias can hide one.
    private bool IsFoundByName(INamedTypeSymbol type)
    {
        var visible = compilation.GetTypesByMetadataName(MetadataName(type))
            .Where(candidate => CanUse(candidate)
                && (compilation.GetMetadataReference(candidate.ContainingAssembly)?.Properties.Aliases is not { IsEmpty: false } aliases || aliases.Contains("global")))
            .ToList();
        var found = visible.FirstOrDefault(candidate => SymbolEqualityComparer.Default.Equals(candidate.ContainingAssembly, compilation.Assembly)) ?? (visible is [var only] ? only : null);
        return SymbolEqualityComparer.Default.Equals(found?.ContainingAssembly, type.ContainingAssembly);
    }

    private static Stack<string> Namespaces(INamedTypeSymbol type)
    {
        var parts = new Stack<string>();
        for (var scope = type.ContainingNamespace; scope is { IsGlobalNamespace: false }; scope = scope.ContainingNamespace)
            parts.Push(scope.Name);
        return parts;
    }
}

using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Stubs.Code;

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
        || !type.SelfAndSupertypes()
            .SelectMany(contract => contract.GetMembers())
            .Any(member => member is { IsStatic: true, IsAbstract: true } and not ITypeSymbol);

    public static string Identifier(string name) =>
        SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None || SyntaxFacts.GetContextualKeywordKind(name) != SyntaxKind.None
            ? "@" + name
            : name;

    /// <summary>A type that has a name, with its dynamic parts and the names of its tuples' elements.</summary>
    public static string InSource(ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    /// <summary>The type under which generated code holds a value: its own, or else object.</summary>
    public string Erased(ITypeSymbol type) => Of(type) ?? "object";

    /// <summary>A generic type without its arguments, as <c>typeof</c> takes it.</summary>
    public string? Unbound(INamedTypeSymbol type) =>
        CanName(type.OriginalDefinition) && Prefix(type, Unbound) is { } prefix
            ? prefix + Identifier(type.Name) + (type.Arity == 0 ? "" : $"<{new string(',', type.Arity - 1)}>")
            : null;

    /// <summary>An expression that has an anonymous type, and whose type is therefore that type.</summary>
    public string? Example(ITypeSymbol type)
    {
        if (type is not { IsAnonymousType: true, TypeKind: TypeKind.Class })
            return null;
        var members = type.GetMembers()
            .OfType<IPropertySymbol>()
            .Select(property =>
                (Of(property.Type) is { } name ? $"default({name})" : Example(property.Type)) is { } value
                    ? $" {Identifier(property.Name)} = {value}"
                    : null
            )
            .ToList();
        return members.Contains(null) ? null : $"new {{{string.Join(",", members)} }}";
    }

    /// <summary>A short identifier that suggests the type, for the names of generated methods.</summary>
    public static string Hint(ITypeSymbol type) =>
        type is IArrayTypeSymbol array ? Hint(array.ElementType) + "Array"
        : type.IsAnonymousType ? "Anonymous"
        : type.WithoutNullable().Name + (type.IsNullable() ? "OrNull" : "");

    private string? Spell(ITypeSymbol type) =>
        type switch
        {
            { TypeKind: TypeKind.Dynamic } => "object",
            {
                SpecialType: SpecialType.System_Object
                    or SpecialType.System_Void
                    or (>= SpecialType.System_Boolean and <= SpecialType.System_String)
            } => InSource(type),
            IArrayTypeSymbol array => Spell(array, ranks: ""),
            INamedTypeSymbol { NativeIntegerUnderlyingType: { } underlying } => Of(underlying),
            INamedTypeSymbol named when CanName(named) => Spell(named),
            _ => null,
        };

    private bool CanName(INamedTypeSymbol type) =>
        type is { TypeKind: not TypeKind.Error, IsAnonymousType: false, IsFileLocal: false }
        && SyntaxFacts.IsValidIdentifier(type.Name)
        && CanUse(type);

    private string? Prefix(INamedTypeSymbol type, Func<INamedTypeSymbol, string?> spellOuter) =>
        type.ContainingType is { } outer ? (spellOuter(outer) is { } name ? name + "." : null)
        : IsFoundByName(type) ? "global::" + string.Concat(type.Namespaces().Select(part => Identifier(part) + "."))
        : null;

    // The outermost rank is written first.
    private string? Spell(IArrayTypeSymbol array, string ranks)
    {
        ranks += $"[{new string(',', array.Rank - 1)}]";
        return array.ElementType is IArrayTypeSymbol inner ? Spell(inner, ranks)
            : Of(array.ElementType) is { } element ? element + ranks
            : null;
    }

    private string? Spell(INamedTypeSymbol type)
    {
        var prefix = Prefix(type, Of);
        if (prefix is null || !type.TypeArguments.All(CanBeTypeArgument) || Of(type.TypeArguments) is not { } arguments)
            return null;
        return prefix + Identifier(type.Name) + (arguments.Count == 0 ? "" : $"<{string.Join(", ", arguments)}>");
    }

    // Two assemblies can define the same name, and an extern alias can hide one.
    private bool IsFoundByName(INamedTypeSymbol type)
    {
        var visible = compilation
            .GetTypesByMetadataName(type.FullMetadataName())
            .Where(candidate =>
                CanUse(candidate)
                && (
                    compilation.GetMetadataReference(candidate.ContainingAssembly)?.Properties.Aliases is not { IsEmpty: false } aliases
                    || aliases.Contains("global")
                )
            )
            .ToList();
        var found = visible.FirstOrDefault(candidate =>
            SymbolEqualityComparer.Default.Equals(candidate.ContainingAssembly, compilation.Assembly)
        ) ?? (visible is [var only] ? only : null);
        return SymbolEqualityComparer.Default.Equals(found?.ContainingAssembly, type.ContainingAssembly);
    }

    /// <summary>The start of the names of the methods that serve a site.</summary>
    public static string Hint(Site site) =>
        site.Kind switch
        {
            SiteKind.GetMember => "Get_" + site.Name,
            SiteKind.SetMember => "Set_" + site.Name,
            SiteKind.InvokeMember => "Call_" + site.Name,
            SiteKind.IsEvent => "IsEvent_" + site.Name,
            SiteKind.Convert => "ConvertTo_" + Hint(site.Result),
            SiteKind.InvokeConstructor => "New_" + Hint(site.Result),
            SiteKind.UnaryOperation or SiteKind.BinaryOperation => "Apply_" + site.Name,
            _ => "Do_" + site.Kind,
        };
}

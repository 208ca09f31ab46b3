using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>Spells types as generated code must: in full, as they are at run time, and in the syntax of C# 7.3.</summary>
internal sealed class TypeNames(Compilation compilation)
{
    private readonly Dictionary<ITypeSymbol, string?> _names = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ITypeSymbol, string?> _unboundNames = new(SymbolEqualityComparer.Default);

    /// <summary>False for an interface with a static abstract member, which the runtime takes and C# does not.</summary>
    public static bool CanBeTypeArgument(ITypeSymbol type)
    {
        if (type.TypeKind != TypeKind.Interface)
            return true;

        var members = type.SelfAndSupertypes().SelectMany(contract => contract.OriginalDefinition.GetMembers());
        return !members.Any(member => member is { IsStatic: true, IsAbstract: true } and not ITypeSymbol);
    }

    public static string Identifier(string name)
    {
        var isKeyword =
            SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None || SyntaxFacts.GetContextualKeywordKind(name) != SyntaxKind.None;
        return isKeyword ? "@" + name : name;
    }

    /// <summary>Type arguments in angle brackets; nothing if there are none.</summary>
    public static string ArgumentList(IReadOnlyList<string> arguments) => arguments.Count == 0 ? "" : $"<{string.Join(", ", arguments)}>";

    /// <summary>A type that has a name, with its dynamic parts and the names of its tuples' elements.</summary>
    public static string InSource(ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    /// <summary>A short identifier that suggests the type, for the names of generated methods.</summary>
    public static string Hint(ITypeSymbol type) =>
        type switch
        {
            IArrayTypeSymbol array => Hint(array.ElementType) + "Array",
            { IsAnonymousType: true } => "Anonymous",
            _ => type.IsNullable() ? type.WithoutNullable().Name + "OrNull" : type.Name,
        };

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

    /// <summary>The type's name, or null if code outside every user type cannot write it.</summary>
    public string? Of(ITypeSymbol type)
    {
        if (!_names.TryGetValue(type, out var name))
            _names[type] = name = Spell(type);
        return name;
    }

    /// <summary>All the names, or null if one is missing.</summary>
    public EquatableArray<string>? Of(IEnumerable<ITypeSymbol> types)
    {
        var names = types.Select(Of).ToList();
        return names.Contains(null) ? null : [.. names.OfType<string>()];
    }

    /// <summary>The type under which generated code holds a value: its own, or else object.</summary>
    public string Erased(ITypeSymbol type) => Of(type) ?? "object";

    public bool CanUse(ISymbol? member) => member is not null && compilation.IsSymbolAccessibleWithin(member, compilation.Assembly);

    /// <summary>A generic type without its arguments, as <c>typeof</c> takes it.</summary>
    public string? Unbound(INamedTypeSymbol type)
    {
        var definition = type.OriginalDefinition;
        if (!_unboundNames.TryGetValue(definition, out var name))
            _unboundNames[definition] = name = SpellUnbound(definition);
        return name;
    }

    /// <summary>An expression that has an anonymous type, and whose type is therefore that type.</summary>
    public string? Example(ITypeSymbol type)
    {
        if (type is not { IsAnonymousType: true, TypeKind: TypeKind.Class })
            return null;

        var members = new List<string>();
        foreach (var property in type.GetMembers().OfType<IPropertySymbol>())
        {
            var value = Of(property.Type) is { } name ? $"default({name})" : Example(property.Type);
            if (value is null)
                return null;
            members.Add($" {Identifier(property.Name)} = {value}");
        }

        return $"new {{{string.Join(",", members)} }}";
    }

    private static bool HasKeyword(ITypeSymbol type) =>
        type.SpecialType is SpecialType.System_Object or SpecialType.System_Void
        || type.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_String;

    private static string NamespacePrefix(INamedTypeSymbol type) =>
        "global::" + string.Concat(type.Namespaces().Select(part => Identifier(part) + "."));

    private string? Spell(ITypeSymbol type) =>
        type switch
        {
            { TypeKind: TypeKind.Dynamic } => "object",
            _ when HasKeyword(type) => InSource(type),
            IArrayTypeSymbol array => Spell(array, ranks: ""),
            INamedTypeSymbol { NativeIntegerUnderlyingType: { } underlying } => Of(underlying),
            INamedTypeSymbol named => Spell(named),
            _ => null,
        };

    // The outermost rank is written first.
    private string? Spell(IArrayTypeSymbol array, string ranks)
    {
        ranks += $"[{new string(',', array.Rank - 1)}]";
        if (array.ElementType is IArrayTypeSymbol inner)
            return Spell(inner, ranks);
        return Of(array.ElementType) is { } element ? element + ranks : null;
    }

    private string? Spell(INamedTypeSymbol type)
    {
        if (Unbound(type) is null || !type.TypeArguments.All(CanBeTypeArgument) || Of(type.TypeArguments) is not { } arguments)
            return null;

        var name = Identifier(type.Name) + ArgumentList(arguments);
        if (type.ContainingType is null)
            return NamespacePrefix(type) + name;
        return Of(type.ContainingType) is { } outer ? $"{outer}.{name}" : null;
    }

    private string? SpellUnbound(INamedTypeSymbol type)
    {
        var hasName =
            type is { TypeKind: not TypeKind.Error, IsAnonymousType: false, IsFileLocal: false }
            && SyntaxFacts.IsValidIdentifier(type.Name);
        if (!hasName || !CanUse(type))
            return null;

        var name = Identifier(type.Name) + (type.Arity == 0 ? "" : $"<{new string(',', type.Arity - 1)}>");
        if (type.ContainingType is null)
            return IsFoundByName(type) ? NamespacePrefix(type) + name : null;
        return Unbound(type.ContainingType) is { } outer ? $"{outer}.{name}" : null;
    }

    // Two assemblies can define the same name, and an extern alias can hide one. The project's own type is preferred to all.
    private bool IsFoundByName(INamedTypeSymbol type)
    {
        if (type.IsInAssemblyOf(compilation))
            return true;

        var visible = compilation
            .GetTypesByMetadataName(type.FullMetadataName())
            .Where(other => CanUse(other) && !IsBehindAlias(other))
            .ToList();
        return visible is [var only] && SymbolEqualityComparer.Default.Equals(only.ContainingAssembly, type.ContainingAssembly);
    }

    private bool IsBehindAlias(INamedTypeSymbol type) =>
        compilation.GetMetadataReference(type.ContainingAssembly)?.Properties.Aliases is { IsEmpty: false } aliases
        && !aliases.Contains("global");
}

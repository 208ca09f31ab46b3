using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>Writes expressions for a <see cref="Type"/>, and tests for one, whether or not generated code can name it.</summary>
internal sealed class TypeHandles(Compilation compilation, TypeNames names, Declarations declarations)
{
    private readonly Dictionary<ITypeSymbol, Fragment?> _handles = new(SymbolEqualityComparer.Default);
    private readonly OptionalTypes _optional = new(compilation);

    /// <summary>The type's object; null if not even reflection can find it.</summary>
    public Fragment? Of(ITypeSymbol type)
    {
        if (!_handles.TryGetValue(type, out var handle))
            _handles[type] = handle = TypeOf(type) ?? FoundOnce("Type_", type, CodeFacts.None);
        return handle;
    }

    public List<Fragment>? Of(IEnumerable<ITypeSymbol> types) => Fragment.AllOrNull([.. types.Select(Of)]);

    public Fragment? OfParameter(ITypeSymbol type, bool isByReference)
    {
        var handle = Of(type);
        return isByReference && handle is not null ? $"{handle}.MakeByRefType()" : handle;
    }

    /// <summary>Whether a type, or its members with some name, need an assembly that a program may be deployed without.</summary>
    public bool MayFailToLoad(ITypeSymbol type, string? member = null) => _optional.MayFailToLoad(type, member);

    /// <summary>The type's object. For a type that may be missing at run time, a test that uses it is a gate.</summary>
    public Fragment? Guarded(ITypeSymbol type, string? member = null) =>
        MayFailToLoad(type, member) ? FoundOnce("Optional_", type, CodeFacts.Gate) : Of(type);

    /// <summary>The type's definition in a form that a trimmer can read; null for an anonymous type.</summary>
    public Fragment? Definition(INamedTypeSymbol type)
    {
        if ((names.Of(type) ?? names.Unbound(type)) is { } name)
            return $"typeof({name})";
        if (type.IsAnonymousType || !type.IsInAssemblyOf(compilation))
            return null;
        return $"Type.GetType({Literals.Of(type.FullMetadataName())})";
    }

    /// <summary>A dynamic value whose run-time type is exactly <paramref name="type"/>.</summary>
    /// <param name="variable">The name of the value.</param>
    /// <param name="type">Its type.</param>
    /// <param name="seen">The type whose members the site finds on it: that type, or an accessible base class.</param>
    /// <param name="member">The member that will be used on it, if any.</param>
    public Value? Exactly(Fragment variable, ITypeSymbol type, ITypeSymbol seen, string? member = null) =>
        HasExactType(variable, type, member) is { } test ? new(Operand.Of(seen), As(variable, seen), test) : null;

    /// <summary>The test that a value is an instance of a type, as the runtime sees it.</summary>
    public Fragment? IsInstance(Fragment variable, ITypeSymbol type)
    {
        if (names.Of(type) is { } name)
            return $"{variable} is {name}";
        return Of(type) is { } handle ? Fragment.Of($"{handle}.IsInstanceOfType({variable})") : null;
    }

    /// <summary>Casts an expression to a type, if generated code can name the type.</summary>
    public Fragment As(Fragment expression, ITypeSymbol type) =>
        names.Of(type) is { } name && !type.IsObjectOrDynamic() ? $"({name}){expression}" : expression;

    private Fragment? TypeOf(ITypeSymbol type) => names.Of(type) is { } name ? Fragment.Of($"typeof({name})") : null;

    private Fragment? HasExactType(Fragment variable, ITypeSymbol type, string? member)
    {
        Fragment Compared(Fragment handle) => $"{variable}?.GetType() == {handle}";

        if (MayFailToLoad(type, member))
            return Guarded(type, member) is { } optional ? Compared(optional) : null;
        if (names.Example(type) is { } example)
            return $"Hidden.Is({variable}, () => {example})";
        if (Of(type) is not { } handle)
            return null;

        // By variance, a delegate can be an instance of another sealed type than its own.
        var name = type is { IsSealed: true, TypeKind: not TypeKind.Delegate } ? names.Of(type) : null;
        return Fragment.TestOfExactType(name is null ? Compared(handle) : $"{variable} is {name}", variable, handle);
    }

    private Fragment? FoundOnce(string prefix, ITypeSymbol type, CodeFacts facts) =>
        LookUp(type) is { } lookUp ? declarations.Once(prefix + TypeNames.Hint(type), "Type", $"Hidden.Find(() => {lookUp})", facts) : null;

    private Fragment? LookUp(ITypeSymbol type)
    {
        if (TypeOf(type) is { } handle)
            return handle;
        if (type is IArrayTypeSymbol array)
            return LookUp(array.ElementType) is { } element ? Fragment.Of($"Hidden.Array({element}, {array.Rank})") : null;
        if (type is not INamedTypeSymbol { TypeKind: not TypeKind.Error } named)
            return null;

        var definition = named.IsAnonymousType ? AnonymousDefinition(named) : Definition(named);
        if (Fragment.AllOrNull([definition, .. named.Parts().Select(LookUp)]) is not { } parts)
            return null;
        return parts.Count == 1 ? parts[0] : $"Hidden.Construct({Fragment.List(parts)})";
    }

    /// <summary>Anonymous types with the same property names share a generic definition. An anonymous delegate cannot be found.</summary>
    private static Fragment? AnonymousDefinition(INamedTypeSymbol type)
    {
        if (type.TypeKind != TypeKind.Class)
            return null;

        var members = type.GetMembers().OfType<IPropertySymbol>().Select(property => $" {TypeNames.Identifier(property.Name)} = 0");
        return $"Hidden.Anonymous(new {{{string.Join(",", members)} }})";
    }
}

using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>Writes expressions for a <see cref="Type"/>, and tests for one, whether or not generated code can name it.</summary>
internal sealed class TypeHandles(Compilation compilation, TypeNames names, Declarations declarations)
{
    private const string OptionalPrefix = "Optional_";

    private readonly Dictionary<ITypeSymbol, Fragment?> _handles = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<(ITypeSymbol, string?), bool> _mayFailToLoad = [];

    /// <summary>The type's object; null if not even reflection can find it.</summary>
    public Fragment? Of(ITypeSymbol type)
    {
        if (!_handles.TryGetValue(type, out var handle))
            _handles[type] = handle = names.Of(type) is { } name ? $"typeof({name})" : Found("Type_", type);
        return handle;
    }

    /// <summary>The same, but for a type that may be missing at run time it is a gate.</summary>
    public Fragment? Guarded(ITypeSymbol type, string? member = null) =>
        MayFailToLoad(type, member) ? Found(OptionalPrefix, type, CodeFacts.Gate) : Of(type);

    /// <summary>The type's definition in a form that a trimmer can read; null for an anonymous type.</summary>
    public Fragment? Definition(INamedTypeSymbol type) =>
        names.Of(type) is { } name ? Fragment.Of($"typeof({name})")
        : names.Unbound(type) is { } unbound ? Fragment.Of($"typeof({unbound})")
        : IsOwn(type) && !type.IsAnonymousType ? Fragment.Of($"Type.GetType({Literals.Of(type.FullMetadataName())})")
        : null;

    /// <summary>A dynamic value whose run-time type is exactly <paramref name="type"/>.</summary>
    /// <param name="variable">The name of the value.</param>
    /// <param name="type">Its type.</param>
    /// <param name="seen">The type as which it binds.</param>
    /// <param name="member">The member that will be used on it, if any.</param>
    public Value? Exactly(Fragment variable, ITypeSymbol type, ITypeSymbol seen, string? member = null)
    {
        Fragment? test =
            MayFailToLoad(type, member) ? ByHandle(Guarded(type, member))
            : type is { IsSealed: true, TypeKind: not TypeKind.Delegate } && names.Of(type) is { } name ? $"{variable} is {name}"
            : names.Example(type) is { } example ? $"Hidden.Is({variable}, () => {example})"
            : ByHandle(Of(type));
        return test is null ? null : new(Operand.Of(seen), As(variable, seen), test);

        Fragment? ByHandle(Fragment? handle) => handle is null ? null : Fragment.Of($"{variable}?.GetType() == {handle}");
    }

    /// <summary>The test that a value is an instance of a type, as the runtime sees it.</summary>
    public Fragment? IsInstance(Fragment variable, ITypeSymbol type) =>
        names.Of(type) is { } name ? Fragment.Of($"{variable} is {name}")
        : Of(type) is { } handle ? Fragment.Of($"{handle}.IsInstanceOfType({variable})")
        : null;

    /// <summary>Gives an object its type, if that has a name.</summary>
    public Fragment As(Fragment expression, ITypeSymbol type) =>
        names.Of(type) is { } name and not "object" ? $"({name}){expression}" : expression;

    private Fragment? Found(string prefix, ITypeSymbol type, CodeFacts facts = CodeFacts.None) =>
        LookUp(type) is { } lookUp ? declarations.Once(prefix + TypeNames.Hint(type), "Type", $"Hidden.Find(() => {lookUp})", facts) : null;

    private Fragment? LookUp(ITypeSymbol type)
    {
        if (names.Of(type) is { } name)
            return $"typeof({name})";
        if (type is IArrayTypeSymbol array)
            return LookUp(array.ElementType) is { } element ? Fragment.Of($"Hidden.Array({element}, {array.Rank})") : null;
        if (
            type is not INamedTypeSymbol { TypeKind: not TypeKind.Error } named
            || named is { IsAnonymousType: true, TypeKind: not TypeKind.Class }
        )
            return null;

        Fragment? definition = named.IsAnonymousType
            ? $"Hidden.Anonymous(new {{{string.Join(",", named.GetMembers().OfType<IPropertySymbol>().Select(property => $" {TypeNames.Identifier(property.Name)} = 0"))} }})"
            : Definition(named);
        List<Fragment?> parts = [definition, .. named.Parts().Select(LookUp)];
        return parts.Contains(null) ? null
            : parts.Count == 1 ? definition
            : $"Hidden.Construct({Fragment.List(parts!)})";
    }

    /// <summary>Whether a type, or a member of it, needs an assembly that a program may be deployed without.</summary>
    private bool MayFailToLoad(ITypeSymbol type, string? member)
    {
        if (_mayFailToLoad.TryGetValue((type, member), out var known))
            return known;

        bool IsOptional(ITypeSymbol part) => part.ContainingAssembly is { } owner && !IsOwn(part) && !DependencyTests.IsFramework(owner);
        var members = type.SelfAndBaseTypes()
            .Where(IsOwn)
            .SelectMany(super => super.GetMembers())
            .Where(other =>
                other.Name == member
                || other is IFieldSymbol { Type.IsValueType: true } or IMethodSymbol { MethodKind: MethodKind.Conversion }
            );
        return _mayFailToLoad[(type, member)] =
            type.SpecialType == SpecialType.None
            && members
                .SelectMany(other => other.Parameters().Select(parameter => parameter.Type).Append(other.ValueType()))
                .Append(type)
                .Any(needed =>
                    needed.Contains(part =>
                        IsOptional(part) || (IsOwn(part) && part.SelfAndSupertypes().Any(super => super.Contains(IsOptional)))
                    )
                );
    }

    private bool IsOwn(ITypeSymbol type) => SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, compilation.Assembly);
}

using System.Collections.Concurrent;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Types;

/// <summary>A type as the lattice holds it, with the facts about it that are costly to find.</summary>
internal sealed class KnownType(ITypeSymbol symbol) : IRuntimeType
{
    // These are lazy because each walks a type's supertypes, and a number has dozens of interfaces.
    private readonly Lazy<bool> _isIncomplete = new(symbol.IsIncomplete);
    private readonly Lazy<bool> _bindsItself = new(symbol.BindsItself);
    private readonly Lazy<ITypeSymbol?> _element = new(() => ContainerMembers.ElementOf(symbol));
    private readonly Lazy<bool> _hasConversions = new(() => symbol.SelfAndBaseTypes().Any(super => super.ConversionOperators().Any()));

    /// <summary>Whether only its base classes and interfaces decide which parameters take it.</summary>
    public bool BindsByItsSupertypes => !IsIncomplete && !_hasConversions.Value && !symbol.ContainsTypeParameters();

    public bool IsIncomplete => _isIncomplete.Value;

    public bool BindsItself => _bindsItself.Value;

    /// <summary>What enumerating or awaiting it gives.</summary>
    public ITypeSymbol? Element => _element.Value;

    public ITypeSymbol Symbol => symbol;

    public bool IsTooLarge { get; } = SizeOf(symbol, Limits.TypeSize) > Limits.TypeSize;

    /// <summary>Counts the types that a type is made of, and stops soon after the limit.</summary>
    private static int SizeOf(ITypeSymbol type, int limit)
    {
        var size = 1;
        foreach (var part in type.Parts())
        {
            if (size <= limit)
                size += SizeOf(part, limit - size);
        }

        return size;
    }
}

/// <summary>Turns the types of one compilation into values of the lattice.</summary>
internal sealed class TypeTable
{
    private readonly ConcurrentDictionary<ITypeSymbol, KnownType> _known = new(SymbolEqualityComparer.Default);

    public KnownType this[ITypeSymbol type] => _known.GetOrAdd(type, static symbol => new(symbol));

    /// <summary>All that a value can be when only its declared type is known.</summary>
    public PossibleTypes Declared(ITypeSymbol? type, Origin? origin)
    {
        if (type is null or { SpecialType: SpecialType.System_Void })
            return PossibleTypes.Empty;
        if (type.IsObjectOrDynamic())
            return PossibleTypes.Unknown;
        if (type.TypeKind == TypeKind.TypeParameter)
            return PossibleTypes.Unknown.SuppliedBy(Inputs.TypeArguments);
        if (type.TypeKind == TypeKind.Error)
            return PossibleTypes.Suppressed;
        if (type.IsNullable())
            return Declared(type.WithoutNullable(), origin).Join(PossibleTypes.Of(new PossibleType(ValueKind.Null) { Origin = origin }));

        var value = PossibleTypes.Of(Instance(type, origin));
        return type.IsReferenceType ? value.Join(PossibleTypes.MaybeNull) : value;
    }

    /// <summary>A value of the type that is not null.</summary>
    public PossibleType Instance(ITypeSymbol type, Origin? origin) =>
        new(type.IsExact() ? ValueKind.Exact : ValueKind.Open, this[type]) { Origin = origin };

    /// <summary>An object of this very type, and of no subtype.</summary>
    public PossibleType Exactly(ITypeSymbol type, Origin? origin) => new(ValueKind.Exact, this[type]) { Origin = origin };
}

internal static class KnownTypes
{
    public static ITypeSymbol? Symbol(this PossibleType possible) => ((KnownType?)possible.Type)?.Symbol;

    /// <summary>What enumerating or awaiting the value gives.</summary>
    public static ITypeSymbol? ElementType(this PossibleType possible) => ((KnownType?)possible.Type)?.Element;
}

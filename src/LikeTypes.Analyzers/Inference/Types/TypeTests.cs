using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Inference.Types;

/// <summary>The two parts into which a test divides a value. A case that may go either way is in both.</summary>
internal readonly record struct Division(PossibleTypes Passing, PossibleTypes Failing)
{
    public Division Negated => new(Failing, Passing);
}

/// <summary>Divides values by run-time tests.</summary>
internal sealed class TypeTests(Conversions conversions, TypeTable types, TrackedTypes tracked, Subclasses subclasses)
{
    public static Division IsNull(PossibleTypes value) =>
        new(value.Where(possible => possible.IsNull || possible.IsUnknown), value.WithoutNull());

    /// <summary>Divides by <c>== null</c>, which a class can define to hold for its own instances.</summary>
    public static Division EqualsNull(PossibleTypes value) =>
        new(value.Where(possible => possible.IsNull || possible.IsUnknown || MayEqualNull(possible.Symbol())), value.WithoutNull());

    public Division Is(PossibleTypes value, ITypeSymbol type, Origin? origin)
    {
        var (passing, failing) = (PossibleTypes.Empty, PossibleTypes.Empty);
        foreach (var possible in value.Cases)
        {
            var parts = Is(possible, type.WithoutNullable(), origin);
            (passing, failing) = (passing.Join(parts.Passing), failing.Join(parts.Failing));
        }

        return new(passing, failing);
    }

    /// <summary>Divides by <c>value.GetType() == typeof(T)</c>.</summary>
    public Division IsExactly(PossibleTypes value, ITypeSymbol type, Origin? origin)
    {
        if (type.IsNullable() || type.ContainsTypeParameters())
            return new(value, value);
        if (type.IsExact())
            return Is(value, type, origin);

        bool IsIt(PossibleType possible) => possible.Kind == ValueKind.Exact && conversions.Same(possible.Symbol(), type);
        var passing = Is(value, type, origin).Passing.Where(possible => possible.Kind != ValueKind.Exact || IsIt(possible));
        return new(
            passing.Select(possible =>
                possible.Kind == ValueKind.Suppressed
                    ? possible
                    : possible with
                    {
                        Kind = ValueKind.Exact,
                        Type = types[type],
                        IsAssumed = possible.IsAssumed || possible.IsUnknown,
                    }
            ),
            value.Where(possible => !IsIt(possible))
        );
    }

    /// <summary>What is left of a value after a cast that does not change it.</summary>
    public PossibleTypes Cast(PossibleTypes value, ITypeSymbol type, Origin? origin)
    {
        var cast = Is(value, type, origin).Passing.Select(possible => possible with { IsAssumed = false });
        if (type.IsValueType && !type.IsNullable())
            return cast;
        return cast.Join(value.Where(possible => possible.IsNull))
            .Join(value.Cases.Any(possible => possible.IsUnknown) ? PossibleTypes.MaybeNull : PossibleTypes.Empty);
    }

    private Division Is(PossibleType possible, ITypeSymbol type, Origin? origin)
    {
        var self = PossibleTypes.Of(possible);
        if (possible.IsNull)
            return new(PossibleTypes.Empty, self);
        if (type.IsObjectOrDynamic() || type.ContainsTypeParameters() || type.ContainsErrors())
            return new(self, possible.IsUnknown || !type.IsObjectOrDynamic() ? self : PossibleTypes.Empty);

        // A caller's value stays the caller's to check, unless the test leaves only one type.
        var tested = types.Instance(type, origin) with { Inputs = possible.Inputs, Object = possible.Object };
        if (possible.Symbol() is not { } known)
            return new(
                possible.Kind == ValueKind.Unknown || (possible.Kind == ValueKind.Supplied && tested.Kind == ValueKind.Exact)
                    ? PossibleTypes.Of(tested with { IsAssumed = true })
                    : self,
                self
            );
        if (conversions.IsSubtype(known, type))
            return new(self, PossibleTypes.Empty);
        if (conversions.Standard(Operand.Of(known), type).Kind == ConversionKind.Unknown)
            return new(self, self);
        if (
            possible.Kind == ValueKind.Exact
            || !MayOverlap(known, type)
            || possible.Excluded.Any(excluded => conversions.IsSubtype(type, ((KnownType)excluded).Symbol))
        )
            return new(PossibleTypes.Empty, self);

        var passing =
            conversions.IsSubtype(type, known)
                ? PossibleTypes.Of(tested with { Excluded = tested.Kind == ValueKind.Open ? possible.Excluded : [] })
            : tracked.IsOwn(known) ? Both(possible, type)
            : known.TypeKind == TypeKind.Interface ? PossibleTypes.Of(tested)
            : self;
        return new(passing, PossibleTypes.Of(possible with { Excluded = possible.Excluded.Add(types[type]) }));
    }

    /// <summary>The project's subclasses of an open type that also have an unrelated one, such as an interface.</summary>
    private PossibleTypes Both(PossibleType open, ITypeSymbol type) =>
        PossibleTypes
            .Of(
                subclasses
                    .Of(open)
                    .Where(subclass => conversions.IsSubtype(subclass, type))
                    .Select(subclass => types.Instance(subclass, open.Origin) with { Inputs = open.Inputs })
            )
            .Join(subclasses.MayBeExtended(open.Symbol()!) ? PossibleTypes.Suppressed : PossibleTypes.Empty);

    private bool MayOverlap(ITypeSymbol open, ITypeSymbol type) =>
        conversions.Compilation.ClassifyConversion(open, type) is { IsReference: true } or { IsUnboxing: true };

    private static bool MayEqualNull(ITypeSymbol? type) =>
        type is { SpecialType: SpecialType.None }
        && !TrackedTypes.IsExpando(type)
        && (
            type.BindsItself()
            || type.SelfAndBaseTypes()
                .Any(super =>
                    super is { IsRecord: false, SpecialType: SpecialType.None }
                    && !super.GetMembers(WellKnownMemberNames.EqualityOperatorName).IsEmpty
                )
            || type.SelfAndBaseTypes().Any(super => super.ConversionOperators().Any())
        );
}

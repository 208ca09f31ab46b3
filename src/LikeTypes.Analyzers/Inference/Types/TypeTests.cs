using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Types;

/// <summary>The two parts into which a test divides a value. A case that may go either way is in both.</summary>
internal readonly record struct Division(PossibleTypes Passing, PossibleTypes Failing)
{
    public Division Negated => new(Failing, Passing);
}

/// <summary>Narrowing: divides a value into the part that passes a run-time test and the part that fails it.</summary>
internal sealed class TypeTests(Conversions conversions, TypeTable types, TrackedTypes tracked, Subclasses subclasses)
{
    private static readonly DynamicAction.Apply Equality = new(Operator.Of(BinaryOperatorKind.Equals)!);

    /// <summary>Divides by <c>is null</c>.</summary>
    public static Division IsNull(PossibleTypes value) =>
        new(value.Where(possible => possible.IsNull || possible.IsUnknown), value.WithoutNull());

    /// <summary>Divides by <c>== null</c>, which a class can define to hold for its own instances.</summary>
    public Division EqualsNull(PossibleTypes value) =>
        new(value.Where(possible => possible.IsNull || possible.IsUnknown || MayEqualNull(possible.Symbol())), value.WithoutNull());

    /// <summary>Divides by <c>value is T</c>.</summary>
    public Division Is(PossibleTypes value, ITypeSymbol type, Origin? origin)
    {
        var passing = PossibleTypes.Empty;
        var failing = PossibleTypes.Empty;
        foreach (var possible in value.Cases)
        {
            var parts = Is(possible, type.WithoutNullable(), origin);
            passing = passing.Join(parts.Passing);
            failing = failing.Join(parts.Failing);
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

        bool IsThatType(PossibleType possible) => possible.Kind == ValueKind.Exact && conversions.Same(possible.Symbol(), type);
        PossibleType AsExact(PossibleType possible)
        {
            if (possible.Kind == ValueKind.Suppressed)
                return possible;
            return possible with { Kind = ValueKind.Exact, Type = types[type], IsAssumed = possible.IsAssumed || possible.IsUnknown };
        }

        var mayPass = Is(value, type, origin).Passing.Where(possible => possible.Kind != ValueKind.Exact || IsThatType(possible));
        return new(mayPass.Select(AsExact), value.Where(possible => !IsThatType(possible)));
    }

    /// <summary>What is left of a value after a cast that does not change it.</summary>
    public PossibleTypes Cast(PossibleTypes value, ITypeSymbol type, Origin? origin)
    {
        var cast = Is(value, type, origin).Passing.Confirmed();
        if (type.IsValueType && !type.IsNullable())
            return cast;

        // Null fails a type test, but passes a cast.
        cast = cast.Join(value.Where(possible => possible.IsNull));
        return value.Cases.Any(possible => possible.IsUnknown) ? cast.Join(PossibleTypes.MaybeNull) : cast;
    }

    private bool MayEqualNull(ITypeSymbol? type)
    {
        if (type is not { SpecialType: SpecialType.None })
            return false;
        if (conversions.SelfBinders.ProtocolOf(type, Equality) != Protocol.Declared)
            return true;
        return type.SelfAndBaseTypes().Any(super => DefinesEquality(super) || super.ConversionOperators().Any());
    }

    // The operator that the compiler writes for a record treats null in the usual way.
    private static bool DefinesEquality(ITypeSymbol type) =>
        type is { IsRecord: false, SpecialType: SpecialType.None } && !type.GetMembers(WellKnownMemberNames.EqualityOperatorName).IsEmpty;

    private Division Is(PossibleType possible, ITypeSymbol type, Origin? origin)
    {
        var self = PossibleTypes.Of(possible);
        var always = new Division(self, PossibleTypes.Empty);
        var never = always.Negated;
        var eitherWay = new Division(self, self);
        if (possible.IsNull)
            return never;
        if (type.IsObjectOrDynamic())
            return possible.IsUnknown ? eitherWay : always;
        if (type.ContainsTypeParameters() || type.ContainsErrors())
            return eitherWay;

        if (possible.Symbol() is not { } known)
        {
            // A supplied value is still checked at the calls, so we narrow it only if the test leaves exactly one type.
            var narrows = possible.Kind == ValueKind.Unknown || (possible.Kind == ValueKind.Supplied && type.IsExact());
            return narrows ? new(PossibleTypes.Of(Retyped(possible, type, origin) with { IsAssumed = true }), self) : eitherWay;
        }

        if (conversions.IsSubtype(known, type))
            return always;
        if (conversions.Standard(Operand.Of(known), type).Kind == ConversionKind.Unknown)
            return eitherWay;
        if (possible.Kind == ValueKind.Exact || !MayOverlap(known, type) || subclasses.IsExcluded(type, possible))
            return never;

        var failing = possible with { Excluded = possible.Excluded.Add(types[type]) };
        return new(Intersection(possible, type, origin), PossibleTypes.Of(failing));
    }

    /// <summary>The part of an open value that also has another type.</summary>
    private PossibleTypes Intersection(PossibleType open, ITypeSymbol type, Origin? origin)
    {
        var known = open.Symbol()!;
        if (conversions.IsSubtype(type, known))
        {
            var subtype = Retyped(open, type, origin);
            return PossibleTypes.Of(subtype.Kind == ValueKind.Open ? subtype with { Excluded = open.Excluded } : subtype);
        }

        if (!tracked.IsInProject(known))
            return PossibleTypes.Of(known.TypeKind == TypeKind.Interface ? Retyped(open, type, origin) : open);

        // The types are unrelated, as a class and an interface are, so only subclasses can have both.
        var matching = subclasses.Of(open).Where(subclass => conversions.IsSubtype(subclass, type));
        var inProject = PossibleTypes.Of(matching.Select(subclass => types.Instance(subclass, open.Origin) with { Inputs = open.Inputs }));
        return subclasses.MayBeExtended(known) ? inProject.Join(PossibleTypes.Suppressed) : inProject;
    }

    private PossibleType Retyped(PossibleType possible, ITypeSymbol type, Origin? origin) =>
        types.Instance(type, origin) with
        {
            Inputs = possible.Inputs,
            Object = possible.Object,
        };

    private bool MayOverlap(ITypeSymbol open, ITypeSymbol type) =>
        conversions.Compilation.ClassifyConversion(open, type) is { IsReference: true } or { IsUnboxing: true };
}

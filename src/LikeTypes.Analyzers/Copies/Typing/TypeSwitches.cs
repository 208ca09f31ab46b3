using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Copies.Typing;

/// <summary>Finds the arms of a <see cref="TypeSwitch"/>, once for each site and types of its operands.</summary>
internal sealed class TypeSwitches(StaticTypes staticTypes, ExactCases exactCases)
{
    // The arms are tested one after another, so with more than this a stub is as fast.
    private const int MaxCombinations = 32;

    private readonly Dictionary<(Site, EquatableArray<RunTimeTypes>), TypeSwitch> _known = [];

    /// <param name="site">The site.</param>
    /// <param name="operands">What each of its dynamic operands can be.</param>
    public TypeSwitch Of(Site site, EquatableArray<RunTimeTypes> operands)
    {
        if (_known.TryGetValue((site, operands), out var known) && !known.Arms.Any(arm => arm.Case.Callee is { IsDropped: true }))
            return known;
        return _known[(site, operands)] = Plan(site, operands);
    }

    // Only an argument can be unknown: overloads may agree on any value, but nothing is known of any object's members or operators.
    private static bool CanBind(Site site, ImmutableArray<Alternative> combination) =>
        site.HasReceiver ? !combination[0].Operand.IsUnknown : !combination.Any(alternative => alternative.Operand.IsUnknown);

    /// <summary>
    /// An arm runs a case's tests before it unpacks the operands, so each test must read no operand, or be a predicate that can be
    /// applied to the packed one.
    /// </summary>
    private static bool CanTestFirst(ExactCase exact) => exact.Call.Tests.All(test => test.IsInvariant || test.Predicate is not null);

    private TypeSwitch Plan(Site site, EquatableArray<RunTimeTypes> operands)
    {
        var combinations = Combinations(site, operands, withGuesses: true) ?? Combinations(site, operands, withGuesses: false);
        if (combinations is null)
            return new(site, operands, [], Fallback.MayReturn);

        var arms = new List<Arm>();
        var mayMiss = false;
        var mayHaveNullReceiver = false;
        foreach (var combination in combinations)
        {
            if (site.HasReceiver && combination[0].Operand.IsNull)
            {
                mayHaveNullReceiver = true;
                continue;
            }

            var exact = CanBind(site, combination) ? exactCases.Of(site, [.. combination.Select(chosen => chosen.Operand)]) : null;
            if (exact is not null && CanTestFirst(exact))
                arms.Add(new(combination, exact));
            mayMiss |= exact is null || exact.Call.Tests.Count > 0;
        }

        if (mayMiss)
            return new(site, operands, arms, Fallback.MayReturn);
        return new(site, operands, arms, mayHaveNullReceiver ? Fallback.Throws : Fallback.None);
    }

    /// <summary>Null if there are too many.</summary>
    private List<ImmutableArray<Alternative>>? Combinations(Site site, EquatableArray<RunTimeTypes> operands, bool withGuesses)
    {
        var alternatives = operands.Select((types, position) => AlternativesOf(site, position, types, withGuesses));
        var combinations = alternatives.Combinations().Take(MaxCombinations + 1).ToList();
        return combinations.Count <= MaxCombinations ? combinations : null;
    }

    /// <summary>What one operand may be, in the order of the tests.</summary>
    private List<Alternative> AlternativesOf(Site site, int position, RunTimeTypes types, bool withGuesses)
    {
        var operand = site.Operands[position];
        if (!operand.IsDynamic)
            return [new(AlternativeKind.Static, operand.Operand)];

        var alternatives = types.Known.Select(type => new Alternative(AlternativeKind.Known, Operand.Of(type.Symbol), type)).ToList();
        if (types.MayBeOther && withGuesses)
        {
            // A known struct is in its own field of the union, but the same type may also come in a box.
            foreach (var type in Guesses(operand).Where(type => type.Symbol.IsValueType || !types.Known.Contains(type)))
                alternatives.Add(new(AlternativeKind.Guessed, Operand.Of(type.Symbol), type));
        }

        // In a call or an access, the alternative for any other object covers null too.
        if (types.MayBeNull && !(types.MayBeOther && site.HasReceiver))
            alternatives.Add(new(AlternativeKind.Null, Operand.Null));
        if (types.MayBeOther)
            alternatives.Add(new(AlternativeKind.Unknown, Operand.Unknown));
        return alternatives;
    }

    /// <summary>The types that are seen to reach an operand, if they are few.</summary>
    private IEnumerable<SpelledType> Guesses(SiteOperand operand)
    {
        var arriving = operand.IsDynamic ? operand.Values!.InNameOrder(ArrivalKind.Exact) : [];
        var seen = arriving.Take(RunTimeTypes.MaxKnown + 1).ToList();
        if (operand.LikeType is { } likeType)
            seen.Add(likeType);

        var distinct = seen.InNameOrder().ToList();
        if (distinct.Count > RunTimeTypes.MaxKnown)
            return [];
        return distinct.Where(staticTypes.AlwaysLoads).SelectMany(type => staticTypes.Exactly(type)?.Known ?? []).Distinct();
    }
}

using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>
/// Chooses among overloads as the runtime binder does. We cannot ask Roslyn: it prefers overloads that the binder does not see
/// (<c>params</c> spans, <c>in</c> parameters, priorities), and drops some that the binder picks and then rejects.
/// <para>
/// The steps are those of C#: keep the applicable overloads, drop those of base types, and take the one that is better than all others.
/// Where an unknown argument decides, the verdict lists every overload that may be called.
/// </para>
/// </summary>
internal static class OverloadResolution
{
    /// <summary>Resolves a call. The verdict is remembered with <paramref name="group"/>, which must not change afterwards.</summary>
    public static Verdict Resolve(
        Conversions conversions,
        IReadOnlyList<FoundMember> group,
        ImmutableArray<ITypeSymbol> typeArguments,
        ImmutableArray<Operand> arguments
    )
    {
        var cache = conversions.Caches.Resolutions.GetOrAdd(new(group, typeArguments), static _ => new());
        var known = cache.Find(operation: null, arguments);
        return known ?? cache.Add(operation: null, arguments, ResolveAnew(conversions, group, typeArguments, arguments));
    }

    private static Verdict ResolveAnew(
        Conversions conversions,
        IReadOnlyList<FoundMember> group,
        ImmutableArray<ITypeSymbol> typeArguments,
        ImmutableArray<Operand> arguments
    )
    {
        if (group.Any(found => found.DeclaredParameters.Any(OptionalParameters.HasUnreadableDefault)))
            return Verdict.Unknown;

        var applicability = new Applicability(conversions, typeArguments, arguments);
        var applicable = new List<Overload>();
        var failures = new List<Failed>();
        foreach (var candidate in group)
        {
            var verdict = applicability.Of(candidate);
            if (verdict is Bound bound)
                applicable.AddRange(bound.Overloads);
            else if (applicable.Count == 0)
                failures.Add((Failed)verdict);
        }

        if (applicable.Count == 0)
            return ClosestFailure(failures) with { Candidates = [.. group.Select(found => found.Override)] };
        if (applicable.Count > 1)
            RemoveHidden(applicable);
        return applicable.Count == 1 ? Chosen(conversions, applicable[0]) : ChooseBest(conversions, applicable, arguments);
    }

    /// <summary>An overload that surely applies hides all those of its type's supertypes, even better ones.</summary>
    private static void RemoveHidden(List<Overload> applicable)
    {
        var certainOwners = applicable
            .Where(overload => overload.IsCertain)
            .Select(overload => overload.Member.ContainingType)
            .Distinct<ITypeSymbol>(SymbolEqualityComparer.Default)
            .ToList();
        applicable.RemoveAll(overload => certainOwners.Any(owner => MemberLookup.Hides(owner, overload.Member.ContainingType)));
    }

    private static Verdict ChooseBest(Conversions conversions, List<Overload> applicable, ImmutableArray<Operand> arguments)
    {
        if (!applicable.All(overload => overload.IsCertain))
            return AnyOf(conversions, applicable);

        // The binder's tie-breaking misorders parameters when names reorder the arguments, so such a tie stays open.
        var betterness = new Betterness(conversions, arguments);
        var isReordered = applicable.Any(overload => Reorders(overload, arguments));
        var best = Betterness.Best(applicable, isReordered ? betterness.CompareConversions : betterness.Compare);
        if (best is not null)
            return Chosen(conversions, best);

        // The object behind an interface has one method where two base interfaces declare the same.
        var owner = applicable[0].Member.ContainingType;
        var hasSeveralOwners = applicable.Any(overload => !SymbolEqualityComparer.Default.Equals(overload.Member.ContainingType, owner));
        if (isReordered || hasSeveralOwners)
            return AnyOf(conversions, applicable);
        return new Failed(Failure.Ambiguous) { Candidates = [.. applicable.Select(overload => overload.Member)] };
    }

    private static bool Reorders(Overload overload, ImmutableArray<Operand> arguments)
    {
        for (var i = 0; i < arguments.Length; i++)
        {
            if (arguments[i].Name is not null && overload.Arguments[i].Ordinal != i)
                return true;
        }

        return false;
    }

    /// <summary>As in C# 4, a generic method's constraints are checked after it has been chosen, and no other overload steps in.</summary>
    private static Verdict Chosen(Conversions conversions, Overload overload)
    {
        if (overload.Member is IMethodSymbol { Arity: > 0 } generic && !Constraints.Hold(conversions, generic))
            return new Failed(Failure.TypeArgumentConstraint) { Member = generic };
        return new Bound(overload.Member.ValueType()) { Overloads = [overload] };
    }

    private static Bound AnyOf(Conversions conversions, List<Overload> overloads)
    {
        var type = overloads[0].Member.ValueType();
        var haveOneType = overloads.All(overload => conversions.Same(overload.Member.ValueType(), type));
        return new Bound(haveOneType ? type : null) { Overloads = [.. overloads] };
    }

    /// <summary>
    /// The failure to report. It blames one argument only if that argument fails each of the overloads that
    /// came closest.
    /// </summary>
    private static Failed ClosestFailure(List<Failed> failures)
    {
        var progress = failures.Max(Progress);
        var closest = failures.FindAll(failure => Progress(failure) == progress);
        if (closest.Count == 1)
            return closest[0];
        if (closest.Find(failure => failure.Reason == Failure.InParameter) is { } unsupported)
            return unsupported;

        var first = closest[0];
        var failAlike = closest.All(failure => failure.Argument == first.Argument && failure.Reason == first.Reason);
        return new Failed(Failure.NoOverload) { Member = first.Member, Argument = failAlike ? first.Argument : null };
    }

    /// <summary>How far an overload came. One with the wrong number or names of arguments is the least likely to be meant.</summary>
    private static int Progress(Failed failure) =>
        failure.Reason switch
        {
            Failure.TypeArgumentCount or Failure.ArgumentCount or Failure.ArgumentName => 0,
            Failure.ParamsCollection => 1,
            _ => 2,
        };
}

using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>
/// Chooses among overloads as the runtime binder does. Roslyn cannot be asked: it prefers overloads that the binder
/// does not see (<c>params</c> spans, <c>in</c> parameters, priorities) and drops some that the binder picks and then rejects.
/// </summary>
internal static class OverloadResolution
{
    public static Verdict Resolve(
        Conversions conversions,
        IReadOnlyList<FoundMember> group,
        ImmutableArray<ITypeSymbol> typeArguments,
        ImmutableArray<Operand> arguments
    )
    {
        if (group.Any(found => found.Member.Parameters().Any(OptionalParameters.HasUnreadableDefault)))
            return Verdict.Unknown;

        var applicability = new Applicability(conversions, typeArguments, arguments);
        var verdicts = group.Select(applicability.Of).ToList();
        var applicable = verdicts.OfType<Bound>().SelectMany(bound => bound.Overloads).ToList();
        if (applicable.Count == 0)
            return ClosestFailure([.. verdicts.OfType<Failed>()]) with { Candidates = [.. group.Select(found => found.Override)] };

        applicable =
        [
            .. applicable.Where(overload =>
                !applicable.Any(other => other.IsCertain && MemberLookup.Hides(other.Member.ContainingType, overload.Member.ContainingType))
            ),
        ];
        if (applicable.Count == 1)
            return Chosen(conversions, applicable[0]);
        if (!applicable.All(overload => overload.IsCertain))
            return AnyOf(conversions, applicable);

        // The binder's tie-breaking misorders parameters when names reorder the arguments.
        var betterness = new Betterness(conversions, arguments);
        var isReordered = applicable.Any(overload =>
            overload.Arguments.Where((argument, i) => arguments[i].Name is not null && argument.Ordinal != i).Any()
        );
        int ByConversionsAlone(Overload left, Overload right) =>
            betterness.Compare(
                [.. left.Arguments.Select(argument => argument.Type)],
                [.. right.Arguments.Select(argument => argument.Type)]
            );
        if (Betterness.Best(applicable, isReordered ? ByConversionsAlone : betterness.Compare) is { } best)
            return Chosen(conversions, best);

        // The object behind an interface has one method where two base interfaces declare the same.
        return
            isReordered
            || applicable.Any(overload =>
                !SymbolEqualityComparer.Default.Equals(overload.Member.ContainingType, applicable[0].Member.ContainingType)
            )
            ? AnyOf(conversions, applicable)
            : new Failed(Failure.Ambiguous) { Candidates = [.. applicable.Select(overload => overload.Member)] };
    }

    private static Verdict Chosen(Conversions conversions, Overload overload) =>
        overload.Member is IMethodSymbol { Arity: > 0 } generic && !Constraints.Hold(conversions, generic)
            ? new Failed(Failure.TypeArgumentConstraint) { Member = generic }
            : AnyOf(conversions, [overload]);

    private static Bound AnyOf(Conversions conversions, List<Overload> overloads)
    {
        var type = overloads[0].Member.ValueType();
        return new Bound(overloads.All(overload => conversions.Same(overload.Member.ValueType(), type)) ? type : null)
        {
            Overloads = [.. overloads],
        };
    }

    /// <summary>Blames one argument only when every overload that has the right shape trips over it.</summary>
    private static Failed ClosestFailure(List<Failed> failures)
    {
        var shaped = failures
            .Where(failure => failure.Reason is not (Failure.TypeArgumentCount or Failure.ArgumentCount or Failure.ArgumentName))
            .ToList();
        var ordinary = shaped.Where(failure => failure.Reason != Failure.ParamsCollection).ToList();
        var closest =
            ordinary.Count > 0 ? ordinary
            : shaped.Count > 0 ? shaped
            : failures;
        if (closest is [var only])
            return only;
        if (closest.FirstOrDefault(failure => failure.Reason == Failure.InParameter) is { } unsupported)
            return unsupported;

        var sharesArgument = closest.All(failure => failure.Argument == closest[0].Argument && failure.Reason == closest[0].Reason);
        return new Failed(Failure.NoOverload) { Member = closest[0].Member, Argument = sharesArgument ? closest[0].Argument : null };
    }
}

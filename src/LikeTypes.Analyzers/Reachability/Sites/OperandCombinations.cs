using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;

namespace LikeTypes.Analyzers.Reachability.Sites;

internal static class OperandCombinations
{
    /// <summary>
    /// Calls <paramref name="action"/> with each combination of the operands' types as they arrive, and with null when
    /// one may have any type, until it returns false.
    /// </summary>
    public static void WatchCombinations(this ImmutableArray<SiteOperand> operands, Site site, Func<ImmutableArray<Operand>?, bool> action)
    {
        var seen = operands.Select(operand => operand.IsDynamic ? [] : new List<Operand> { operand.Operand }).ToList();
        var goesOn = !operands.All(operand => !operand.IsDynamic) || action([.. operands.Select(operand => operand.Operand)]);
        foreach (var position in Enumerable.Range(0, operands.Length).Where(position => operands[position].IsDynamic))
        {
            var given = operands[position];
            given.Values!.Watch(arrival =>
            {
                if (arrival.IsAnyType)
                    action(null);
                var operand = arrival.Type is { } type ? Operand.Of(site.Sees(type)) : Operand.Null;
                if (!goesOn || arrival.IsAnyType || operand.IsUnknown || seen[position].Contains(operand = operand.PassedAs(given.Operand)))
                    return;

                seen[position].Add(operand);
                goesOn = seen.Select((known, i) => i == position ? [operand] : known)
                    .Combinations()
                    .All(combination => action(combination));
            });
        }
    }
}

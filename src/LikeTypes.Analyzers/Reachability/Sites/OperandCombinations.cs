using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>
/// Gives each combination of some operands' types once: a type that arrives is combined with those that the others have so far.
/// </summary>
/// <param name="site">The site.</param>
/// <param name="operands">Some of its operands.</param>
/// <param name="tryCombination">Takes one combination, and gives false if it wants no more.</param>
/// <param name="onAnyType">Is called when an operand may have any type.</param>
internal sealed class OperandCombinations(
    Site site,
    ImmutableArray<SiteOperand> operands,
    Func<ImmutableArray<Operand>, bool> tryCombination,
    Action onAnyType
)
{
    private readonly List<Operand>[] _choices = new List<Operand>[operands.Length];
    private readonly HashSet<(int Position, Operand Operand)> _known = [];
    private bool _wantsMore = true;

    public void Start()
    {
        for (var position = 0; position < operands.Length; position++)
            _choices[position] = operands[position].IsDynamic ? [] : [operands[position].Operand];

        if (!operands.Any(operand => operand.IsDynamic))
            tryCombination([.. operands.Select(operand => operand.Operand)]);
        foreach (var position in Enumerable.Range(0, operands.Length).Where(position => operands[position].IsDynamic))
            operands[position].Values!.Watch(arrival => Add(position, arrival));
    }

    private void Add(int position, Arrival arrival)
    {
        if (arrival.IsAnyType)
        {
            onAnyType();
            return;
        }

        if (!_wantsMore)
            return;
        var operand = arrival.Type is null ? Operand.Null : Operand.Of(site.Sees(arrival.Type));
        if (operand.IsUnknown)
            return;
        operand = operand.PassedAs(operands[position].Operand);
        if (!_known.Add((position, operand)))
            return;

        _choices[position].Add(operand);
        var withNewType = _choices.Select((choices, i) => i == position ? [operand] : choices);
        _wantsMore = withNewType.Combinations().All(tryCombination);
    }
}

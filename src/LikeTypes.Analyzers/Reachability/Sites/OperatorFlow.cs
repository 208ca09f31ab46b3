using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>Follows values through the site of an operator.</summary>
internal sealed class OperatorFlow(TypeFlow flow, Guesses guesses, OperatorBinder operators, Site site)
{
    // Past this, the result is taken to be of any type.
    private const int MaxCombinations = 1024;

    private int _combinations;

    public void Start()
    {
        if (site.IsCondition())
            return;

        var @operator = site.Operator();
        if (site.Operands.Any(operand => operand.LikeType is not null))
            site.Results.Add(Arrival.Declared);
        site.Operands.WatchCombinations(site, operands =>
        {
            if (operands is { } known && ++_combinations <= MaxCombinations)
                Apply(@operator, known);
            else if (@operator.IsComparison)
                site.Results.Add(Arrival.Exactly(flow.Conversions.Compilation.GetSpecialType(SpecialType.System_Boolean)));
            else
                site.Results.Include(Doubt());
            return _combinations <= MaxCombinations;
        });
    }

    /// <summary>A result is unseen only if an operand is that the user has not vouched for.</summary>
    private TypeSet Doubt() =>
        flow.Queue.SetOf(
            _combinations > MaxCombinations
            || site.Operands.Any(operand =>
                operand.IsDynamic && operand.Values!.Has(Arrival.Unseen) && !guesses.HasDeclaredTypes(site, operand)
            )
                ? Arrival.Unseen
                : Arrival.Declared
        );

    private void Apply(Operator @operator, ImmutableArray<Operand> operands)
    {
        var verdict = operators.Apply(@operator, operands);
        if (verdict is Bound { Type: { } result } bound)
        {
            var arguments = bound
                .Member?.Parameters()
                .Zip(site.Operands, (parameter, operand) =>
                    new FlowingArgument(parameter, parameter.Type, flow.Objects.Convert(operand.Values, operand.Type, parameter.Type))
                );
            var place = bound.Member is null
                ? null
                : flow.Members.Use(
                    bound.Member,
                    () => operands[0].Type is { } type ? flow.Objects.ContentsOf(type) : null,
                    [.. arguments!]
                );
            site.Results.Include(flow.Objects.Boxed(place, result));
        }
        else if (operands[0].Type is { } type && type.IsDynamicObject())
        {
            new DynamicObjectFlow(flow, site, _ => { }).Ask(type);
        }
        else
        {
            site.Results.Add(verdict is Failed || operands.Any(operand => operand.IsNull) ? Arrival.Nothing : Arrival.Declared);
        }
    }
}

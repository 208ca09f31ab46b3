using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>
/// Follows the calls of one site whose type arguments depend on a dynamic argument, as in <c>Wrap((dynamic)x)</c>. It binds
/// the call on each combination of the arguments' types.
/// </summary>
internal sealed class GenericCallFlow(SiteFlow sites, Site site, WorkBudget.Allowance allowance)
{
    private int _combinations;

    private TypeFlow Flow => sites.Flow;

    /// <summary>Whether an overload's type arguments are still to be inferred.</summary>
    public static bool IsUndecided(Overload overload) => overload.Member is IMethodSymbol method && method.HasOpenTypeArguments();

    /// <param name="receiver">The type that has the overloads.</param>
    /// <param name="overloads">All overloads that may apply.</param>
    /// <param name="call">Takes each overload that is chosen, with its type arguments.</param>
    public void Start(ITypeSymbol receiver, ImmutableArray<Overload> overloads, Action<Overload> call)
    {
        var generic = overloads.Where(IsUndecided).Select(overload => overload.Member).ToList();

        // A call such as Assert.Equal(a, b) has no result and calls no method of the project. It can only move objects between
        // containers.
        var onlyContainersMatter =
            !site.IsResultUsed && generic.All(method => !Flow.Catalog.IsInProject(method) && !method.PassesObjects());
        bool TryCombination(ImmutableArray<Operand> arguments)
        {
            var isSkipped = onlyContainersMatter && !arguments.Any(IsContainer);
            if (++_combinations > FlowLimits.InferenceCombinations || !allowance.TrySpend(isSkipped ? 0 : overloads.Length))
            {
                GiveUp(generic);
                return false;
            }

            if (!isSkipped)
                Bind(receiver, arguments, call);
            return true;
        }

        new OperandCombinations(site, site.Arguments, TryCombination, AddResultOfAnyType).Start();
    }

    private static bool IsContainer(Operand argument) =>
        argument.Type is { SpecialType: SpecialType.None or SpecialType.System_Object } type
        && (type.HoldsObjects() || type.AllInterfaces.Any(contract => contract.HoldsObjects()));

    private void Bind(ITypeSymbol receiver, ImmutableArray<Operand> arguments, Action<Overload> call)
    {
        if (site.Bind(receiver, arguments) is not Bound { Overloads: [var chosen] } || IsUndecided(chosen))
        {
            site.Results.Add(Arrival.Nothing);
            return;
        }

        if (chosen.Member is IMethodSymbol { Arity: > 0 } method)
            Flow.Composed.NoteComposed(method.ConstructedFrom.ReturnType, method.ReturnType);
        call(chosen);
    }

    private void AddResultOfAnyType()
    {
        var isExpected = site.Arguments.All(argument => !argument.IsDynamic || sites.Guesses.HasExpectedTypes(site, argument));
        site.Results.Add(isExpected ? Arrival.Expected : Arrival.Unseen);
    }

    /// <summary>Stops combining. The stub may still call the methods with other types, so the sites in them must expect any.</summary>
    private void GiveUp(List<ISymbol> methods)
    {
        site.Results.Add(Arrival.Unseen);
        foreach (var method in methods.Where(Flow.Catalog.IsInProject))
            Flow.Members.AddUnseenArguments(method);
    }
}

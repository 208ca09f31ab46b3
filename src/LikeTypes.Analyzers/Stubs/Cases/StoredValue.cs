using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>Plans the conversion of the value that a site stores, which is its last operand.</summary>
internal sealed class StoredValue(SiteCases cases)
{
    private Planning Planning => cases.Planning;

    private Site Site => cases.Site;

    private int Position => Site.Operands.Length - 1;

    public List<StubCase> Cases(ITypeSymbol type, bool isGuess, Func<Fragment, StubCase?> write) =>
        Cases(type, isGuess, value => write(value) is { } call ? [call] : new List<StubCase>());

    /// <summary>The cases that <paramref name="write"/> makes of the value, once it has the type of its place.</summary>
    public List<StubCase> Cases(ITypeSymbol type, bool isGuess, Func<Fragment, List<StubCase>> write)
    {
        var choices = Choices(type).Select(value => ImmutableArray.Create(value));
        var conversions = new CombinationSearch(cases, Position, values => Convert(values[0], type)).Run(choices, isGuess);

        var found = new List<StubCase>();
        foreach (var conversion in conversions)
        {
            var stores = write(conversion.Expression!);
            found.AddRange(stores.Select(store => store.When(conversion.Tests)));

            // For an indexer, the search over the indexes has noted the gap.
            if (stores.Count == 0 && !isGuess && Site.Kind != SiteKind.SetIndex)
                cases.Gaps.Add(GapKind.NoCase, type);
        }

        return found;
    }

    private List<Value> Choices(ITypeSymbol type)
    {
        if (!Site.Operands[Position].IsDynamic)
            return new ArgumentChoices(cases, Position, [type]).All();

        // A compound assignment casts its value.
        var isCast = Site.Options.HasFlag(SiteOptions.Compound);
        var options = isCast ? SiteOptions.Explicit | (Site.Options & SiteOptions.Checked) : SiteOptions.None;
        return [Planning.Converters.Into(cases, Position, type, options)];
    }

    private Attempt Convert(Value value, ITypeSymbol type)
    {
        var conversion = Planning.Conversions.Implicit(value.Operand, type);
        if (Planning.Converting.Write(value, type, conversion) is not { } code)
            return new(null, conversion.MayExist);
        return new(StubCase.Returning(code).When(Planning.Converting.UnseenCodeTests(value, type)));
    }
}

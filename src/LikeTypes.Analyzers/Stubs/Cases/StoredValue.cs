using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>Plans the conversion of the value that a site stores, which is its last operand.</summary>
internal sealed class StoredValue(SiteCases cases)
{
    private Site Site => cases.Site;

    private int Position => Site.Operands.Length - 1;

    public List<StubCase> Cases(ITypeSymbol type, bool isGuess, Func<Fragment, StubCase?> write) =>
        Cases(type, isGuess, value => write(value) is { } call ? [call] : Enumerable.Empty<StubCase>());

    /// <summary>The cases that <paramref name="write"/> makes of the value, once it has the type of its place.</summary>
    public List<StubCase> Cases(ITypeSymbol type, bool isGuess, Func<Fragment, IEnumerable<StubCase>> write)
    {
        var (planning, operand) = (cases.Planning, Site.Operands[Position]);

        // A compound assignment casts its value.
        var options = Site.Options.HasFlag(SiteOptions.Compound)
            ? SiteOptions.Explicit | (Site.Options & SiteOptions.Checked)
            : SiteOptions.None;
        List<Value> choices = operand.IsDynamic
            ? planning.Converters.Into(cases, Position, type, options) is { } converted
                ? [converted]
                : []
            : new ArgumentChoices(cases, Position, [type]).All();
        (Verdict, StubCase?) Convert(ImmutableArray<Value> values)
        {
            var conversion = planning.Conversions.Implicit(values[0].Operand, type);
            var code = planning.Converting.Write(values[0], type, conversion);
            return (
                conversion.MayExist ? Verdict.Unknown : new Failed(Failure.NoConversion),
                code is null ? null : new([.. planning.Converting.Guards(values[0], type)], code)
            );
        }

        var stores = cases
            .Search(Position, new[] { choices }.Combinations(), Convert, isGuess)
            .Select(value => write(value.Expression!).Select(call => call.When(value.Tests)).ToList())
            .ToList();
        if (!isGuess && Site.Kind != SiteKind.SetIndex && stores.Any(written => written.Count == 0))
            cases.Gaps.Note(new(GapKind.NoCase, type));
        return [.. stores.SelectMany(written => written)];
    }
}

using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>Plans the reads and writes of an array's elements.</summary>
internal sealed class ArrayCases(SiteCases cases, IArrayTypeSymbol array)
{
    // The binder takes the first of these that an index converts to.
    private static readonly SpecialType[] IndexTypes =
    [
        SpecialType.System_Int32,
        SpecialType.System_UInt32,
        SpecialType.System_Int64,
        SpecialType.System_UInt64,
    ];

    private Planning Planning => cases.Planning;

    public List<StubCase> Plan(bool isGuess)
    {
        if (
            cases.Site.Arguments.Any(index => index.Name is not null || index.RefKind != RefKind.None)
            || array.ElementType.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer
        )
            return [];

        List<ITypeSymbol> targets = [.. IndexTypes.Select(Planning.Special)];
        var choices = cases.Site.Arguments.Select((_, i) => new ArgumentChoices(cases, i + 1, targets).All()).ToList();
        IEnumerable<StubCase> Use(Fragment? stored) =>
            cases.Search(1, choices.Combinations(), values => Attempt(values, targets, stored), isGuess);
        return cases.Site.Kind == SiteKind.SetIndex ? new StoredValue(cases).Cases(array.ElementType, isGuess, Use) : [.. Use(null)];
    }

    private (Verdict, StubCase?) Attempt(ImmutableArray<Value> values, List<ITypeSymbol> targets, Fragment? stored)
    {
        var chosen = values
            .Select(value => targets.FirstOrDefault(target => Planning.Conversions.Implicit(value.Operand, target).MayExist))
            .ToList();
        if (chosen.Any(type => type is null))
            return (new Failed(Failure.ArgumentType), null);

        var indexes = values
            .Zip(chosen, (value, type) => Planning.Converting.Implicit(value, type!) is not { } index ? null
                : type!.SpecialType == SpecialType.System_Int32 ? index
                : Fragment.Of($"checked((int)unchecked({index}))"))
            .ToList();
        return (
            Verdict.Unknown,
            indexes.Contains(null)
                ? null
                : cases
                    .Giving(Element(Fragment.List(indexes!), stored), array.ElementType)
                    .When(values.SelectMany((value, i) => Planning.Converting.Guards(value, chosen[i]!)))
        );
    }

    private StubCase Element(Fragment indexes, Fragment? stored)
    {
        if (Planning.Names.Of(array) is { } type)
            return StubCase.Giving($"(({type})target)[{indexes}]{(stored is null ? Fragment.Empty : Fragment.Of($" = {stored}"))}");
        return stored is null
            ? StubCase.Giving($"((Array)target).GetValue({indexes})")
            : new([], Fragment.Variable("stored"))
            {
                Steps =
                [
                    $"var indexes = new[] {{ {indexes} }};",
                    $"object stored = {stored};",
                    $"((Array)target).SetValue(stored, indexes);",
                ],
            };
    }
}

using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>Plans the reads and writes of an array's elements.</summary>
internal sealed class ArrayCases(SiteCases cases, IArrayTypeSymbol array)
{
    // The position of the first index among the site's operands. The array comes before it.
    private const int FirstIndex = 1;

    // The binder takes the first of these that an index converts to.
    private readonly List<ITypeSymbol> _indexTypes =
    [
        cases.Planning.Special(SpecialType.System_Int32),
        cases.Planning.Special(SpecialType.System_UInt32),
        cases.Planning.Special(SpecialType.System_Int64),
        cases.Planning.Special(SpecialType.System_UInt64),
    ];

    private Planning Planning => cases.Planning;

    public List<StubCase> Plan(bool isGuess)
    {
        var hasPlainIndexes = cases.Site.Arguments.All(index => index is { Name: null, RefKind: RefKind.None });
        if (!hasPlainIndexes || array.ElementType.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer)
            return [];

        var choices = cases.Site.Arguments.Select((_, i) => new ArgumentChoices(cases, FirstIndex + i, _indexTypes).All()).ToList();
        List<StubCase> Search(Fragment? stored) =>
            new CombinationSearch(cases, FirstIndex, values => Try(values, stored)).Run(choices.Combinations(), isGuess);

        return cases.Site.Kind == SiteKind.SetIndex
            ? new StoredValue(cases).Cases(array.ElementType, isGuess, Search)
            : Search(stored: null);
    }

    private Attempt Try(ImmutableArray<Value> values, Fragment? stored)
    {
        var indexes = new List<Fragment?>();
        var unseenCodeTests = new List<Fragment>();
        foreach (var value in values)
        {
            if (_indexTypes.Find(target => Planning.Conversions.Implicit(value.Operand, target).MayExist) is not { } type)
                return Attempt.Fails;
            indexes.Add(AsIndex(value, type));
            unseenCodeTests.AddRange(Planning.Converting.UnseenCodeTests(value, type));
        }

        if (Fragment.AllOrNull(indexes) is not { } written)
            return Attempt.NoCase;

        var element = stored is null ? Read(Fragment.List(written)) : Write(Fragment.List(written), stored);
        return new(cases.WithResultType(element, array.ElementType).When(unseenCodeTests));
    }

    private Fragment? AsIndex(Value value, ITypeSymbol type)
    {
        var index = Planning.Converting.Implicit(value, type);
        if (index is null || type.SpecialType == SpecialType.System_Int32)
            return index;
        return $"checked((int)unchecked({index}))";
    }

    private StubCase Read(Fragment indexes)
    {
        if (Planning.Names.Of(array) is { } type)
            return StubCase.Returning($"(({type})target)[{indexes}]");
        return StubCase.Returning($"((Array)target).GetValue({indexes})");
    }

    private StubCase Write(Fragment indexes, Fragment value)
    {
        if (Planning.Names.Of(array) is { } type)
            return StubCase.Returning($"(({type})target)[{indexes}] = {value}");

        // The indexes are converted before the value.
        var stored = Fragment.Variable("stored");
        return new([], stored)
        {
            Steps =
            [
                $"var indexes = new[] {{ {indexes} }};",
                $"object {stored} = {value};",
                $"((Array)target).SetValue({stored}, indexes);",
            ],
        };
    }
}

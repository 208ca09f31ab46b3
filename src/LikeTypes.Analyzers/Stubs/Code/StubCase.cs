using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>When all the tests hold, the steps and then the expression do what the runtime binder would.</summary>
/// <param name="Tests">The conditions. Only the last may have a side effect.</param>
/// <param name="Expression">The result; null where there is none.</param>
internal sealed record StubCase(EquatableArray<Fragment> Tests, Fragment? Expression)
{
    private static readonly EquatableArray<Fragment> None = [];

    /// <summary>Statements. None of them returns, so that a case can be moved to a method with another result.</summary>
    public EquatableArray<Fragment> Steps { get; init; } = None;

    /// <summary>For a case that takes a class with its subclasses, the number of classes from it up to object.</summary>
    public int Depth { get; init; }

    /// <summary>Whether the runtime binder's rule for the same operands is faster.</summary>
    public bool IsSlow { get; init; }

    /// <summary>In a view's site, the result as the type that the view declares, where the member's own type converts to that.</summary>
    public Fragment? Typed { get; init; }

    /// <summary>False if a test that it needs could not be written.</summary>
    public bool CanApply => !Tests.Contains(Fragment.False);

    public IEnumerable<Fragment> Code => Tests.Concat(Steps).Append(Expression ?? Fragment.Empty);

    public static StubCase Returning(Fragment expression) => new(None, expression);

    public bool Has(CodeFacts facts) => Expression?.Has(facts) == true || AnyHas(Tests, facts) || AnyHas(Steps, facts);

    /// <summary>The same case behind some more tests, which come first.</summary>
    public StubCase When(IEnumerable<Fragment> tests)
    {
        // There are seldom more than a few, which a list searches faster than a set is made.
        var all = new List<Fragment>();
        foreach (var test in tests.Concat(Tests))
        {
            if (!all.Contains(test))
                all.Add(test);
        }

        return all.Count == 0 ? this : this with { Tests = new([.. all]) };
    }

    public StubCase Without(Func<Fragment, bool> isDropped) => this with { Tests = [.. Tests.Where(test => !isDropped(test))] };

    /// <summary>The same call or assignment, as a statement.</summary>
    public StubCase WithoutResult() =>
        this with
        {
            Steps = Expression is { IsVariable: false } ? [.. Steps, $"{Expression};"] : Steps,
            Expression = null,
        };

    /// <summary>The same case in a method that returns true for it, and that gives the result in a variable if there is one.</summary>
    public StubCase Reporting(string? variable)
    {
        var steps = variable is null ? WithoutResult().Steps : [.. Steps, $"{variable} = {Expression ?? Fragment.Null};"];
        return new(Tests, Fragment.True) { Steps = steps };
    }

    private static bool AnyHas(EquatableArray<Fragment> code, CodeFacts facts)
    {
        foreach (var fragment in code)
        {
            if (fragment.Has(facts))
                return true;
        }

        return false;
    }
}

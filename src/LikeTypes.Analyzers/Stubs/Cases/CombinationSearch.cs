using System.Globalization;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>What came of one combination of operands.</summary>
/// <param name="Case">Its case, if one can be written.</param>
/// <param name="MayWork">Whether the operation may succeed on them, so that the lack of a case is a gap.</param>
internal readonly record struct Attempt(StubCase? Case, bool MayWork = true)
{
    /// <summary>The operation throws on these operands.</summary>
    public static Attempt Fails => new(null, MayWork: false);

    /// <summary>The operation may work, and no case can be written.</summary>
    public static Attempt NoCase => new(null);
}

/// <summary>Tries each combination of what some neighbouring operands may be.</summary>
/// <param name="cases">The site's cases.</param>
/// <param name="first">The position of the first of those operands in the site. The receiver, if there is one, is at 0.</param>
/// <param name="attempt">Binds one combination, and writes its case if it can.</param>
internal sealed class CombinationSearch(SiteCases cases, int first, Func<ImmutableArray<Value>, Attempt> attempt)
{
    // With several dynamic operands the combinations multiply; the likeliest come first.
    private const int MaxCombinations = 4096;
    private const int MaxGuessedCombinations = 256;

    // Where the runtime binder takes the rest, the product of several operands' types is not worth more cases than this.
    private const int MaxLikelyCombinations = 64;

    // Another assembly's method does not dispatch on this project's classes, and each of its cases needs tests of that assembly.
    private const int MaxForeignCombinations = 8;

    /// <param name="combinations">What the operands may be.</param>
    /// <param name="isGuess">Whether the receiver is only a guess, so that nothing is lost where no case can be written.</param>
    public List<StubCase> Run(IEnumerable<ImmutableArray<Value>> combinations, bool isGuess = false)
    {
        var byIsGuess = combinations.Take(MaxCombinations + 1).ToLookup(HasGuess);
        var knownCount = byIsGuess[false].Count();
        if (!isGuess && knownCount > MaxGuessedCombinations && knownCount + byIsGuess[true].Count() > MaxCombinations)
            cases.Gaps.Add(GapKind.TooManyCases);

        var limit = CasesWorthWriting();
        var found = new List<StubCase>();
        foreach (var chosen in byIsGuess[false].Concat(byIsGuess[true].Take(MaxGuessedCombinations)))
        {
            if (found.Count == limit)
                break;

            cases.Planning.CancellationToken.ThrowIfCancellationRequested();
            var (result, values) = TryWithConstants([.. chosen.Select(AsPassed)]);
            if (result.Case is { CanApply: true } call)
            {
                for (var i = 0; i < chosen.Length; i++)
                    cases.Gaps.Serve(first + i, chosen[i].Operand.Type);
                found.Add(call.When(values.SelectMany(value => value.Tests)));
            }
            else if (result.MayWork && !isGuess && !HasGuess(chosen))
            {
                cases.Gaps.Add(GapKind.NoCase, [.. chosen.Select(value => value.Operand.Type)]);
            }
        }

        return found;
    }

    private static bool HasGuess(ImmutableArray<Value> values) => values.Any(value => value.IsGuess);

    private static Value WithValue(Value value, object constant) => value with { Operand = value.Operand with { Constant = constant } };

    private static object ZeroLike(object constant) => Convert.ChangeType(0, constant.GetType(), CultureInfo.InvariantCulture);

    // The value of an int or a long decides what it converts to. For other numbers, only zero or not zero matters.
    private static Fragment ValueTest(int position, object constant)
    {
        var variable = StubVariables.Operand(position);
        if (constant is int or long)
            return $"{variable} == {Convert.ToString(constant, CultureInfo.InvariantCulture)}";
        return $"{variable} {(constant.Equals(ZeroLike(constant)) ? "==" : "!=")} 0";
    }

    private int CasesWorthWriting()
    {
        var site = cases.Site;
        if (cases.IsExhaustive || site.Operands.Skip(first).Count(operand => operand.IsDynamic) <= 1)
            return int.MaxValue;

        var isForeign = site is { HasReceiver: true, First.IsTyped: true } && !cases.Planning.Catalog.IsInProject(site.StaticReceiver);
        return isForeign ? MaxForeignCombinations : MaxLikelyCombinations;
    }

    private SiteOperand OperandAt(int index) => cases.Site.Operands[first + index];

    private Value AsPassed(Value value, int index) => value with { Operand = value.Operand.PassedAs(OperandAt(index).Operand) };

    /// <summary>
    /// A site's key says that an operand is constant, but not its value, and the value can decide: 200 converts to a byte and 300
    /// does not. Zero converts to the most types and a variable to the fewest, so where those two get the same case, the value cannot
    /// matter. Elsewhere the case tests it.
    /// </summary>
    private (Attempt Result, ImmutableArray<Value> Values) TryWithConstants(ImmutableArray<Value> values)
    {
        if (!Enumerable.Range(0, values.Length).Any(index => OperandAt(index).IsNumericConstant))
            return (attempt(values), values);

        // The case of a typed copy serves only one site, so it need test nothing.
        if (cases.Site.Operands.Any(operand => operand is { IsNumericConstant: true, IsExact: true }))
        {
            var exact = ChangeConstants(values, (value, constant, _) => WithValue(value, constant));
            return (attempt(exact), exact);
        }

        var general = attempt(values);
        var zeros = ChangeConstants(values, (value, constant, _) => WithValue(value, ZeroLike(constant)));
        var forZero = attempt(zeros);
        if (general.Case is not null && general.Case == forZero.Case)
            return (general, values);

        cases.DependsOnConstants = true;
        var tested = ChangeConstants(values, (value, constant, position) =>
            WithValue(value, constant) with
            {
                Tests = [ValueTest(position, constant)],
            }
        );
        return (attempt(tested), tested);
    }

    private ImmutableArray<Value> ChangeConstants(ImmutableArray<Value> values, Func<Value, object, int, Value> change)
    {
        Value Changed(Value value, int index) =>
            OperandAt(index).IsNumericConstant ? change(value, OperandAt(index).Constant!, first + index) : value;

        return [.. values.Select(Changed)];
    }
}

using System.Globalization;
using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>The cases of one site as they are found, and the reasons why they may not be enough.</summary>
internal sealed class SiteCases(Planning planning, StubMethods stub, Site site)
{
    /// <summary>Cases are tested one after another, and the first call compiles them all.</summary>
    public const int MaxCases = 1024;

    // With several dynamic operands the combinations multiply; the likeliest come first.
    private const int MaxCombinations = 4096;
    private const int MaxGuessedCombinations = 256;

    public Planning Planning => planning;

    public StubMethods Stub => stub;

    public Site Site => site;

    /// <summary>Cases for types that are in sight.</summary>
    public List<StubCase> Exact { get; } = [];

    /// <summary>Cases for all types that pass a test at run time. They are slower, and come last.</summary>
    public List<StubCase> General { get; } = [];

    public SiteGaps Gaps { get; } = new(planning);

    /// <summary>The static type of the last result that a case was written for.</summary>
    public ITypeSymbol? ResultType { get; private set; }

    /// <summary>A case whose result is of this type. For a view, it also gets the form that has the declared type.</summary>
    public StubCase Giving(StubCase call, ITypeSymbol type)
    {
        ResultType = type;
        if (
            site.View is not { Declared: { SpecialType: not SpecialType.System_Void } declared }
            || call.Expression is null
            || planning.Names.Of(declared) is null
        )
            return call;

        var value = new Value(
            Operand.Of(type.IsDynamic() ? planning.Compilation.ObjectType : type),
            $"({planning.Names.Erased(type)})({call.Expression})"
        );
        Fragment? typed =
            declared.IsViewOrNullableView() && !type.IsViewOrNullableView()
                ? (
                    type.IsObjectOrDynamic() || declared.IsNullable()
                        ? null
                        : Fragment.Of($"new {planning.Names.Of(declared)}((object)({call.Expression}))")
                )
            : type.BindsItself() && !planning.Conversions.IsSubtype(type, declared) ? null
            : planning.Converting.Implicit(value, declared);
        return call with { Typed = typed };
    }

    /// <summary>The types that are seen to reach an operand.</summary>
    public static IEnumerable<ITypeSymbol> Known(SiteOperand operand) =>
        operand.IsDynamic ? operand.Values!.Types(ArrivalKind.Exact).InNameOrder() : [];

    /// <summary>The types whose subtypes can reach an operand without being in sight.</summary>
    public static IEnumerable<ITypeSymbol> Open(SiteOperand operand) =>
        operand.IsDynamic ? operand.Values!.Types(ArrivalKind.Open).InNameOrder() : [];

    /// <summary>An operand whose static type decides, or the null constant.</summary>
    public Value Static(int position)
    {
        // The binder replaces any constant zero by the plain one: -0.0 loses its sign, and 0.00m its scale.
        var (variable, operand) = (Variables.Operand(position), site.Operands[position].Operand);
        return new(
            operand with
            {
                Constant = null,
            },
            operand.IsNull ? Fragment.Null
                : operand.Constant is float or double or decimal ? $"({variable} == 0 ? 0 : {variable})"
                : variable
        )
        {
            IsConstant = operand.Constant is not null,
        };
    }

    public Value Null(int position) =>
        Value.Null(Variables.Operand(position)) with
        {
            IsGuess = site.Operands[position].Values?.Has(Arrival.Null) != true,
        };

    /// <summary>An operand with exactly each of these run-time types, the known ones first.</summary>
    public IEnumerable<Value> Exactly(int position, IEnumerable<ITypeSymbol> known, IEnumerable<ITypeSymbol> guessed)
    {
        var (variable, operand) = (Variables.Operand(position), site.Operands[position]);
        var tried = new HashSet<ITypeSymbol>(SymbolEqualityComparer.Default);
        foreach (
            var (type, isGuess) in known
                .Select(type => (type, false))
                .Concat(guessed.Select(type => (type, true)))
                .Where(entry => entry.type.IsConcrete() && tried.Add(entry.type))
        )
        {
            if (
                (operand.IsTyped ? type : site.Sees(type)) is { } seen
                && planning.Handles.Exactly(variable, type, seen) is { Operand.IsUnknown: false } value
            )
                yield return value with
                {
                    IsGuess = isGuess,
                    Tests = operand.IsTyped ? value.Tests.Add($"{Variables.Site}.HasStaticType({position}, {variable})") : value.Tests,
                };
            else if (!isGuess)
                Gaps.Note(new(GapKind.NoCase, type));
        }
    }

    /// <summary>Tries each combination of the choices for some operands.</summary>
    /// <param name="first">The position of the first of them.</param>
    /// <param name="combinations">What they may be.</param>
    /// <param name="attempt">Binds one combination, and writes its case if it can.</param>
    /// <param name="isGuess">Whether the receiver is only a guess.</param>
    public IEnumerable<StubCase> Search(
        int first,
        IEnumerable<ImmutableArray<Value>> combinations,
        Func<ImmutableArray<Value>, (Verdict, StubCase?)> attempt,
        bool isGuess = false
    )
    {
        var all = combinations.Take(MaxCombinations + 1).ToLookup(values => values.Any(value => value.IsGuess));
        if (all[false].Count() + all[true].Count() > MaxCombinations && all[false].Count() > MaxGuessedCombinations && !isGuess)
            Gaps.Note(new(GapKind.TooManyCases));
        foreach (var chosen in all[false].Concat(all[true].Take(MaxGuessedCombinations)))
        {
            planning.CancellationToken.ThrowIfCancellationRequested();
            var (verdict, call, values) = WithConstants(
                first,
                [.. chosen.Select((value, i) => value with { Operand = value.Operand.PassedAs(site.Operands[first + i].Operand) })],
                attempt
            );
            if (call is not null && !call.Tests.Contains(UnseenCode.Never))
            {
                for (var i = 0; i < chosen.Length; i++)
                    Gaps.Serve(site.Operands[first + i], chosen[i].Operand.Type);
                yield return call.When(values.SelectMany(value => value.Tests));
            }
            else if (verdict is not Failed && !isGuess && !chosen.Any(value => value.IsGuess))
            {
                Gaps.Note(new(GapKind.NoCase, [.. chosen.Select(value => value.Operand.Type)]));
            }
        }
    }

    /// <summary>
    /// The key says that an operand is constant, but not its value. Zero converts to the most and a variable to the
    /// least, so where those two agree the value cannot matter; elsewhere the case tests it.
    /// </summary>
    private (Verdict, StubCase?, ImmutableArray<Value>) WithConstants(
        int first,
        ImmutableArray<Value> values,
        Func<ImmutableArray<Value>, (Verdict, StubCase?)> attempt
    )
    {
        ImmutableArray<Value> Assume(Func<Value, object, string, Value> constant) =>
            [
                .. values.Select(
                    (value, i) =>
                        site.Operands[first + i] is { IsNumericConstant: true } operand
                            ? constant(value, operand.Constant!, Value.Variable(first + i))
                            : value
                ),
            ];
        static Value Equal(Value value, object constant) => value with { Operand = value.Operand with { Constant = constant } };

        if (
            site.Operands.Any(operand => operand is { IsNumericConstant: true, IsExact: true })
            && Assume((value, constant, _) => Equal(value, constant)) is var known
            && attempt(known) is var (certain, only)
        )
            return (certain, only, known);

        var (verdict, general) = attempt(values);
        if (
            !site.Operands.Skip(first).Take(values.Length).Any(operand => operand.IsNumericConstant)
            || (general is not null && general == attempt(Assume((value, constant, _) => Equal(value, ZeroLike(constant)))).Item2)
        )
        {
            return (verdict, general, values);
        }

        var actual = Assume(
            (value, constant, variable) => Equal(value, constant) with { Tests = [Fragment.Of(ConstantTest(variable, constant))] }
        );
        (verdict, var call) = attempt(actual);
        return (verdict, call, actual);
    }

    private static object ZeroLike(object constant) => Convert.ChangeType(0, constant.GetType(), CultureInfo.InvariantCulture);

    // Only an int or a long narrows by its value; of the others, only zero is special.
    private static string ConstantTest(string variable, object constant) =>
        constant is int or long
            ? FormattableString.Invariant($"{variable} == {constant}")
            : $"{variable} {(constant.Equals(ZeroLike(constant)) ? "==" : "!=")} 0";
}

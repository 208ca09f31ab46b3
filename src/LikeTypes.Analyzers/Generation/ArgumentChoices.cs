using System.Globalization;
using LikeTypes.Analyzers.Binding;

namespace LikeTypes.Analyzers.Generation;

/// <summary>Lists the assumptions about a site's arguments that are worth a case each.</summary>
/// <param name="generation">The shared planners.</param>
/// <param name="sites">Sites with one key, which differ only in their constants and in what their values are like.</param>
internal sealed class ArgumentChoices(GenerationContext generation, IReadOnlyList<Site> sites)
{
    // With several dynamic arguments the combinations multiply; the likeliest come first.
    private const int MaxCombinations = 256;

    private ImmutableArray<SiteArgument> Arguments => sites[0].Arguments;

    /// <summary>The arguments at their least specific: every overload that can ever apply applies to these.</summary>
    public ImmutableArray<Operand> Widest => [.. Arguments.Select((argument, position) => IsNumericConstant(position) ? Operand.Unknown.PassedAs(argument.Operand) : argument.Operand)];

    public static string Variable(int position) => $"arg{position + 1}";

    /// <summary>The cases that <paramref name="write"/> can make for one receiver.</summary>
    /// <param name="destinations">For each overload that may apply, the types that the arguments would become.</param>
    /// <param name="isSettled">Whether the arguments' run-time types cannot change which member is used.</param>
    /// <param name="write">Binds the arguments and writes the expression, or returns null.</param>
    public IEnumerable<StubCase> Cases(IReadOnlyList<ImmutableArray<ITypeSymbol>> destinations, bool isSettled, Func<ImmutableArray<Value>, StubCase?> write)
    {
        IEnumerable<ImmutableArray<Value>> combinations = [[]];
        for (var position = 0; position < Arguments.Length; position++)
        {
            var choices = Choices(position, [.. destinations.Select(types => types[position])], isSettled)
                .Select(value => value with { Operand = value.Operand.PassedAs(Arguments[position].Operand) }).ToList();
            combinations = combinations.SelectMany(earlier => choices.Select(earlier.Add)).Take(MaxCombinations).ToList();
        }

        return combinations.SelectMany(values => WithConstants(values, write));
    }

    private IEnumerable<Value> Choices(int position, List<ITypeSymbol> targets, bool isSettled)
    {
        var (variable, operand) = (Variable(position), Arguments[position].Operand);
        if (!operand.IsUnknown)
        {
            // The binder replaces any constant zero by the plain one: -0.0 loses its sign, and 0.00m its scale.
            var expression = operand.IsNull ? "null" : operand.Constant is float or double or decimal ? $"({variable} == 0 ? 0 : {variable})" : variable;
            return [new(operand with { Constant = null }, expression)];
        }

        if (isSettled)
            return generation.Converter.Into(variable, targets[0]) is { } converted ? [converted] : [];

        var (conversions, project) = (generation.Conversions, generation.Project);
        var named = sites.Select(site => site.Arguments[position].Expected).OfType<ITypeSymbol>().Concat(targets.Select(target => target.WithoutNullable())).ToList();
        var common = new[] { SpecialType.System_String, SpecialType.System_Int32, SpecialType.System_Boolean }.Select(conversions.Compilation.GetSpecialType).Concat(project.Numbers);
        return named
            .Concat(project.Declared.Where(type => named.Any(super => !super.IsObjectOrDynamic() && conversions.IsSubtype(type, super))))
            .Concat(common.Where(type => targets.Any(target => conversions.Implicit(type, target).MayExist)))
            .Where(project.IsTestable)
            .GroupBy(generation.Names.Of)
            .Select(same => project.Exactly(variable, same.First()))
            .Append(Value.Null(variable));
    }

    /// <summary>
    /// The key says that an argument is constant, but not its value. Zero converts to the most and a variable to the
    /// least, so where those two agree the value cannot matter; elsewhere the case tests it.
    /// </summary>
    private IEnumerable<StubCase> WithConstants(ImmutableArray<Value> values, Func<ImmutableArray<Value>, StubCase?> write)
    {
        ImmutableArray<Value> Assume(Func<int, Value> constant) => [.. values.Select((value, position) => IsNumericConstant(position) ? constant(position) : value)];
        Value Equal(int position, object constant) => values[position] with { Operand = values[position].Operand with { Constant = constant } };

        var general = write(values);
        if (!Enumerable.Range(0, values.Length).Any(IsNumericConstant) || (general is not null && general == write(Assume(position => Equal(position, ZeroLike(position))))))
            return general is null ? [] : [Case(values, general)];

        return sites.Select(site =>
            Assume(position => Equal(position, site.Arguments[position].Operand.Constant!) with { Tests = [ConstantTest(position, site.Arguments[position].Operand.Constant!)] }))
            .Select(assumed => write(assumed) is { } call ? Case(assumed, call) : null)
            .OfType<StubCase>()
            .Distinct();
    }

    private bool IsNumericConstant(int position) => Arguments[position].Operand is { Constant: not null } operand && operand.Type.IsNumeric();

    private object ZeroLike(int position) => Convert.ChangeType(0, Arguments[position].Operand.Constant!.GetType(), CultureInfo.InvariantCulture);

    // Only an int or a long narrows by its value; of the others, only zero is special.
    private string ConstantTest(int position, object constant) =>
        constant is int or long ? FormattableString.Invariant($"{Variable(position)} == {constant}")
        : $"{Variable(position)} {(constant.Equals(ZeroLike(position)) ? "==" : "!=")} 0";

    private static StubCase Case(ImmutableArray<Value> values, StubCase call) =>
        new([.. values.SelectMany(value => value.Tests), .. call.Tests], call.Expression) { Converters = [.. values.Select(value => value.Converter).OfType<Converter>()] };
}

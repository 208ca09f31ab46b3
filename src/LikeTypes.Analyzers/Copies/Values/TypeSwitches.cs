using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Copies.Values;

/// <summary>A method that does one site's operation.</summary>
/// <param name="Name">How a copy names it.</param>
/// <param name="Result">What it gives.</param>
/// <param name="Cases">What it does without the site.</param>
/// <param name="MayGiveBySite">Whether it may call the site for more than an exception.</param>
internal sealed record TypeSwitch(Fragment Name, RunTimeTypes Result, IReadOnlyList<ExactCase> Cases, bool MayGiveBySite);

/// <summary>
/// Writes an operation as a small method with a case for each combination of its operands' types, and the original site
/// for the rest. Being a call, it evaluates all operands before it converts one, as a site does.
/// </summary>
internal sealed class TypeSwitches(Planning planning, Storage storage, ExactCases exactCases)
{
    // Past this a stub does as well, and the cases are tested one after another.
    private const int MaxCombinations = 32;
    private const int MaxInlinedCases = 4;

    /// <param name="site">The site.</param>
    /// <param name="context">The type whose code holds it.</param>
    /// <param name="operands">What each of its dynamic operands can be.</param>
    public TypeSwitch Write(Site site, INamedTypeSymbol context, IReadOnlyList<RunTimeTypes> operands)
    {
        var (found, fallback) = FindCases(site, operands);
        var isDynamic = site.Result.SpecialType == SpecialType.System_Object && site.Kind is not (SiteKind.SetMember or SiteKind.SetIndex);
        var results = found.Select(entry => isDynamic ? ResultOf(entry.Case) : null).ToList();
        var result =
            !isDynamic || (found.Count == 0)
                ? RunTimeTypes.Any
                : results
                    .Aggregate(fallback == Fallback.Gives ? RunTimeTypes.Any : RunTimeTypes.None, (all, value) => all.Join(value!.Types))
                    .Read;
        var returnType =
            isDynamic ? storage.NameOf(result).Text
            : site.Kind is SiteKind.SetMember or SiteKind.SetIndex ? Method.Void
            : planning.Names.Of(site.Result)!;

        var cases = found
            .Zip(results, (entry, value) =>
                entry.Case.Call is var call && returnType == Method.Void
                    ? new StubCase(entry.Tests, null)
                    {
                        Steps =
                        [
                            .. entry.Steps,
                            .. call.Steps,
                            .. call.Expression is null ? [] : new Fragment[] { $"_ = {call.Expression};" },
                        ],
                    }
                    : new StubCase(entry.Tests, value is null ? call.Expression : storage.Widen(value.Code, value.Types, result))
                    {
                        Steps = [.. entry.Steps, .. call.Steps],
                    }
            )
            .ToList();
        if (fallback == Fallback.None)
            cases[^1] = cases[^1] with { Tests = [] };

        EquatableArray<Parameter> parameters =
        [
            .. Passed(site)
                .Select(i => new Parameter(
                    site.Operands[i].IsDynamic ? storage.NameOf(operands[i]).Text : planning.Names.Of(site.Operands[i].Type)!,
                    ParameterName(site, operands, i)
                )),
        ];
        var heldTypes = operands.Where((_, i) => site.Operands[i].IsDynamic).Append(result);
        var method = new Method(TypeNames.Hint(site), returnType, parameters, [.. cases], Fragment.Empty)
        {
            SignatureTypes = [.. heldTypes.Select(storage.NameOf).Where(type => !type.Members.IsEmpty)],
            IsInternal = true,
            IsInlined = cases.Count <= MaxInlinedCases,
        };
        if (fallback != Fallback.None)
            method = WithSite(
                method,
                SiteCall.Write(planning, site, context, BoxedOperands(site, operands)),
                mayReturn: fallback == Fallback.Gives || cases.Count == 0,
                isDynamic ? result : null
            );
        return new(
            Declarations.FromOutside(planning.Declarations.Add(method)),
            result,
            [.. found.Select(entry => entry.Case)],
            fallback == Fallback.Gives
        );
    }

    /// <summary>The positions of the operands that are values, and not the class of a static call.</summary>
    private static IEnumerable<int> Passed(Site site) => Enumerable.Range(0, site.Operands.Length).Skip(site.Owner is null ? 0 : 1);

    private static bool IsUnpacked(Site site, IReadOnlyList<RunTimeTypes> operands, int position) =>
        site.Operands[position].IsDynamic && !Storage.IsHeldAsItsType(operands[position]);

    private static string ParameterName(Site site, IReadOnlyList<RunTimeTypes> operands, int position) =>
        Value.Variable(position) + (IsUnpacked(site, operands, position) ? "Value" : "");

    private IEnumerable<Fragment> BoxedOperands(Site site, IReadOnlyList<RunTimeTypes> operands) =>
        site.Operands.Select(
            (operand, i) =>
                i == 0 && site.Owner is { } owner ? Fragment.Of($"typeof({planning.Names.Of(owner)})")
                : operand.IsDynamic ? storage.Widen(Fragment.Variable(ParameterName(site, operands, i)), operands[i], RunTimeTypes.Any)
                : Variables.Operand(i)
        );

    private HeldValue ResultOf(ExactCase exact) =>
        exact switch
        {
            { Callee.Result: { } types } => new(exact.Call.Expression!, types.Read),
            { Type: { } type } when storage.Exactly(type) is not null => storage.Hold(
                $"(({planning.Names.Of(type)})({exact.Call.Expression!}))",
                type,
                exact.IsNew
            ),
            _ => new($"((object)({exact.Call.Expression!}))", RunTimeTypes.Any),
        };

    /// <summary>The site is called from a method of its own, which keeps its boxes out of the copy.</summary>
    private Method WithSite(Method method, Fragment call, bool mayReturn, RunTimeTypes? result)
    {
        Fragment last =
            !mayReturn ? Fragment.Of($"{call}; return new InvalidOperationException(\"An operation on null did not fail.\");")
            : method.ReturnType == Method.Void ? Fragment.Of($"{call};")
            : Fragment.Of($"return {(result is null ? call : storage.Widen(call, RunTimeTypes.Any, result))};");
        if (method.Cases.Count == 0)
            return method with { Otherwise = last, IsInlined = false };

        var name = planning.Declarations.Add(
            new Method("BySite_" + method.Name, mayReturn ? method.ReturnType : "Exception", method.Parameters, [], last)
            {
                IsCold = true,
                SignatureTypes = method.SignatureTypes,
            }
        );
        return method with
        {
            Otherwise =
                $"{(!mayReturn ? "throw " : method.ReturnType == Method.Void ? "" : "return ")}{name}({string.Join(", ", method.Parameters.Select(parameter => parameter.Name))});",
        };
    }

    private (List<Arm> Found, Fallback Fallback) FindCases(Site site, IReadOnlyList<RunTimeTypes> operands)
    {
        List<ImmutableArray<Value>> Combine(bool withGuesses) =>
            [.. operands.Select((_, i) => Choices(site, operands, i, withGuesses)).ToList().Combinations().Take(MaxCombinations + 1)];
        var combinations = Combine(withGuesses: true) is { Count: <= MaxCombinations } guessed ? guessed : Combine(withGuesses: false);
        if (combinations.Count > MaxCombinations)
            return ([], Fallback.Gives);

        var (found, fallback) = (new List<Arm>(), Fallback.None);
        foreach (var values in combinations)
        {
            var failsOnNull = site.HasReceiver && values[0].Operand.IsNull;
            var isBindable =
                !failsOnNull
                && values.Select((value, i) => !value.Operand.IsUnknown || (i > 0 && site.HasReceiver)).All(isKnown => isKnown);
            var exact = isBindable ? exactCases.Of(site, [.. values.Select(value => value.Operand)]) : null;
            var arm = exact is null ? null : ArmOf(site, operands, values, exact);
            if (arm is not null)
                found.Add(arm);
            if (arm is null || exact!.Call.Tests.Count > 0)
                fallback = failsOnNull && fallback != Fallback.Gives ? Fallback.Throws : Fallback.Gives;
        }

        return (found, fallback);
    }

    /// <summary>A case's own tests come before the steps that unpack its operands.</summary>
    private static Arm? ArmOf(Site site, IReadOnlyList<RunTimeTypes> operands, ImmutableArray<Value> values, ExactCase exact)
    {
        var unpacked = values
            .Select(
                (value, i) =>
                    (Variable: Value.Variable(i), value.Expression, IsUnpacked: IsUnpacked(site, operands, i) && !value.Operand.IsNull)
            )
            .Where(entry => entry.IsUnpacked)
            .ToList();
        var tests = new List<Fragment>();
        foreach (var test in exact.Call.Tests)
        {
            if (test.Predicate is var (function, variable))
            {
                var operand = unpacked.Find(entry => entry.Variable == variable).Expression;
                tests.Add(operand is null ? test : $"{function}({operand})");
            }
            else if (test.IsInvariant)
            {
                tests.Add(test);
            }
            else
            {
                // Any other test is about an operand of unknown type, which is not unpacked yet.
                return null;
            }
        }

        return new(
            [.. values.SelectMany(value => value.Tests), .. tests],
            [.. unpacked.Select(entry => Fragment.Of($"var {entry.Variable} = {entry.Expression};"))],
            exact
        );
    }

    /// <summary>What one operand may be. The last choice is unknown if it may be anything.</summary>
    private List<Value> Choices(Site site, IReadOnlyList<RunTimeTypes> operands, int position, bool withGuesses)
    {
        var (operand, types, variable) = (
            site.Operands[position],
            operands[position],
            Fragment.Variable(ParameterName(site, operands, position))
        );
        if (!operand.IsDynamic)
            return [new(operand.Operand, variable)];

        var guesses =
            types.MayBeOther && withGuesses ? Guesses(operand).Where(type => type.Symbol.IsValueType || !types.Known.Contains(type)) : [];
        return
        [
            .. types.Known.Select(type => storage.Narrow(variable, types, type)),
            .. guesses.Select(type => storage.Unbox(variable, types, type)),
            .. types.MayBeNull && !(types.MayBeOther && site.HasReceiver)
                ? new[] { new Value(Operand.Null, Fragment.Null, Storage.IsNull(variable, types)) }
                : [],
            .. types.MayBeOther ? new[] { new Value(Operand.Unknown, storage.Widen(variable, types, RunTimeTypes.Any)) } : [],
        ];
    }

    /// <summary>The types that are seen to reach an operand, if they are few.</summary>
    private IEnumerable<KnownType> Guesses(SiteOperand operand) =>
        SiteCases.Known(operand).Concat(operand.LikeType is { } like ? [like] : []).InNameOrder().ToList()
            is { Count: <= RunTimeTypes.MaxKnown } few
            ? few.Where(type => planning.Handles.Guarded(type) == planning.Handles.Of(type))
                .SelectMany(type => storage.Exactly(type)?.Known ?? [])
                .Distinct()
            : [];

    private enum Fallback
    {
        None,
        Throws,
        Gives,
    }

    private sealed record Arm(EquatableArray<Fragment> Tests, EquatableArray<Fragment> Steps, ExactCase Case);
}

using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Copies.Writing;

/// <summary>
/// Writes a <see cref="TypeSwitch"/> as a member of the class of stubs. An arm tests and unpacks the operands that are held
/// in a union or as an object, and then does its case: <c>if (targetValue.Tag == 1) { var target = targetValue.Item1; … }</c>
/// </summary>
internal sealed class SwitchWriter(Planning planning, Storage storage, SwitchCall call)
{
    // A longer method would crowd other code out of what the JIT inlines in one copy.
    private const int MaxInlinedArms = 4;

    private TypeSwitch Switch => call.Switch;

    private Site Site => Switch.Site;

    private bool ReturnsNothing => Switch.IsStore || !Site.IsResultUsed;

    /// <summary>Adds the method, and gives its name as a copy calls it.</summary>
    /// <param name="context">The type whose code holds the site.</param>
    public Fragment Declare(INamedTypeSymbol context)
    {
        var cases = Switch.Arms.Select(CaseOf).ToList();
        if (Switch.Fallback == Fallback.None)
            cases[^1] = cases[^1] with { Tests = [] };

        var returnType = ReturnType();
        EquatableArray<Parameter> parameters =
        [
            .. Site.ValuePositions.Select(position => new Parameter(TypeAt(position).Text, NameAt(position).Text)),
        ];
        var method = new Method(TypeNames.Hint(Site), returnType.Text, parameters, [.. cases], Fragment.Empty)
        {
            SignatureTypes = [.. Site.ValuePositions.Select(TypeAt), returnType],
            IsInternal = true,
            IsInlined = cases.Count is > 0 and <= MaxInlinedArms,
        };
        if (Switch.Fallback == Fallback.None)
            return Declarations.FromOutside(planning.Declarations.Add(method));

        method = method with { TypeParameters = SiteContexts.TypeParameters, Constraints = SiteContexts.Constraint(planning) };
        var name = planning.Declarations.Add(method with { Otherwise = CallOfSite(method) });
        return $"{Declarations.FromOutside(name)}<{Declarations.FromOutside(SiteContexts.TypeArgumentFor(context, planning))}>";
    }

    private Fragment ReturnType()
    {
        if (Switch.HasDynamicResult)
            return storage.NameOf(call.Types);
        return Fragment.Of(Switch.IsStore ? Method.Void : planning.Names.Of(Site.Result)!);
    }

    private bool IsPacked(int position) => Site.Operands[position].IsDynamic && !Switch.Operands[position].IsHeldAsItsType;

    private Fragment NameAt(int position) => Fragment.Variable(Value.Variable(position) + (IsPacked(position) ? "Value" : ""));

    private Fragment TypeAt(int position)
    {
        var operand = Site.Operands[position];
        return operand.IsDynamic ? storage.NameOf(Switch.Operands[position]) : Fragment.Of(planning.Names.Of(operand.Type)!);
    }

    private Fragment BoxedAt(int position)
    {
        if (position == 0 && Site.Owner is { } owner)
            return $"typeof({planning.Names.Of(owner)})";

        // The site takes a typed operand as it is, also the left side of `flag && value`, whose types are known as a result's.
        if (!Site.Operands[position].IsDynamic)
            return NameAt(position);
        return storage.Widen(NameAt(position), Switch.Operands[position], RunTimeTypes.Any);
    }

    /// <summary>The tests that an operand matches one alternative, and the operand's value once they hold.</summary>
    private Value Select(Alternative alternative, int position)
    {
        var variable = NameAt(position);
        var types = Switch.Operands[position];
        return alternative.Kind switch
        {
            AlternativeKind.Known => storage.Narrow(variable, types, alternative.Type!),
            AlternativeKind.Guessed => storage.Unbox(variable, types, alternative.Type!),
            AlternativeKind.Null => new(alternative.Operand, Fragment.Null, Storage.IsNull(variable, types)),
            AlternativeKind.Unknown => new(alternative.Operand, BoxedAt(position)),
            _ => new(alternative.Operand, variable),
        };
    }

    private StubCase CaseOf(Arm arm)
    {
        var tests = new List<Fragment>();
        var steps = new List<Fragment>();
        var unpacked = new Dictionary<string, Fragment>();
        for (var position = 0; position < arm.Operands.Length; position++)
        {
            var value = Select(arm.Operands[position], position);
            tests.AddRange(value.Tests);
            if (IsPacked(position) && !value.Operand.IsNull)
            {
                unpacked[Value.Variable(position)] = value.Expression;
                steps.Add($"var {Value.Variable(position)} = {value.Expression};");
            }
        }

        var exact = arm.Case.Call;
        tests.AddRange(exact.Tests.Select(test => BeforeUnpacking(test, unpacked)));
        steps.AddRange(exact.Steps);
        if (ReturnsNothing && exact.Expression is not null)
            steps.Add($"_ = {exact.Expression};");
        return new([.. tests], ReturnsNothing ? null : ResultOf(arm.Case)) { Steps = [.. steps] };
    }

    /// <summary>A case's test, made to work before the steps that declare its variable.</summary>
    private static Fragment BeforeUnpacking(Fragment test, Dictionary<string, Fragment> unpacked)
    {
        if (test.Predicate is { } predicate && unpacked.TryGetValue(predicate.Variable, out var operand))
            return $"{predicate.Function}({operand})";
        return test;
    }

    private Fragment? ResultOf(ExactCase exact)
    {
        if (!Switch.HasDynamicResult)
            return exact.Call.Expression;

        var code = exact.Call.Expression!;
        if (exact.Callee?.Result is not null)
            return storage.Widen(code, exact.Result, call.Types);

        // A case that uses reflection gives an object, whatever the member's type is.
        Fragment typed = $"({code})";
        if (exact.Type is not null)
            typed = $"(({planning.Names.Of(exact.Type)}){typed})";
        return storage.Widen(exact.Result.Hold(typed), exact.Result, call.Types);
    }

    /// <summary>The last statement. After arms, the site is in a method of its own, which keeps its boxes out of the copy.</summary>
    private Fragment CallOfSite(Method method)
    {
        var site = new SiteCall(planning, Site).Write(Enumerable.Range(0, Site.Operands.Length).Select(BoxedAt));
        if (method.Cases.Count == 0)
            return Returning(site);

        var throws = Switch.Fallback == Fallback.Throws;
        var body = throws ? $"{site}; return new InvalidOperationException(\"An operation on null did not fail.\");" : Returning(site);
        var bySite = new Method("BySite_" + method.Name, throws ? "Exception" : method.ReturnType, method.Parameters, [], body)
        {
            SignatureTypes = method.SignatureTypes,
            TypeParameters = method.TypeParameters,
            Constraints = method.Constraints,
            IsCold = true,
        };
        Fragment forward =
            $"{planning.Declarations.Add(bySite)}{method.TypeParameters}({Fragment.List(Site.ValuePositions.Select(NameAt))});";
        if (throws)
            return $"throw {forward}";
        return ReturnsNothing ? forward : $"return {forward}";
    }

    private Fragment Returning(Fragment site)
    {
        if (ReturnsNothing)
            return $"{site};";
        return $"return {(Switch.HasDynamicResult ? storage.Widen(site, RunTimeTypes.Any, call.Types) : site)};";
    }
}

using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Copies.Typing;

/// <summary>
/// Asks the planner of stubs for the one case of a site whose operands have exact types, so that a copy and a stub cannot
/// disagree. Each question is asked once, however many rounds and copies need the answer.
/// </summary>
internal sealed class ExactCases(Planning planning, StaticTypes staticTypes, CopyTable copies)
{
    private readonly Dictionary<(Site, EquatableArray<Operand>), ExactCase?> _known = [];
    private HashSet<ISymbol>? _basesOfSelfBinders;

    /// <param name="site">The site.</param>
    /// <param name="operands">What each dynamic operand is. An argument may stay unknown.</param>
    public ExactCase? Of(Site site, EquatableArray<Operand> operands)
    {
        if (_known.TryGetValue((site, operands), out var known) && known?.Callee is not { IsDropped: true })
            return known;

        var exactSite = site with { Operands = [.. site.Operands.Zip(operands, AsExact)], HeldValues = null };
        return _known[(site, operands)] = site.Kind == SiteKind.Convert ? PlanConversion(exactSite) : Plan(exactSite);
    }

    /// <summary>The operand as if the compiler had known its type.</summary>
    private SiteOperand AsExact(SiteOperand operand, Operand actual)
    {
        if (!operand.IsDynamic)
            return operand with { IsExact = operand.Constant is not null || operand.Options.HasFlag(OperandOptions.StaticType) };
        if (actual.IsUnknown)
            return operand with { Values = planning.Sites.Flow.Queue.SetOf(Arrival.Expected), LikeType = null };

        var options = operand.Options | (actual.IsNull ? OperandOptions.Constant : OperandOptions.Typed);
        return operand with { Options = options, Type = actual.Type ?? operand.Type, IsExact = true, LikeType = null };
    }

    private ExactCase? Plan(Site site)
    {
        if (site.First.Type.BindsItself() || (site.Kind == SiteKind.InvokeMember && !CallsMethod(site)))
            return null;
        if (site.Options.HasFlag(SiteOptions.Compound) && !StoresWithoutCast(site))
            return null;
        if (site.HasReceiver && IsChosenByUnknownArgument(site))
            return null;

        Copy? callee = null;
        var cases = new SiteCases(planning, new(planning, [site], chosen => CallCopy(chosen, out callee)), site);
        if (site.HasReceiver)
            new ReceiverCases(cases, sharedLikeType: null).Plan();
        else
            new OperatorCases(cases).PlanTyped();
        if (cases.Exact is not [var call] || call.Has(CodeFacts.UsesSite))
            return null;

        if (HasNoSelfBindingSubclass(site.First.Type))
            call = call with { Tests = [.. call.Tests.Where(test => test != Value.DoesNotBindItself)] };
        if (site.Kind == SiteKind.InvokeConstructor)
            return Create(call, site.Result, isExact: true, callee);

        // An operator on the language's own types never gives null, not even a concatenation.
        var isBuiltInOperator = !site.HasReceiver && site.Operands.All(operand => operand.Type.SpecialType != SpecialType.None);
        return Create(call, cases.ResultType, isExact: isBuiltInOperator, callee);
    }

    private ExactCase? PlanConversion(Site site)
    {
        var operand = site.First.Operand;
        var value = operand.IsNull ? new Value(Operand.Null, Fragment.Null) : new Value(operand, StubVariables.Target);
        var conversion = planning.Conversions.Standard(value.Operand, site.Result);
        if (site.Options.HasFlag(SiteOptions.ArrayIndex) && conversion.Kind != ConversionKind.Identity)
            return null;

        StubCase? call;
        if (conversion.Exists)
            call = planning.Converting.Write(value, site.Result, conversion) is { } code ? StubCase.Returning(code) : null;
        else
            call = planning.Converters.From(value, site.Result, site.Options).Case;
        return call is null ? null : Create(call, site.Result, isExact: false, callee: null);
    }

    // A case with a test may miss, and the copy then cannot know the result's type. So the tests of dependencies move to the copy's
    // entry.
    private ExactCase Create(StubCase call, ITypeSymbol? type, bool isExact, Copy? callee)
    {
        var tests = call.Tests.ToLookup(test => test.Has(CodeFacts.TestsDependency));
        var heldType = type is not null && staticTypes.Exactly(type) is not null ? type : null;
        var result = heldType is null ? RunTimeTypes.Any : staticTypes.Of(heldType, isExact);
        return new(call with { Tests = [.. tests[false]] }, heldType, result, callee) { DependencyTests = [.. tests[true]] };
    }

    /// <summary>Whether a call by name finds methods, and not a field or a property that holds a delegate.</summary>
    /// <remarks>The verdict has such a field or property in <c>Member</c>, and methods in <c>Overloads</c>.</remarks>
    private static bool CallsMethod(Site site) => site.BindWidest(site.StaticReceiver) is Bound { Member: null };

    /// <summary>Such a call has a case for each overload, and not just one. A visitor would plan them all for each of its calls.</summary>
    private bool IsChosenByUnknownArgument(Site site)
    {
        if (site.BindWidest(site.StaticReceiver) is not Bound { Overloads: [var first, _, ..] } bound)
            return false;

        bool Differs(int index) =>
            bound.Overloads.Any(overload => !planning.Conversions.Same(overload.Arguments[index].Type, first.Arguments[index].Type));
        return site.Arguments.Where((argument, index) => argument.IsDynamic && Differs(index)).Any();
    }

    // The cast of a compound assignment can differ from the implicit conversion that a typed value gets.
    private bool StoresWithoutCast(Site site)
    {
        var value = site.Operands[^1];
        return value.IsTyped
            && site.BindWidest(site.First.Type) is Bound { Type: { } place }
            && planning.Conversions.Standard(value.Operand, place).Exists;
    }

    private bool HasNoSelfBindingSubclass(ITypeSymbol type)
    {
        var catalog = planning.Catalog;
        if (type.TypeKind != TypeKind.Class || !catalog.IsInProject(type) || catalog.IsExposed(type))
            return false;

        if (_basesOfSelfBinders is null)
        {
            var bases = catalog.Declared.Where(declared => declared.BindsItself()).SelectMany(binder => binder.SelfAndBaseTypes());
            _basesOfSelfBinders = new(bases.Select(super => super.OriginalDefinition), SymbolEqualityComparer.Default);
        }

        return !_basesOfSelfBinders.Contains(type.OriginalDefinition);
    }

    /// <summary>A call of a copy in place of the method that the case has chosen; null if there is none.</summary>
    private StubCase? CallCopy(ChosenCall chosen, out Copy? callee)
    {
        callee = null;
        var site = chosen.Site;
        var method = (IMethodSymbol)chosen.Overload.Override;
        if (!site.First.IsExact && method.CanBeOverridden())
            return null;

        var byParameter = new Dictionary<int, (RunTimeTypes Types, Fragment Code)>();
        for (var i = 0; i < chosen.Values.Length; i++)
        {
            if (chosen.Values[i] is { IsConverted: false, Operand.Type: { } type } value)
            {
                var types = staticTypes.Of(type, site.Arguments[i].IsExact);
                byParameter[chosen.Overload.Arguments[i].Ordinal] = (types, types.Hold(value.Expression));
            }
        }

        callee = copies.Request(method, parameter =>
            byParameter.TryGetValue(parameter.Ordinal, out var given) ? given.Types : RunTimeTypes.Any
        );
        if (callee is null)
            return null;

        Fragment Passed(RunTimeTypes? types, int ordinal) =>
            types is null || types == RunTimeTypes.Any ? chosen.Arguments[ordinal].Passed : byParameter[ordinal].Code;
        return StubCase.Returning(callee.Call(StubVariables.Target, callee.Parameters.Select(Passed)));
    }
}

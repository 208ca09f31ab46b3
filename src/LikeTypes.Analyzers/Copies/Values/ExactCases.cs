using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Copies.Values;

/// <summary>What a site does on one combination of types.</summary>
/// <param name="Call">The case, in terms of a stub's parameters.</param>
/// <param name="Type">The static type of its result.</param>
/// <param name="Callee">The copy that it calls, which knows more about the result.</param>
internal sealed record ExactCase(StubCase Call, ITypeSymbol? Type, Copy? Callee)
{
    /// <summary>Whether the result is an object of exactly that type.</summary>
    public bool IsNew { get; init; }

    /// <summary>The tests that other assemblies are as the case takes them to be.</summary>
    public EquatableArray<Fragment> DependencyTests { get; init; } = [];
}

/// <summary>Asks the planner of stubs for the one case of a site whose operands have exact types.</summary>
internal sealed class ExactCases(Planning planning, Storage storage, ProjectCopies copies)
{
    private readonly Dictionary<(Site, EquatableArray<Operand>), ExactCase?> _known = [];
    private readonly Lazy<HashSet<ISymbol>> _basesOfSelfBinders = new(() =>
        new(
            planning
                .Catalog.Declared.Where(type => type.BindsItself())
                .SelectMany(type => type.SelfAndBaseTypes())
                .Select(type => type.OriginalDefinition),
            SymbolEqualityComparer.Default
        )
    );

    /// <param name="site">The site.</param>
    /// <param name="operands">What each dynamic operand is. An argument may stay unknown.</param>
    public ExactCase? Of(Site site, EquatableArray<Operand> operands)
    {
        if (!_known.TryGetValue((site, operands), out var known))
        {
            var exact = site with { Operands = [.. site.Operands.Zip(operands, Assume)], HeldValues = null };
            _known[(site, operands)] = known = WithoutDependencyTests(Plan(exact));
        }

        copies.Assume(known?.DependencyTests ?? []);
        return known;
    }

    private SiteOperand Assume(SiteOperand operand, Operand now)
    {
        if (!operand.IsDynamic)
            return operand with { IsExact = operand.Constant is not null || operand.Options.HasFlag(OperandOptions.StaticType) };
        if (now.IsUnknown)
            return operand with { Values = planning.Sites.Flow.Queue.SetOf(Arrival.Declared), LikeType = null };

        var options = operand.Options | (now.IsNull ? OperandOptions.Constant : OperandOptions.Typed);
        return operand with { Options = options, Type = now.Type ?? operand.Type, IsExact = true, LikeType = null };
    }

    // A case with a test may miss, and its result then has no type. So these tests are made before the copy is entered.
    private ExactCase? WithoutDependencyTests(ExactCase? exact) =>
        exact is null
            ? null
            : exact with
            {
                Call = exact.Call with { Tests = [.. exact.Call.Tests.Where(test => !test.Has(CodeFacts.TestsDependency))] },
                DependencyTests = [.. exact.Call.Tests.Where(test => test.Has(CodeFacts.TestsDependency))],
            };

    private ExactCase? Plan(Site site)
    {
        if (site.Kind == SiteKind.Convert)
            return Convert(site);
        if (
            site.First.Type.BindsItself()
            || (site.Kind == SiteKind.InvokeMember && site.BindWidest(site.Owner ?? site.First.Type) is not Bound { Member: null })
        )
            return null;

        // The cast of a compound assignment can differ from the implicit conversion that a typed value gets.
        if (
            site.Options.HasFlag(SiteOptions.Compound)
            && !(
                site.Operands[^1].IsTyped
                && site.BindWidest(site.First.Type) is Bound { Type: { } place }
                && planning.Conversions.Standard(site.Operands[^1].Operand, place).Exists
            )
        )
        {
            return null;
        }

        Copy? callee = null;
        var cases = new SiteCases(planning, new(planning, [site], chosen => CallCopy(chosen, out callee)), site);
        if (site.HasReceiver)
            new ReceiverCases(cases, sharedLikeType: null).Plan();
        else
            new OperatorCases(cases).PlanTyped();
        if (cases.Exact is not [var only] || only.Has(CodeFacts.UsesSite))
            return null;

        var isConstructor = site.Kind == SiteKind.InvokeConstructor;
        return new(
            HasAllSubclassesInSight(site.First.Type)
                ? only with
                {
                    Tests = [.. only.Tests.Where(test => test != Value.DoesNotBindItself)],
                }
                : only,
            isConstructor ? site.Result : cases.ResultType,
            callee
        )
        {
            IsNew = isConstructor || (!site.HasReceiver && site.Operands.All(operand => operand.Type.SpecialType != SpecialType.None)),
        };
    }

    private bool HasAllSubclassesInSight(ITypeSymbol type) =>
        planning.Catalog.IsOwn(type)
        && type.TypeKind == TypeKind.Class
        && !planning.Catalog.IsExposed(type)
        && !_basesOfSelfBinders.Value.Contains(type.OriginalDefinition);

    private ExactCase? Convert(Site site)
    {
        var value = site.First.Operand.IsNull ? new(Operand.Null, Fragment.Null) : new Value(site.First.Operand, Variables.Target);
        var conversion = planning.Conversions.Standard(value.Operand, site.Result);
        var call =
            site.Options.HasFlag(SiteOptions.ArrayIndex) && conversion.Kind != ConversionKind.Identity ? null
            : conversion.Exists ? (planning.Converting.Write(value, site.Result, conversion) is { } code ? StubCase.Giving(code) : null)
            : planning.Converters.From(value, site.Result, site.Options).Case;
        return call is null ? null : new(call, site.Result, null);
    }

    private StubCase? CallCopy(ChosenCall chosen, out Copy? callee)
    {
        var (site, method) = (chosen.Site, (IMethodSymbol)chosen.Overload.Override);
        var given = new Dictionary<int, HeldValue>();
        foreach (
            var (value, i) in chosen
                .Values.Select((value, i) => (value, i))
                .Where(entry => entry.value is { IsConverted: false, Operand.Type: not null })
        )
            given[chosen.Overload.Arguments[i].Ordinal] = storage.Hold(
                value.Expression,
                value.Operand.Type!,
                isNew: site.Arguments[i].IsExact
            );

        callee =
            site.First.IsExact || !method.CanBeOverridden()
                ? copies.Request(method, parameter => given.TryGetValue(parameter.Ordinal, out var value) ? value.Types : RunTimeTypes.Any)
                : null;
        var passed = callee?.Parameters.Select(
            (types, i) => types is null || types == RunTimeTypes.Any ? chosen.Arguments[i].Passed : given[i].Code
        );
        return callee is null ? null : StubCase.Giving(callee.Call(Variables.Target, passed!));
    }
}

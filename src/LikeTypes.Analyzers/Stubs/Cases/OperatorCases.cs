using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>
/// Plans the cases of an operator or a condition. The run-time support has the language's own operators, so a stub needs cases only
/// where a class can change the operator, and for a few known numbers and booleans, where a direct one is faster.
/// </summary>
internal sealed class OperatorCases
{
    private const int MaxDirectNumberCases = 4;

    private readonly SiteCases _cases;
    private readonly Operator _operator;
    private readonly OperatorChoices _choices;

    public OperatorCases(SiteCases cases)
    {
        _cases = cases;
        _operator = cases.Site.Operator();
        _choices = new(cases, _operator);
    }

    private Planning Planning => _cases.Planning;

    private Site Site => _cases.Site;

    public void Plan()
    {
        // A library's own stub has the cases that need no knowledge of the project's classes.
        var isOwn = Site.Context.Library is null;
        if (isOwn && Site.IsCondition())
            _cases.Exact.Add(new([$"target is bool"], AsCondition($"(bool)target")));
        if (_cases.Gaps.AreWanted)
            new OperatorGaps(_cases, _operator).Find();

        var isBinary = Site.Operands.Length == 2;
        var custom = Site.Operands.Select((_, position) => _choices.Custom(position)).ToList();
        var plain = Site.Operands.Select((_, position) => _choices.Plain(position, isBinary ? custom[1 - position] : [])).ToList();
        if (isOwn && !Site.IsCondition())
            Search(FewNumbers(plain));
        Search(isBinary ? WithCustomOperand(custom, plain) : custom.Combinations());

        if (isOwn && !Site.Operands.Any(operand => operand.Type.IsRefLikeType))
        {
            var operands = Fragment.List(Site.Operands.Select((_, position) => StubVariables.Operand(position)));
            Fragment isApplied = $"BuiltIn.TryApply({StubVariables.Site}, {operands}, out {StubVariables.Result})";
            _cases.General.Add(new([isApplied], Planning.Handles.As(StubVariables.Result, Site.Result)));
        }
    }

    /// <summary>Plans the one case of a site without a dynamic operand, unless the operator is lifted or is an enum's arithmetic.</summary>
    public void PlanTyped()
    {
        var types = Site.Operands.Select(operand => operand.Operand.Type).ToList();
        var comparesAlike = _operator.Family == OperatorFamily.Equality && Planning.Conversions.Same(types[0], types[^1]);
        bool NeedsRunTimeSupport(ITypeSymbol? type) =>
            type.IsNullable() || type.IsNativeInteger() || (type?.TypeKind is TypeKind.Enum or TypeKind.Delegate && !comparesAlike);

        if (types.Any(NeedsRunTimeSupport))
            return;
        ImmutableArray<Value> operands = [.. types.Select((_, position) => _choices.Static(position))];
        Search([operands]);
    }

    /// <summary>
    /// The combinations of known numbers and booleans, if they are few. They count as guesses, as none of them needs a case.
    /// </summary>
    private static List<ImmutableArray<Value>> FewNumbers(List<List<Value>> plain)
    {
        static List<Value> Numbers(List<Value> values) =>
            [
                .. values
                    .Where(value => !value.IsGuess && value.Operand.Type.IsNumberOrBoolean())
                    .Select(value => value with { IsGuess = true }),
            ];

        var combinations = plain.ConvertAll(Numbers).Combinations().Take(MaxDirectNumberCases + 1).ToList();
        return combinations.Count <= MaxDirectNumberCases ? combinations : [];
    }

    private static IEnumerable<ImmutableArray<Value>> WithCustomOperand(List<List<Value>> custom, List<List<Value>> plain)
    {
        List<Value>[] customLeft = [custom[0], [.. custom[1], .. plain[1]]];
        List<Value>[] customRightOnly = [plain[0], custom[1]];
        return customLeft.Combinations().Concat(customRightOnly.Combinations());
    }

    private void Search(IEnumerable<ImmutableArray<Value>> combinations) =>
        _cases.Exact.AddRange(new CombinationSearch(_cases, first: 0, Try).Run(combinations));

    private Fragment AsCondition(Fragment truth) => Site.Name == OperatorNames.IsTrue ? truth : $"!{truth}";

    private Attempt Try(ImmutableArray<Value> values)
    {
        ImmutableArray<Operand> operands = [.. values.Select(value => value.Operand)];

        // A condition takes a conversion to bool before an operator true.
        var boolean = Planning.Special(SpecialType.System_Boolean);
        if (Site.IsCondition() && Planning.Conversions.Implicit(operands[0], boolean) is { MayExist: true } conversion)
        {
            var truth = Planning.Converting.Write(values[0], boolean, conversion);
            return truth is null ? Attempt.NoCase : new(StubCase.Returning(AsCondition(truth)).When(UnseenCodeTests(values)));
        }

        var verdict = Site.BindOperator(operands);
        var protocol = ProtocolCases.For(Site, operands[0].Type);
        var takesFallback = verdict is Failed && protocol.HasFallback;
        if (values.Any(value => value.IsConverted) && !SuitsEverySubclass(verdict, operands))
        {
            if (verdict is Bound { Member: not null } || takesFallback)
                NoteUnservedSubclass(values);
            return Attempt.NoCase;
        }

        var call = takesFallback ? protocol.AskFallback(_cases) : Write(verdict, values);
        return new(call?.When(UnseenCodeTests(values)), MayWork: verdict is not Failed);
    }

    private StubCase? Write(Verdict verdict, ImmutableArray<Value> values)
    {
        if (verdict is not Bound bound)
            return null;

        var call = new OperatorCode(Planning, _operator, Site.Options.HasFlag(SiteOptions.Checked)).Write(bound, values);
        return call is null || bound.Type is null ? call : _cases.WithResultType(call, bound.Type);
    }

    // The case for a base class serves its subclasses only if one user-defined operator is the sole candidate. Otherwise a subclass could
    // fit an operator that its base class does not.
    private bool SuitsEverySubclass(Verdict verdict, ImmutableArray<Operand> operands)
    {
        if (verdict is not Bound { Member: { } chosen })
            return false;

        var owners = operands.Select(operand => operand.Type).OfType<ITypeSymbol>().SelectMany(type => type.OperatorOwners());
        var others = owners.SelectMany(owner => owner.GetMembers(_operator.MethodName)).Except([chosen], SymbolEqualityComparer.Default);
        return others.All(other => MemberLookup.Hides(chosen.ContainingType, other!.ContainingType));
    }

    /// <summary>A class has an operator for an unseen subclass, and no case can be written for the two.</summary>
    private void NoteUnservedSubclass(ImmutableArray<Value> values)
    {
        bool IsExpected(int position)
        {
            if (!values[position].IsConverted)
                return !values[position].IsGuess;

            var baseClass = values[position].Operand.Type!;
            return baseClass.IsAbstract && _cases.TypesAt(position).Open.Contains(baseClass, SymbolEqualityComparer.Default);
        }

        var positions = Enumerable.Range(0, values.Length).ToList();
        if (!positions.All(IsExpected))
            return;
        foreach (var position in positions.Where(position => values[position].IsConverted))
            _cases.Gaps.DependOnSubclass(position, values[position].Operand.Type!);
    }

    /// <summary>
    /// The run-time tests that neither another generator nor another version of a dependency has given the operands a new operator or
    /// conversion.
    /// </summary>
    private List<Fragment> UnseenCodeTests(ImmutableArray<Value> values)
    {
        var unseenCodeTests = new List<Fragment>();
        foreach (var type in values.Select(value => value.Operand.Type).OfType<ITypeSymbol>())
        {
            unseenCodeTests.AddRange(
                Planning.Unseen.Members(type.WithoutNullable(), _operator.MethodName, declaringType: null, isPerfect: false)
            );
            unseenCodeTests.AddRange(Planning.Unseen.Conversions([type]));
        }

        return unseenCodeTests;
    }
}

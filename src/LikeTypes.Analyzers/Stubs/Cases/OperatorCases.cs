using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>
/// Plans the cases of an operator or a condition. The run-time support has the language's own operators, so a stub needs
/// cases only where a class has a say, and for a few known numbers and booleans, where a direct one is faster.
/// </summary>
internal sealed class OperatorCases(SiteCases cases)
{
    private const int MaxDirectNumberCases = 4;

    private readonly Operator _operator = cases.Site.Operator();

    private Planning Planning => cases.Planning;

    private Site Site => cases.Site;

    private ITypeSymbol Boolean => Planning.Special(SpecialType.System_Boolean);

    public void Plan()
    {
        var isOwn = Site.Context.Library is null;
        if (isOwn && Site.IsCondition())
            cases.Exact.Add(
                new([$"target is bool"], Site.Name == OperatorNames.IsTrue ? Fragment.Of($"(bool)target") : Fragment.Of($"!(bool)target"))
            );
        new OperatorGaps(cases, _operator).Note();

        var special = Enumerable.Range(0, Site.Operands.Length).Select(Special).ToList();
        var plain = Enumerable.Range(0, Site.Operands.Length).Select(position => Plain(position, special)).ToList();
        var numbers = plain
            .Select(values => values.Where(value => !value.IsGuess && value.Operand.Type.IsNumberOrBoolean()).ToList())
            .Combinations()
            .Take(MaxDirectNumberCases + 1)
            .ToList();
        var combinations =
            special.Count == 1
                ? special.Combinations()
                : new[] { special[0], [.. special[1], .. plain[1]] }.Combinations().Concat(new[] { plain[0], special[1] }.Combinations());
        var direct =
            isOwn && numbers.Count <= MaxDirectNumberCases && !Site.IsCondition()
                ? numbers.Select(values => values.Select(value => value with { IsGuess = true }).ToImmutableArray())
                : [];
        cases.Exact.AddRange(cases.Search(0, direct, Attempt).Concat(cases.Search(0, combinations, Attempt)));

        var operands = string.Join(", ", Site.Operands.Select((_, position) => Value.Variable(position)));
        if (isOwn && !Site.Operands.Any(operand => operand.Type.IsRefLikeType))
            cases.General.Add(
                new(
                    [$"BuiltIn.TryApply({Variables.Site}, {operands}, out {Variables.Result})"],
                    Planning.Handles.As(Variables.Result, Site.Result)
                )
            );
    }

    /// <summary>Plans the one case of a site without a dynamic operand. Lifted operators, and an enum's arithmetic, are left to the run-time support.</summary>
    public void PlanTyped()
    {
        var types = Site.Operands.Select(operand => operand.Operand.Type).ToList();
        var isPlain = _operator.Family == OperatorFamily.Equality && Planning.Conversions.Same(types[0], types[^1]);
        if (
            !types.Any(type =>
                type.IsNullable() || type.IsNativeInteger() || (type?.TypeKind is TypeKind.Enum or TypeKind.Delegate && !isPlain)
            )
        )
            cases.Exact.AddRange(
                cases.Search(
                    0,
                    [
                        [.. types.Select((_, position) => Static(position))],
                    ],
                    Attempt
                )
            );
    }

    private bool HasSay(ITypeSymbol type) => type.HasSayIn(_operator);

    private bool Guesses(SiteOperand operand) =>
        operand.NeedsGuesses && (operand.IsDynamic || Site.Context.Library is not null || Planning.Sites.HasUnseenTypeArguments(Site));

    /// <summary>What an operand may be that has a say in the operator.</summary>
    private List<Value> Special(int position)
    {
        var operand = Site.Operands[position];
        bool Counts(ITypeSymbol type) => HasSay(type) && !(position == 0 && type.NeedsRuntimeBinder());
        return operand.Operand is { IsUnknown: false, Type: var type }
            ? (type is not null && Counts(type) ? [Static(position)] : [])
            :
            [
                .. cases.Exactly(
                    position,
                    SiteCases.Known(operand).Where(Counts),
                    Guesses(operand) ? Planning.Guesses.WithOperator(Site, operand).Where(Counts) : []
                ),
                .. OpenClasses(operand).Where(Counts).Select(type => Subclass(position, type)).OfType<Value>(),
            ];
    }

    private IEnumerable<ITypeSymbol> OpenClasses(SiteOperand operand) =>
        !operand.IsDynamic
            ? []
            : operand
                .Values!.Types(ArrivalKind.Open)
                .Concat(
                    Guesses(operand) && _operator.Family == OperatorFamily.Equality
                        ? [Planning.Compilation.GetTypeByMetadataName("System.Type")!]
                        : []
                )
                .Where(type => type is { TypeKind: TypeKind.Class } && !type.BindsItself())
                .InNameOrder();

    /// <summary>A subclass that is not in sight, such as that of every <see cref="Type"/>. The run-time support can vouch only for these operators.</summary>
    private Value? Subclass(int position, ITypeSymbol type)
    {
        var variable = Variables.Operand(position);
        if (
            Site.Kind == SiteKind.BinaryOperation
            && _operator.Family is OperatorFamily.Add or OperatorFamily.Equality
            && Planning.Handles.Guarded(type) is { } handle
        )
            return new(
                Operand.Of(type),
                Planning.Handles.As(variable, type),
                Fragment.Of($"{Variables.Site}.Inherits({variable}, {handle})")
            )
            {
                IsGuess = true,
                IsConverted = true,
            };

        // A value of an abstract type is always of some subclass.
        if (type.IsAbstract)
            cases.Gaps.DependOnSubclass(Site.Operands[position], type);
        return null;
    }

    /// <summary>What else it may be, and what the other operand's operators take.</summary>
    private List<Value> Plain(int position, List<List<Value>> special)
    {
        var operand = Site.Operands[position];
        bool Counts(ITypeSymbol type) => !HasSay(type) && !(position == 0 && type.NeedsRuntimeBinder());
        if (operand.Operand is { IsUnknown: false, Type: var type })
            return type is null || Counts(type) ? [Static(position)] : [];

        var others = special.Count == 2 ? special[1 - position] : [];
        foreach (
            var unseen in SiteCases.Open(operand).Where(open => open.IsAbstract && Counts(open) && others.Any(other => !other.IsGuess))
        )
            cases.Gaps.DependOnSubclass(operand, unseen);

        var taken = others
            .Select(other => other.Operand.Type!)
            .SelectMany(other => other.OwnClasses())
            .SelectMany(super => super.GetMembers(_operator.MethodName))
            .SelectMany(method => method.Parameters())
            .Select(parameter => parameter.Type.WithoutNullable())
            .Where(parameter => !parameter.ContainsTypeParameters());
        var guessed =
            others.Count > 0 && Guesses(operand) ? taken.Concat(Planning.Guesses.Expected(operand)).Concat(Planning.Catalog.BuiltIn) : [];
        var known = SiteCases
            .Known(operand)
            .Where(known => others.Count > 0 || known.IsNumberOrBoolean())
            .Concat(operand.LikeType is { } like && like.IsNumeric() ? [like] : []);
        return
        [
            .. cases.Exactly(position, known.Where(Counts), guessed.Where(Counts)),
            .. operand.IsDynamic ? new[] { cases.Null(position) } : [],
        ];
    }

    // Even an operand with a static type decides for itself, if its class says so.
    private Value Static(int position) =>
        position == 0 && Site.First is { IsTyped: true, IsExact: false, Type: { IsSealed: false } type } && !type.IsDynamicObject()
            ? cases.Static(position) with
            {
                Tests = [Value.DoesNotBindItself],
            }
            : cases.Static(position);

    private (Verdict, StubCase?) Attempt(ImmutableArray<Value> values)
    {
        ImmutableArray<Operand> operands = [.. values.Select(value => value.Operand)];
        if (Site.IsCondition() && Planning.Conversions.Implicit(operands[0], Boolean) is { MayExist: true } conversion)
        {
            var truth = Planning.Converting.Write(values[0], Boolean, conversion);
            return (
                Verdict.Unknown,
                truth is null ? null : StubCase.Giving($"{(Site.Name == OperatorNames.IsTrue ? "" : "!")}{truth}").When(Guards(values))
            );
        }

        var verdict = Planning.Sites.Operators.Apply(_operator, operands);
        var asksDynamicObject = verdict is Failed && operands[0].Type is { } type && type.Answers();
        if (values.Any(value => value.IsConverted) && !SuitsEverySubclass(verdict, operands))
        {
            if (verdict is Bound { Member: not null } || asksDynamicObject)
                NoteUnservedSubclass(values);
            return (Verdict.Unknown, null);
        }

        var call =
            verdict is Bound bound ? new OperatorCode(Planning, _operator, Site.Options.HasFlag(SiteOptions.Checked)).Write(bound, values)
            : asksDynamicObject ? DynamicObjectCases.Ask(cases)
            : null;
        if (call is not null && verdict is Bound { Type: { } result })
            call = cases.Giving(call, result);
        return (verdict, call?.When(Guards(values)));
    }

    // Among several operators, or without one, a subclass could fit where its base class does not.
    private bool SuitsEverySubclass(Verdict verdict, ImmutableArray<Operand> operands) =>
        verdict is Bound { Member: { } chosen }
        && operands
            .Select(operand => operand.Type)
            .OfType<ITypeSymbol>()
            .SelectMany(type => type.OwnClasses())
            .SelectMany(type => type.GetMembers(_operator.MethodName))
            .All(other =>
                SymbolEqualityComparer.Default.Equals(other, chosen) || MemberLookup.Hides(chosen.ContainingType, other.ContainingType)
            );

    /// <summary>A class has its say beside a subclass that is not in sight, and no case can be written for the two.</summary>
    private void NoteUnservedSubclass(ImmutableArray<Value> values)
    {
        bool IsExpected(Value value, SiteOperand operand) =>
            !value.IsConverted
                ? !value.IsGuess
                : value.Operand.Type!.IsAbstract && SiteCases.Open(operand).Contains(value.Operand.Type, SymbolEqualityComparer.Default);
        if (!values.Zip(Site.Operands, IsExpected).All(isExpected => isExpected))
            return;
        foreach (var position in Enumerable.Range(0, values.Length).Where(position => values[position].IsConverted))
            cases.Gaps.DependOnSubclass(Site.Operands[position], values[position].Operand.Type!);
    }

    private IEnumerable<Fragment> Guards(ImmutableArray<Value> values) =>
        values
            .Select(value => value.Operand.Type)
            .OfType<ITypeSymbol>()
            .SelectMany(type =>
                Planning
                    .Unseen.Members(type.WithoutNullable(), _operator.MethodName, null, isPerfect: false)
                    .Concat(Planning.Unseen.Conversions([type]))
            );
}

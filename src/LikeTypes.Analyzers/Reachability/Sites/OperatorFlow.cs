using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>Follows values through the site of an operator, by binding it on each combination of its operands' types.</summary>
internal sealed class OperatorFlow(SiteFlow sites, Site site, WorkBudget.Allowance allowance)
{
    private readonly Operator _operator = site.Operator();
    private readonly Operand _anyObject = Operand.Of(sites.Flow.Compilation.ObjectType);
    private readonly HashSet<(Operand Left, Operand Right)> _tried = [];
    private readonly Dictionary<ITypeSymbol, bool> _isWithoutOperator = new(SymbolEqualityComparer.Default);
    private int _combinations;

    private TypeFlow Flow => sites.Flow;

    public void Start()
    {
        if (site.Operands.Any(operand => operand.LikeType is not null))
            site.Results.Add(Arrival.Expected);
        new OperandCombinations(site, site.Operands, TryCombination, AddResultOfAnyType).Start();
    }

    private bool TryCombination(ImmutableArray<Operand> operands)
    {
        operands = WithInterchangeableTypesAsObject(operands);
        var isNew = _tried.Add((operands[0], operands[^1]));
        if (++_combinations > FlowLimits.OperatorCombinations || (isNew && !allowance.TrySpend(1)))
        {
            GiveUp();
            return false;
        }

        if (isNew)
            Apply(operands);
        return true;
    }

    /// <summary>
    /// Where no operand has an operator of its own, one class or struct gives what any other does: it can only be compared,
    /// or joined to a string. So all of them are bound once, as <c>object</c>.
    /// </summary>
    private ImmutableArray<Operand> WithInterchangeableTypesAsObject(ImmutableArray<Operand> operands)
    {
        var result = operands;
        for (var i = 0; i < operands.Length; i++)
        {
            if (operands[i].Type is not { SpecialType: SpecialType.None, TypeKind: not TypeKind.Enum } type)
                continue;
            if (!IsWithoutOperator(type))
                return operands;
            result = result.SetItem(i, _anyObject);
        }

        return result;
    }

    private bool IsWithoutOperator(ITypeSymbol type)
    {
        if (!_isWithoutOperator.TryGetValue(type, out var isWithoutOperator))
        {
            var hasOperator = type.HasMember(_operator.MethodName) || type.HasMember(WellKnownMemberNames.ImplicitConversionName);
            isWithoutOperator = !hasOperator && type.TypeKind != TypeKind.Delegate && !type.BindsItself();
            _isWithoutOperator[type] = isWithoutOperator;
        }

        return isWithoutOperator;
    }

    private void Apply(ImmutableArray<Operand> operands)
    {
        var verdict = site.BindOperator(operands);
        var left = operands[0].Type;
        if (verdict is Bound { Type: { } result } bound)
            site.Results.Include(Flow.Objects.Boxed(bound.Member is null ? null : Call(bound.Member, left), result));
        else if (TryAsk(left) || verdict is Failed || operands.Any(operand => operand.IsNull))
            site.Results.Add(Arrival.Nothing);
        else
            site.Results.Add(Arrival.Expected);
    }

    /// <summary>Asks a self-binding object for the result; false if objects of the type are not asked.</summary>
    private bool TryAsk(ITypeSymbol? type)
    {
        if (site.ProtocolOf(type) is not Protocol.Fallback fallback)
            return false;
        site.Results.Include(FallbackFlow.Ask(Flow, site, type!, fallback.Method));
        return true;
    }

    /// <summary>Passes the operands to a user-defined operator, and gives the place of its result.</summary>
    private TypeSet? Call(ISymbol method, ITypeSymbol? left)
    {
        FlowingArgument Passed(IParameterSymbol parameter, SiteOperand operand) =>
            new(parameter, parameter.Type, Flow.Objects.Convert(operand.Values, operand.Type, parameter.Type));

        var arguments = method.Parameters().Zip(site.Operands, Passed).ToList();
        return Flow.Members.Use(method, () => left is null ? null : Flow.Objects.ContentsOf(left), arguments);
    }

    /// <summary>The result is unseen only if an operand is, and the user has not declared that operand's types.</summary>
    private void AddResultOfAnyType()
    {
        bool IsUnseen(SiteOperand operand) =>
            operand.IsDynamic && operand.Values!.Has(Arrival.Unseen) && !sites.Guesses.HasExpectedTypes(site, operand);

        AddUnknownResult(site.Operands.Any(IsUnseen) ? Arrival.Unseen : Arrival.Expected);
    }

    private void AddUnknownResult(Arrival result) =>
        site.Results.Add(_operator.IsComparison ? Arrival.Exactly(Flow.Compilation.GetSpecialType(SpecialType.System_Boolean)) : result);

    /// <summary>Stops combining. The stub may still call any operand's own operator, so those must expect any argument.</summary>
    private void GiveUp()
    {
        AddUnknownResult(Arrival.Unseen);
        foreach (var operand in site.Operands)
        {
            if (operand.IsDynamic)
                operand.Values!.Watch(arrival => MayCallOperatorOf(arrival.Type));
            else
                MayCallOperatorOf(operand.Type);
        }
    }

    private void MayCallOperatorOf(ITypeSymbol? type)
    {
        if (type is null || !Flow.Catalog.IsInProject(type))
            return;

        foreach (var method in type.MembersNamed(_operator.MethodName).Where(Flow.Catalog.IsInProject))
            Flow.Members.AddUnseenArguments(method);
        TryAsk(type);
    }
}

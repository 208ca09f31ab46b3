using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>Notes what an operator's site may miss, and which named types the run-time support serves for it without a case.</summary>
internal sealed class OperatorGaps(SiteCases cases, Operator @operator)
{
    private readonly OperatorChoices _choices = new(cases, @operator);

    private Planning Planning => cases.Planning;

    private Site Site => cases.Site;

    public void Find()
    {
        for (var position = 0; position < Site.Operands.Length; position++)
            cases.Gaps.DependOn(position);

        foreach (var type in FirstOperandTypes().Where(type => ProtocolCases.For(Site, type).IsOpaque))
            cases.Gaps.Add(GapKind.BindsItself, type);
        if (StepsAnObjectThatIsNoNumber())
            cases.Gaps.Add(GapKind.NoCase, Site.First.Type);

        for (var position = 0; position < Site.Operands.Length; position++)
        {
            if (Site.Operands[position].IsDynamic)
                NoteDynamicOperand(position);
        }
    }

    private IEnumerable<ITypeSymbol?> FirstOperandTypes()
    {
        if (Site.First.IsTyped)
            return [Site.First.Type];

        var types = cases.TypesAt(0);
        return [.. types.Known, .. types.Open, Site.Context.IsView ? null : Site.First.LikeType];
    }

    // The binder applies ++ and -- by the run-time type, even where the operand's static type is object.
    private bool StepsAnObjectThatIsNoNumber() =>
        @operator.Family == OperatorFamily.Step
        && Site.First is { IsTyped: true, Values: { } values }
        && Site.First.Type.IsObjectOrDynamic()
        && values.Arrivals.Any(arrival => arrival.IsAnyType || (arrival.Type is not null && !arrival.Type.IsNumeric()));

    private void NoteDynamicOperand(int position)
    {
        foreach (var type in cases.TypesAt(position).Open.Where(type => NeedsSubclassCase(position, type)))
            cases.Gaps.DependOnSubclass(position, type);

        foreach (var type in Planning.Catalog.Named)
        {
            if (!_choices.IsCustom(type) && !type.BindsItself() && HasBuiltIn(position, type))
                cases.Gaps.Serve(position, type);
        }
    }

    /// <summary>Whether a value of this type is always of an unseen class that neither a case nor the run-time support serves.</summary>
    private bool NeedsSubclassCase(int position, ITypeSymbol type)
    {
        if (!type.IsAbstract || Planning.Catalog.IsInProject(type) || type.SpecialType == SpecialType.System_Enum)
            return false;

        // Only the first operand is asked to bind the operation. The second is an ordinary object, but gets no case for its subclasses.
        if (position > 0 && type.BindsItself())
            return type.MayRedefine(@operator) || NeedsOperatorOfItsOwn(type);
        return !_choices.IsCustom(type) && NeedsOperatorOfItsOwn(type);
    }

    private bool NeedsOperatorOfItsOwn(ITypeSymbol type)
    {
        // Any object can be compared or added to a string, and any two delegates can be added.
        return @operator.Family switch
        {
            OperatorFamily.Equality => false,
            OperatorFamily.Add => type.SpecialType != SpecialType.System_Delegate && !Site.Operands.Any(MayBeString),
            _ => true,
        };
    }

    private bool MayBeString(SiteOperand operand) =>
        Planning.TypesOf(operand).Known.Append(operand.Type).Any(type => type.SpecialType == SpecialType.System_String);

    /// <summary>Whether the language has the operator for this type and one of the types that the other operand may have.</summary>
    private bool HasBuiltIn(int position, ITypeSymbol type)
    {
        if (Site.IsCondition())
            return type.SpecialType == SpecialType.System_Boolean;

        // A built-in operator binds to no member.
        var choices = Site.Operands.Select((operand, i) => i == position ? [Operand.Of(type)] : Choices(operand)).ToList();
        return choices.Combinations().Any(operands => Site.BindOperator(operands) is Bound { Member: null });
    }

    private List<Operand> Choices(SiteOperand operand)
    {
        // `d | 0` binds on an enum where `d | 1` does not, so sites with other constants cannot share these gaps.
        cases.DependsOnConstants |= operand.IsNumericConstant;
        if (!operand.Operand.IsUnknown)
            return [operand.Operand];

        var expected = operand.NeedsGuesses ? Planning.Guesses.Expected(operand) : [];
        return [.. Planning.TypesOf(operand).Known.Concat(expected).Select(Operand.Of)];
    }
}

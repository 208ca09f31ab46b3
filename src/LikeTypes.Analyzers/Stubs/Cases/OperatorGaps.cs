using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>Notes what an operator's site may miss, and which named types the run-time support serves for it without a case.</summary>
internal sealed class OperatorGaps(SiteCases cases, Operator @operator)
{
    private Planning Planning => cases.Planning;

    private Site Site => cases.Site;

    public void Note()
    {
        foreach (var operand in Site.Operands)
            cases.Gaps.DependOn(operand);

        var first = Site.First;
        var receivers = first.IsTyped
            ? [first.Type]
            : SiteCases.Known(first).Concat(SiteCases.Open(first)).Append(Site.Context.IsView ? null : first.LikeType);
        foreach (var type in receivers.Where(type => type?.NeedsRuntimeBinder() == true))
            cases.Gaps.Note(new(GapKind.BindsItself, type));

        // The binder steps a value by its run-time type even where the compiler calls it an object.
        if (
            @operator.Family == OperatorFamily.Step
            && first is { IsTyped: true, Values: { } values }
            && first.Type.IsObjectOrDynamic()
            && values.Arrivals.Any(arrival => arrival.IsAnyType || (arrival.Type is { } type && !type.IsNumeric()))
        )
        {
            cases.Gaps.Note(new(GapKind.NoCase, first.Type));
        }

        foreach (var operand in Site.Operands.Where(operand => operand.IsDynamic))
        {
            foreach (var type in SiteCases.Open(operand).Where(NeedsSubclassOperator))
                cases.Gaps.DependOnSubclass(operand, type);
            foreach (
                var type in Planning.Catalog.Named.Where(type =>
                    !type.HasSayIn(@operator) && !type.BindsItself() && HasBuiltIn(operand, type)
                )
            )
                cases.Gaps.Serve(operand, type);
        }
    }

    /// <summary>
    /// Whether only an operator of some unseen class can apply to a value of this abstract type. Any object can be
    /// compared, or added to a string.
    /// </summary>
    private bool NeedsSubclassOperator(ITypeSymbol type) =>
        type.IsAbstract
        && !Planning.Catalog.IsOwn(type)
        && type.SpecialType != SpecialType.System_Enum
        && !type.HasSayIn(@operator)
        && @operator.Family != OperatorFamily.Equality
        && !(@operator.Family == OperatorFamily.Add && (type.SpecialType == SpecialType.System_Delegate || Site.Operands.Any(MayBeString)));

    private static bool MayBeString(SiteOperand operand) =>
        SiteCases.Known(operand).Append(operand.Type).Any(type => type.SpecialType == SpecialType.System_String);

    /// <summary>Whether the language has the operator for a type, beside something that the other operand may be.</summary>
    private bool HasBuiltIn(SiteOperand operand, ITypeSymbol type)
    {
        if (Site.IsCondition())
            return type.SpecialType == SpecialType.System_Boolean;

        List<Operand> Choices(SiteOperand other) =>
            ReferenceEquals(other, operand) ? [Operand.Of(type)]
            : !other.Operand.IsUnknown ? [other.Operand]
            :
            [
                .. SiteCases
                    .Known(other)
                    .Concat(other.NeedsGuesses ? Planning.Guesses.Expected(other) : [])
                    .Select(known => Operand.Of(known)),
            ];
        var combinations = Site.Operands.Select(Choices).ToList().Combinations();
        return combinations.Any(operands => Planning.Sites.Operators.Apply(@operator, operands) is Bound { Member: null });
    }
}

using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>
/// The reasons why one site's cases may not be enough. The user can answer a doubt about an operand's types with a like
/// type, or by naming receivers. A named type counts only where the site serves it, which is known once all cases are planned.
/// </summary>
internal sealed class SiteGaps(Planning planning)
{
    private readonly List<(Gap Gap, SiteOperand? Doubted)> _noted = [];
    private readonly List<(SiteOperand Operand, ITypeSymbol Type)> _served = [];
    private bool _hasCertainGap;

    /// <summary>The first reason that still stands.</summary>
    public Gap? First =>
        _noted.Where(noted => noted.Doubted is null || !IsAnswered(noted.Gap, noted.Doubted)).Select(noted => noted.Gap).FirstOrDefault();

    public void Note(Gap gap)
    {
        if (!_hasCertainGap)
            _noted.Add((gap, null));
        _hasCertainGap = true;
    }

    /// <summary>Notes that an operand's types matter, in case some are not in sight.</summary>
    public void DependOn(SiteOperand operand)
    {
        if (operand.IsDynamic && operand.Values!.Has(Arrival.Unseen))
            Doubt(operand, new(GapKind.UnseenValue) { Operand = operand.Syntax });
    }

    /// <summary>Notes that an operand may be of a subclass that is not in sight, and that no case takes it.</summary>
    public void DependOnSubclass(SiteOperand operand, ITypeSymbol baseType) => Doubt(operand, new(GapKind.UnseenSubclass, baseType));

    /// <summary>Notes that the site works where the operand has this type.</summary>
    public void Serve(SiteOperand operand, ITypeSymbol? type)
    {
        if (type is not null && planning.Catalog.IsNamed(type) && !_served.Contains((operand, type)))
            _served.Add((operand, type));
    }

    private void Doubt(SiteOperand operand, Gap gap)
    {
        bool IsSame((Gap Gap, SiteOperand? Doubted) noted) =>
            ReferenceEquals(noted.Doubted, operand) && noted.Gap.Types.SequenceEqual(gap.Types);
        if (operand.LikeType is null && !_hasCertainGap && !_noted.Any(IsSame))
            _noted.Add((gap, operand));
    }

    private bool IsAnswered(Gap gap, SiteOperand operand) =>
        _served.Any(served => ReferenceEquals(served.Operand, operand) && gap.Types.All(baseType => IsBelow(served.Type, baseType!)));

    private bool IsBelow(ITypeSymbol type, ITypeSymbol baseType) =>
        planning.Conversions.IsSubtype(type, baseType) && !planning.Conversions.Same(type, baseType);
}

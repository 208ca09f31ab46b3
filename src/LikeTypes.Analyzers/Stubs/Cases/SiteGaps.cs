using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>
/// The reasons why one site's cases may not be enough. The user can close a gap that is about an operand's types: with a like type,
/// or by naming the types in <c>[assembly: Receivers]</c>. A named type counts only where the site serves it, which is known once
/// all cases are planned.
/// </summary>
internal sealed class SiteGaps(Planning planning, Site site)
{
    private readonly List<Gap> _closable = [];
    private readonly List<(int Position, ITypeSymbol Type)> _servedNamedTypes = [];

    // Only the first gap is reported, so nothing is noted after one that cannot be closed.
    private Gap? _certain;

    /// <summary>Whether noting another gap can change what is reported.</summary>
    public bool AreWanted => planning.TracksGaps && _certain is null;

    /// <summary>The first gap that the user has not closed.</summary>
    public Gap? First => _closable.Find(gap => !IsClosed(gap)) ?? _certain;

    public void Add(GapKind kind, params ImmutableArray<ITypeSymbol?> types) => Add(new Gap(kind, types));

    public void Add(Gap gap)
    {
        if (AreWanted)
            _certain = gap;
    }

    /// <summary>Notes that an operand's types matter, in case some of them come from unseen code.</summary>
    public void DependOn(int position)
    {
        if (AreWanted && planning.TypesOf(site.Operands[position]).Has(Arrival.Unseen))
            AddClosable(new(GapKind.UnseenValue) { Position = position });
    }

    /// <summary>Notes that an operand may be of an unseen subclass, and that no case takes it.</summary>
    public void DependOnSubclass(int position, ITypeSymbol baseType) =>
        AddClosable(new(GapKind.UnseenSubclass, baseType) { Position = position });

    /// <summary>Notes that the site works where the operand has this type.</summary>
    public void Serve(int position, ITypeSymbol? type)
    {
        if (type is not null && planning.TracksGaps && planning.Catalog.IsNamed(type) && !_servedNamedTypes.Contains((position, type)))
            _servedNamedTypes.Add((position, type));
    }

    public void Include(SiteGaps other)
    {
        foreach (var gap in other._closable)
            AddClosable(gap);
        foreach (var (position, type) in other._servedNamedTypes)
            Serve(position, type);
        if (other._certain is not null)
            Add(other._certain);
    }

    private void AddClosable(Gap gap)
    {
        if (!AreWanted || site.Operands[gap.Position!.Value].LikeType is not null)
            return;
        if (!_closable.Any(noted => noted.Position == gap.Position && noted.Types.SequenceEqual(gap.Types)))
            _closable.Add(gap);
    }

    private bool IsClosed(Gap gap) =>
        _servedNamedTypes.Any(served => served.Position == gap.Position && gap.Types.All(baseType => IsBelow(served.Type, baseType!)));

    private bool IsBelow(ITypeSymbol type, ITypeSymbol baseType) =>
        planning.Conversions.IsSubtype(type, baseType) && !planning.Conversions.Same(type, baseType);
}

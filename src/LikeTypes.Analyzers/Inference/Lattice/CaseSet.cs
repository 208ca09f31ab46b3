using System.Runtime.InteropServices;

namespace LikeTypes.Analyzers.Inference.Lattice;

/// <summary>
/// The cases of a union under construction, in the order in which they were added. It allocates nothing until a case is new.
/// </summary>
internal struct CaseSet(ImmutableArray<PossibleType> initial)
{
    // Up to this many cases, a linear search is faster than building an index.
    private const int MaxWithoutIndex = 160;

    // Past the limit by enough that a union stays past it when a test takes null out.
    private const int MaxTypes = Limits.UnionSize + 16;

    // The initial array belongs to another union, so it is copied before the first write.
    private PossibleType[] _cases = ImmutableCollectionsMarshal.AsArray(initial)!;
    private int _count = initial.Length;
    private int _lastFound = -1;
    private Dictionary<PossibleType, int>? _index;

    public bool HasChanged { get; private set; }

    public void AddRange(ImmutableArray<PossibleType> cases)
    {
        foreach (var possible in cases)
            Add(possible);
    }

    public void Add(PossibleType possible)
    {
        var position = PositionOf(possible);
        if (position < 0 && IsSaturatedFor(possible))
        {
            Add(PossibleTypes.Suppressed.Cases[0]);
            return;
        }

        if (position < 0)
        {
            _index?.Add(possible, _count);
            Write(_count++, possible);
            return;
        }

        _lastFound = position;
        var known = _cases[position];
        var joined = ReferenceEquals(known, possible) ? known : known.Join(possible);
        if (!ReferenceEquals(joined, known))
            Write(position, joined);
    }

    public ImmutableArray<PossibleType> ToArray()
    {
        Array.Resize(ref _cases, _count);
        return ImmutableCollectionsMarshal.AsImmutableArray(_cases);
    }

    /// <summary>
    /// A union that is past <see cref="Limits.UnionSize"/> is widened when it is read, so it need not list more types. That keeps the
    /// join of many branches linear. Its objects are still listed, because they must escape then.
    /// </summary>
    private readonly bool IsSaturatedFor(PossibleType possible) => _count >= MaxTypes && possible is { IsTracked: false, Type: not null };

    private int PositionOf(PossibleType possible)
    {
        // Two unions that meet mostly list their cases in the same order, so the case after the last match is tried first.
        if (_lastFound + 1 < _count && _cases[_lastFound + 1].IsSameCase(possible))
            return _lastFound + 1;
        if (_count > MaxWithoutIndex)
            return Index().TryGetValue(possible, out var indexed) ? indexed : -1;

        for (var i = 0; i < _count; i++)
        {
            if (_cases[i].IsSameCase(possible))
                return i;
        }

        return -1;
    }

    private Dictionary<PossibleType, int> Index()
    {
        if (_index is not null)
            return _index;

        _index = new(_count, SameCase.Instance);
        for (var i = 0; i < _count; i++)
            _index.Add(_cases[i], i);
        return _index;
    }

    private void Write(int position, PossibleType possible)
    {
        if (position == _cases.Length)
            Array.Resize(ref _cases, HasChanged ? 2 * position : position + 1);
        else if (!HasChanged)
            _cases = (PossibleType[])_cases.Clone();

        HasChanged = true;
        _cases[position] = possible;
    }

    private sealed class SameCase : IEqualityComparer<PossibleType>
    {
        public static SameCase Instance { get; } = new();

        public bool Equals(PossibleType x, PossibleType y) => x.IsSameCase(y);

        public int GetHashCode(PossibleType obj) => obj.GetHashCode();
    }
}

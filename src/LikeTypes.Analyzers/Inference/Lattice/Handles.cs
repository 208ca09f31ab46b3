namespace LikeTypes.Analyzers.Inference.Lattice;

// The lattice knows nothing of Roslyn. It holds these opaque handles only to compare them and to hand them back.

/// <summary>A type. There is one instance for each.</summary>
internal interface IRuntimeType;

/// <summary>The code that a delegate runs.</summary>
internal interface IFunction;

/// <summary>An operation that throws on every known type of its operands.</summary>
internal interface IFailure
{
    /// <summary>Whether it throws whatever else is true: no subclass in another assembly, and no null, would make it work.</summary>
    bool IsCertain { get; }
}

internal static class Failures
{
    /// <summary>
    /// The failure after two paths meet: the less certain one, or null if a path has none. Returns <paramref name="left"/> if nothing is
    /// new.
    /// </summary>
    public static IFailure? Either(IFailure? left, IFailure? right) =>
        right is null || (left?.IsCertain == true && !right.IsCertain) ? right : left;

    /// <summary>The failure of a path that passes both: the first, unless only the second is certain.</summary>
    public static IFailure Both(IFailure? first, IFailure second) =>
        first is null || (second.IsCertain && !first.IsCertain) ? second : first;
}

/// <summary>The piece of source that a type came from.</summary>
internal readonly record struct Origin(int File, int Start, int Length)
{
    /// <summary>The earlier of two origins, so that a join does not depend on the order of its operands.</summary>
    public static Origin? First(Origin? left, Origin? right)
    {
        if (left is not { } one || right is not { } other)
            return left ?? right;
        return (one.File, one.Start, one.Length).CompareTo((other.File, other.Start, other.Length)) <= 0 ? left : right;
    }
}

/// <summary>A set of the values that a caller supplies: the receiver, the arguments and the captured variables, in that order.</summary>
[Flags]
internal enum Inputs : ulong
{
    None = 0,
    Receiver = 1,
    TypeArguments = 1UL << 63,
}

internal static class InputSets
{
    // Inputs after this one share its bit.
    private const int Last = 62;

    public static Inputs At(int position) => (Inputs)(1UL << Math.Min(position, Last));

    public static bool Includes(this Inputs inputs, int position) => (inputs & At(position)) != 0;
}

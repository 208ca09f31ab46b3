using System.Collections.Concurrent;

namespace LikeTypes.Analyzers.Binding;

/// <summary>
/// Remembers verdicts by their operation and operands, on any thread. Loops, call sites and the stages ask the same question many
/// times. An operation is any key that is equal for two questions only if they differ in nothing but their operands.
/// </summary>
internal sealed class VerdictCache
{
    private readonly ConcurrentDictionary<Question, Verdict> _verdicts = [];

    /// <summary>The remembered verdict; the first time, that of <paramref name="bind"/>.</summary>
    public Verdict Of(object operation, ImmutableArray<Operand> operands, Func<Verdict> bind) =>
        Find(operation, operands) ?? Add(operation, operands, bind());

    public Verdict? Find(object operation, ImmutableArray<Operand> operands) =>
        _verdicts.TryGetValue(new(operation, operands), out var known) ? known : null;

    /// <summary>Remembers a verdict and returns it, or the one that another thread has added first.</summary>
    public Verdict Add(object operation, ImmutableArray<Operand> operands, Verdict verdict) =>
        _verdicts.GetOrAdd(new(operation, operands), verdict);

    private readonly record struct Question(object Operation, ImmutableArray<Operand> Operands)
    {
        public bool Equals(Question other) => Operands.SequenceEqual(other.Operands, AreAlike) && Operation.Equals(other.Operation);

        public override int GetHashCode() =>
            Operands.Aggregate(Operation.GetHashCode(), (hash, operand) => unchecked((hash * 31) + operand.GetHashCode()));

        // A verdict may repeat an operand's type, so nullability counts: else a message would depend on which thread asked first.
        private static bool AreAlike(Operand one, Operand other) =>
            one == other && SymbolEqualityComparer.IncludeNullability.Equals(one.Type, other.Type);
    }
}

using System.Collections.Concurrent;

namespace LikeTypes.Analyzers.Binding;

/// <summary>
/// Remembers verdicts by their operation and operands, on any thread. Loops, call sites and the stages ask the same question many
/// times. The operation may be any key, as long as two questions with equal keys differ only in their operands. Operands are compared by
/// <see cref="Operand.BindsLike"/>, so <c>d + 1</c> and <c>d + 2</c> share a verdict.
/// </summary>
internal sealed class VerdictCache
{
    // A compilation has many small caches, and adding to one takes only a moment, so one lock each is enough.
    private readonly ConcurrentDictionary<Question, Verdict> _verdicts = new(concurrencyLevel: 1, capacity: 7);

    public Verdict? Find(object? operation, ImmutableArray<Operand> operands) =>
        _verdicts.TryGetValue(new(operation, operands), out var known) ? known : null;

    /// <summary>Remembers a verdict and returns it, or the one that another thread has added first.</summary>
    public Verdict Add(object? operation, ImmutableArray<Operand> operands, Verdict verdict) =>
        _verdicts.GetOrAdd(new(operation, operands), verdict);

    private readonly record struct Question(object? Operation, ImmutableArray<Operand> Operands)
    {
        public bool Equals(Question other) =>
            Operands.SequenceEqual(other.Operands, static (left, right) => left.BindsLike(right)) && Equals(Operation, other.Operation);

        public override int GetHashCode()
        {
            var hash = Operation?.GetHashCode() ?? 0;
            foreach (var operand in Operands)
                hash = unchecked((hash * 31) + SymbolEqualityComparer.Default.GetHashCode(operand.Type));
            return hash;
        }
    }
}

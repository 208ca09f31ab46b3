using System.Collections.Concurrent;

namespace LikeTypes.Analyzers.Binding;

/// <summary>Remembers verdicts by the operands' types. Loops and instances ask the same question many times.</summary>
internal sealed class VerdictCache
{
    private readonly ConcurrentDictionary<Question, Verdict> _verdicts = [];

    /// <param name="operation">Equal for two questions only if they differ in nothing but their operands.</param>
    /// <param name="operands">The operands.</param>
    /// <param name="bind">Answers the question the first time.</param>
    public Verdict Of(object operation, ImmutableArray<Operand> operands, Func<Verdict> bind)
    {
        var question = new Question(operation, operands);
        return _verdicts.TryGetValue(question, out var known) ? known : _verdicts.GetOrAdd(question, bind());
    }

    private readonly record struct Question(object Operation, ImmutableArray<Operand> Operands)
    {
        public bool Equals(Question other) => Operation.Equals(other.Operation) && Operands.SequenceEqual(other.Operands);

        public override int GetHashCode() =>
            Operands.Aggregate(Operation.GetHashCode(), (hash, operand) => unchecked((hash * 31) + operand.GetHashCode()));
    }
}

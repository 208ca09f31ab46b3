namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>Walks part of an expression without recursion, which deeply nested code would overflow.</summary>
internal static class OperationWalk
{
    /// <summary>An operation and all that <paramref name="next"/> leads to from there, depth first and from the last operand on.</summary>
    public static IEnumerable<IOperation> From(IOperation start, Func<IOperation, IEnumerable<IOperation>> next)
    {
        var pending = new Stack<IOperation>();
        pending.Push(start);
        while (pending.Count > 0)
        {
            var operation = pending.Pop();
            yield return operation;
            foreach (var operand in next(operation))
                pending.Push(operand);
        }
    }
}

using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>Tells how far a branch decides what runs: an <c>if</c> that holds a <c>return</c> decides the rest of its function.</summary>
internal sealed class Jumps
{
    // For each operation that a jump leaves, the outermost loop, switch or function whose rest such a jump skips.
    private readonly Dictionary<IOperation, IOperation> _skipped = [];
    private readonly IOperation _root;

    public Jumps(SourceBody body, ThrowingHelpers helpers)
    {
        _root = body.Root;
        bool NeverReturns(IOperation call) =>
            body.Written.CalleesOf(call).Any(method => helpers.Of(method, isVirtual: false) == Throwing.Always);

        foreach (var operation in body.Operations)
        {
            if (operation is IBranchOperation { BranchKind: BranchKind.Break or BranchKind.Continue } jump)
                Note(jump, jump.GetCorrespondingOperation() ?? FunctionOf(jump));
            else if (Leaves(operation) || NeverReturns(operation))
                Note(operation, FunctionOf(operation));
        }
    }

    public IOperation FunctionOf(IOperation operation) =>
        operation.Ancestors().FirstOrDefault(outer => outer is IAnonymousFunctionOperation or ILocalFunctionOperation) ?? _root;

    /// <summary>The operation up to whose end the branches of a construct may differ in what they run.</summary>
    public IOperation ReachOf(IOperation construct)
    {
        while (_skipped.TryGetValue(construct, out var outer))
            construct = outer;
        return construct;
    }

    // A goto may lead anywhere in the function.
    private static bool Leaves(IOperation operation) =>
        operation is IBranchOperation or IThrowOperation or IReturnOperation { Kind: not OperationKind.YieldReturn };

    private void Note(IOperation jump, IOperation target)
    {
        foreach (var left in jump.Ancestors().TakeWhile(outer => outer != target))
        {
            if (_skipped.TryGetValue(left, out var known) && known.Syntax.Span.Contains(target.Syntax.Span))
                return;
            _skipped[left] = target;
        }
    }
}

using LikeTypes.Analyzers.Inference.Bodies;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>Works out how much code a branch controls: an <c>if</c> that holds a <c>return</c> controls the rest of its function.</summary>
internal sealed class Jumps
{
    // Maps each operation that a jump leaves to the outermost loop, switch or function whose remaining code such a jump skips.
    private readonly Dictionary<IOperation, IOperation> _skipped = [];
    private readonly IOperation _root;

    public Jumps(SourceBody body, ThrowingHelpers helpers)
    {
        _root = body.Root;
        bool AlwaysThrows(IMethodSymbol method) => helpers.Of(method, isVirtual: false) == Throwing.Always;
        bool NeverReturns(IOperation call) =>
            call.Kind is OperationKind.Invocation or OperationKind.DynamicInvocation && body.Written.CalleesOf(call).Any(AlwaysThrows);

        foreach (var operation in body.Operations)
        {
            if (operation is IBranchOperation { BranchKind: BranchKind.Break or BranchKind.Continue } jump)
                AddJump(jump, jump.GetCorrespondingOperation() ?? FunctionOf(jump));
            else if (Leaves(operation) || NeverReturns(operation))
                AddJump(operation, FunctionOf(operation));
        }
    }

    /// <summary>The innermost lambda or local function around an operation, or else the whole body.</summary>
    public IOperation FunctionOf(IOperation operation)
    {
        for (var outer = operation.Parent; outer is not null; outer = outer.Parent)
        {
            if (outer.Kind is OperationKind.AnonymousFunction or OperationKind.LocalFunction)
                return outer;
        }

        return _root;
    }

    /// <summary>
    /// The outermost operation whose remaining code a jump in the construct may skip; the construct itself if there is no such jump.
    /// </summary>
    public IOperation ReachOf(IOperation construct)
    {
        while (_skipped.TryGetValue(construct, out var outer))
            construct = outer;
        return construct;
    }

    // A goto may lead anywhere in the function.
    private static bool Leaves(IOperation operation) =>
        operation is IBranchOperation or IThrowOperation or IReturnOperation { Kind: not OperationKind.YieldReturn };

    /// <summary>Records that each operation between a jump and its target may skip the rest of that target.</summary>
    private void AddJump(IOperation jump, IOperation target)
    {
        for (var left = jump.Parent; left is not null && left != target; left = left.Parent)
        {
            // An earlier jump from here leads at least as far, and has marked the rest of the way.
            if (_skipped.TryGetValue(left, out var known) && known.Syntax.Span.Contains(target.Syntax.Span))
                return;
            _skipped[left] = target;
        }
    }
}

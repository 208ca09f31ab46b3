using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Runs a virtual call as each override that its receivers may choose.</summary>
/// <remarks>
/// If another assembly could override the method too, the project's overrides are still checked, but the result is unknown.
/// </remarks>
internal sealed class VirtualCalls(Frame frame)
{
    public PossibleTypes Invoke(Call call)
    {
        var targets = new List<Target>();
        foreach (var receiver in call.Receiver.WithoutNull().Cases)
            AddTargets(call.Method, receiver, targets);
        frame.Stack.Spend(targets.Count);

        var byMethod = targets.GroupBy(target => (ISymbol?)target.Method, target => target.Receiver, SymbolEqualityComparer.Default);
        var result = frame.Either(byMethod, receivers => Invoke(call, (IMethodSymbol?)receivers.Key, PossibleTypes.Of(receivers)));
        var mayLeaveProject = targets.Exists(target => target.Method is null && target.Receiver.Kind != ValueKind.Exact);
        if (targets.Count > 0 && !mayLeaveProject)
            return result;

        frame.Escape(result);
        return frame.UnseenCalls.Invoke(call);
    }

    private PossibleTypes Invoke(Call call, IMethodSymbol? method, PossibleTypes receiver)
    {
        var narrowed = call with { Method = method ?? call.Method, Receiver = receiver, IsVirtual = false };
        return method is null ? frame.UnseenCalls.Invoke(narrowed) : frame.Calls.InvokeExactly(narrowed);
    }

    private void AddTargets(IMethodSymbol method, PossibleType receiver, List<Target> targets)
    {
        if (receiver.Kind == ValueKind.Exact && receiver.Symbol() is { } exact)
        {
            targets.Add(new(Subclasses.Implementation(exact, method), receiver));
            return;
        }

        // A receiver of unknown type is at least of the type that declares the method.
        var types = frame.Model.Types;
        var open = receiver.Type is null ? types.Instance(method.ContainingType, origin: null) with { Inputs = receiver.Inputs } : receiver;
        var subclasses = frame.Tracked.IsInProject(open.Symbol()) ? frame.Model.Subclasses.Of(open) : [];
        var isComplete = !subclasses.IsEmpty;
        foreach (var subclass in subclasses)
        {
            var implementation = Subclasses.Implementation(subclass, method);
            targets.Add(new(implementation, types.Exactly(subclass, open.Origin) with { Inputs = open.Inputs }));
            isComplete &= implementation is not null;
        }

        if (!isComplete || frame.Model.Subclasses.MayBeOverriddenElsewhere(open.Symbol()!, method))
            targets.Add(new(Method: null, receiver));
    }

    /// <param name="Method">Null if it is not known.</param>
    /// <param name="Receiver">A receiver that chooses it.</param>
    private sealed record Target(IMethodSymbol? Method, PossibleType Receiver);
}

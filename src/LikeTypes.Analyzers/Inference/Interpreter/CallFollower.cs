using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Summaries;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Follows a call into source: finds the callee's instance, gets its summary, and applies that to the caller's state.</summary>
internal sealed class CallFollower(Frame frame)
{
    // Crossing a call boundary takes about as long as evaluating this many operations, and one more for each object.
    private const int StepsPerCall = 4;

    // A loop makes the same call in each turn, and should be charged for it once.
    private readonly Dictionary<Instance, Summary> _summaries = [];
    private int _prepaidCalls;

    /// <summary>
    /// Charges for several calls before the first is followed. Calls are followed depth first, so a recursion over many overloads would
    /// otherwise spend the whole budget before it came to the calls that show it cannot fit.
    /// </summary>
    public void Prepay(int calls)
    {
        _prepaidCalls += calls;
        frame.Stack.Spend(StepsPerCall * calls);
    }

    /// <param name="call">The call.</param>
    /// <param name="callee">The code that it runs.</param>
    /// <param name="captured">For a lambda or a local function, the addresses of its captured variables.</param>
    /// <param name="outer">For a lambda or a local function, the type arguments of the method around it.</param>
    public PossibleTypes Follow(Call call, Procedure callee, List<PossibleTypes>? captured = null, TypeSubstitution? outer = null)
    {
        if (frame.IsStopped)
            return PossibleTypes.Empty;

        var values = call.Values();
        if (captured is not null)
            values.AddRange(captured);
        if (callee.IsSuspended)
            Detach(values, callee);

        var types = TypeArgumentsOf(call, callee, outer);
        var typeInputs = InputsBehindTypeArguments(call, values);
        var boundary = new CallBoundary(frame.Heap, values, typeInputs, isFolded: false);
        if (boundary.Inputs.Objects.Length > 1 && frame.Stack.IsGrowing(new(callee, types, boundary.Inputs)))
            boundary = new(frame.Heap, values, typeInputs, isFolded: true);

        Charge(boundary.Inputs.Objects.Length);
        if (Summarize(call, new(callee, types, boundary.Inputs)) is { } summary)
            return Apply(call, callee, boundary, summary);

        foreach (var value in values)
            frame.Escape(value);
        return frame.UnseenCalls.Invoke(call).WithUnknownSuppressed();
    }

    private static TypeSubstitution TypeArgumentsOf(Call call, Procedure callee, TypeSubstitution? outer)
    {
        var types = outer ?? TypeSubstitution.None.With(call.Method.ContainingType);
        return callee.Method is { Arity: > 0 } generic ? types.With(generic.TypeParameters, call.Method.TypeArguments) : types;
    }

    private void Charge(int objects)
    {
        if (_prepaidCalls == 0)
            Prepay(calls: 1);
        _prepaidCalls--;
        frame.Stack.Spend(objects);
    }

    /// <summary>
    /// An iterator or an async method resumes at unknown times, so the objects passed to it escape and are no longer tracked.
    /// </summary>
    private void Detach(List<PossibleTypes> values, Procedure callee)
    {
        var firstCaptured = values.Count - callee.Captured.Count;
        for (var i = 0; i < values.Count; i++)
        {
            frame.Escape(values[i]);
            if (i < firstCaptured)
                values[i] = values[i].WithoutObjects();
            else if (callee.Body.Captures.IsReassigned(callee.Captured[i - firstCaptured]))
                values[i] = PossibleTypes.Unknown;
        }
    }

    /// <summary>The caller's inputs that decide the callee's type arguments.</summary>
    private Inputs InputsBehindTypeArguments(Call call, List<PossibleTypes> values)
    {
        if (call.Method.HasOpenTypeArguments())
            return PossibleTypes.Union(values).Inputs;

        var isGeneric =
            frame.Instance.Types != TypeSubstitution.None
            || call.Method.ContainingType.ContainsTypeParameters()
            || call.Method.TypeArguments.Any(static type => type.ContainsTypeParameters());
        return isGeneric ? Inputs.TypeArguments : Inputs.None;
    }

    /// <summary>Null if the call reaches a limit, which is then noted.</summary>
    private Summary? Summarize(Call call, Instance instance)
    {
        if (_summaries.TryGetValue(instance, out var known))
            return WithinLimits(call, known);
        if (instance.Inputs.Objects.Length > Limits.Objects)
            return StopAtLimit(call, $"a call is given more than {Limits.Objects} objects");
        foreach (var type in instance.Types.Arguments)
        {
            if (frame.Model.Types[type].IsTooLarge)
                return StopAtLimit(call, $"a type is made of more than {Limits.TypeSize} others");
        }

        if (frame.Stack.Summarize(instance) is not { } summary)
            return StopAtLimit(call, frame.Stack.Limit);

        _summaries[instance] = summary;
        return WithinLimits(call, summary);
    }

    private Summary? WithinLimits(Call call, Summary summary)
    {
        if (summary.IsAbandoned)
            return StopAtLimit(call, summary.Faults[0].Limit!);

        var objects = summary.Returned?.Heap.Objects.Count() ?? 0;
        frame.Stack.Spend(objects + summary.Faults.Length);
        return objects > Limits.Objects ? StopAtLimit(call, $"a call gives more than {Limits.Objects} objects") : summary;
    }

    private Summary? StopAtLimit(Call call, string limit)
    {
        frame.ReachLimit(call.At, limit);
        return null;
    }

    private PossibleTypes Apply(Call call, Procedure callee, CallBoundary boundary, Summary summary)
    {
        Func<int, int> adopt = id => frame.Objects.IdOf(call.At, summary.Objects[id]);
        var evidence = new CallFaults(frame, call, callee, boundary).In(summary);
        frame.Evidence.Calls.Add(evidence);
        frame.Refinements.ForgetElements();
        frame.Refinements.ForgetFields(summary.WrittenFields);

        // The callee may end in an exception.
        if (summary.MayThrow)
            frame.NoteThrow();
        if (frame.IsExceptionObserved && summary.Interrupted is { } interrupted)
            frame.MayThrowIn(frame.State.WithoutRefinements() with { Heap = boundary.Leave(frame.Heap, interrupted, adopt).Heap });

        // Otherwise the callee returns, and its changes are applied to the caller's objects.
        var (heap, result) = summary.Returned is { } returned
            ? boundary.Leave(frame.Heap, returned, adopt)
            : (frame.Heap, PossibleTypes.Empty);
        if (!ReferenceEquals(heap, frame.Heap))
            frame.State = frame.State.WithoutRefinements();
        frame.Heap = heap;
        frame.IsStopped = summary.Returned is null && !callee.IsSuspended;
        if (evidence.CertainFailure is { Inputs: not Inputs.None } certainFailure)
            frame.State = frame.State.Failing(certainFailure);

        if (callee.IsIterator)
            result = boundary.Leave(frame.Heap, new(summary.Yielded, Heap.Empty, CertainFailure: null), adopt).Result;
        return ValueOfCall(call, callee, result);
    }

    private PossibleTypes ValueOfCall(Call call, Procedure callee, PossibleTypes result)
    {
        if (result.HasSeveralTypes && ChoosesResult(call, callee))
            result = result.With(Caveats.Pooled);

        var type = call.Method.ReturnType;
        if (callee.IsSuspended)
            return frame.Containers.Holding(call.At, type, result);
        return frame.Tracked.IsPlain(type) ? frame.Declared(type, call.At) : result;
    }

    /// <summary>
    /// Whether the callee tests an argument, so that the caller may know which of its results comes back, as in <c>Get("port")</c>.
    /// A bool argument that is not constant does not count: the caller does not know which branch it selects.
    /// </summary>
    private bool ChoosesResult(Call call, Procedure callee)
    {
        var guarded = frame.Model.GuardedIn(callee.Body, frame.Stack.CancellationToken);
        foreach (var parameter in callee.Parameters)
        {
            var argument = call.OperationOf(parameter.Ordinal)?.WithoutImplicitConversions();
            var isVariableFlag = argument is { Type.SpecialType: SpecialType.System_Boolean, ConstantValue.HasValue: false };
            if (!isVariableFlag && guarded.IsTested(parameter))
                return true;
        }

        return callee.Method is { Arity: > 0 } generic && generic.TypeParameters.Any(guarded.IsTested);
    }
}

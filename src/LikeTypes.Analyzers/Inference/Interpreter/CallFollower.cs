using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Applies the summary of a callee to the caller's state, and turns the callee's faults into the call's.</summary>
internal sealed class CallFollower(Frame frame)
{
    // One diagnostic lists them, and each call on the way copies them.
    private const int MaxFailingUses = 32;

    private readonly Dictionary<Instance, Summary?> _summaries = [];

    /// <param name="call">The call.</param>
    /// <param name="callee">The code that it runs.</param>
    /// <param name="captured">For a lambda or a local function, the addresses of its captured variables.</param>
    /// <param name="outer">For the same, the type arguments of the method around it.</param>
    public PossibleTypes Follow(Call call, Procedure callee, IEnumerable<PossibleTypes>? captured = null, TypeSubstitution? outer = null)
    {
        if (frame.IsStopped)
            return PossibleTypes.Empty;

        // A suspended body goes on at times that cannot be told.
        List<PossibleTypes> values = [.. call.Values, .. captured ?? []];
        if (callee.IsSuspended)
        {
            values.ForEach(frame.Escape);
            PossibleTypes Captured(ISymbol variable, PossibleTypes address) =>
                callee.Body.Captures.IsReassigned(variable) ? PossibleTypes.Unknown : address;
            values = [.. call.Values.Select(value => value.WithoutObjects()), .. callee.Captured.Zip(captured ?? [], Captured)];
        }

        var types = (outer ?? TypeSubstitution.None.With(call.Method.ContainingType)).With(
            callee.Method?.TypeParameters ?? [],
            call.Method.TypeArguments
        );
        var isGeneric =
            call.Method.TypeArguments.Append(call.Method.ContainingType).Any(type => type.ContainsTypeParameters())
            || frame.Instance.Types != TypeSubstitution.None;
        var typeInputs =
            call.Method.HasOpenTypeArguments() ? PossibleTypes.Union(values).Inputs
            : isGeneric ? Inputs.TypeArguments
            : Inputs.None;
        CallBoundary Boundary(bool isFolded) => new(frame.Heap, values, typeInputs, isFolded);

        var boundary = Boundary(isFolded: false);
        if (boundary.Inputs.Objects.Length > 1 && frame.Stack.IsGrowing(new(callee, types, boundary.Inputs)))
            boundary = Boundary(isFolded: true);

        var summary =
            boundary.Inputs.Objects.Length > Limits.Objects ? Stop(call, $"a call is given more than {Limits.Objects} objects")
            : types.Arguments.Any(type => frame.Model.Types[type].IsTooLarge)
                ? Stop(call, $"a type is made of more than {Limits.TypeSize} others")
            : Summarize(new(callee, types, boundary.Inputs)) ?? Stop(call, frame.Stack.Limit);
        if (summary is { IsAbandoned: true })
            summary = Stop(call, summary.Faults[0].Limit!);
        if (summary?.Returned?.Heap.Objects.Entries().Count > Limits.Objects)
            summary = Stop(call, $"a call gives more than {Limits.Objects} objects");
        if (summary is not null)
            return Apply(call, callee, boundary, summary);

        values.ForEach(frame.Escape);
        return frame.Calls.Unseen(call).Select(possible => possible.IsUnknown ? new(ValueKind.Suppressed) : possible);
    }

    private Summary? Stop(Call call, string limit)
    {
        frame.ReachLimit(call.Site, limit);
        return null;
    }

    private Summary? Summarize(Instance instance) =>
        _summaries.TryGetValue(instance, out var known) && known is not null
            ? known
            : _summaries[instance] = frame.Stack.Summarize(instance);

    private PossibleTypes Apply(Call call, Procedure callee, CallBoundary boundary, Summary summary)
    {
        (Heap Heap, PossibleTypes Result) Leave(CallOutcome outcome) =>
            boundary.Leave(frame.Heap, outcome, id => frame.Objects.IdOf(call.Site, summary.Objects[id]));

        static bool HoldsOnAnyPath(Fault fault) => fault.IsStrict || fault.Kind == FaultKind.Limit;
        IEnumerable<Fault> Here(IEnumerable<Fault> faults) => faults.Select(fault => AtCall(call, callee, boundary, fault)).OfType<Fault>();

        // An iterator may never run.
        var certainFailure =
            summary is { MayThrow: false, Returned.CertainFailure: Fault certain } && !callee.IsIterator
                ? AtCall(call, callee, boundary, certain)
                : null;
        certainFailure = certainFailure is null ? null : certainFailure with { Others = [.. Here(FailingUses(summary))] };
        frame.Evidence.Calls.Add(new(call.Site, [.. Here(summary.Faults.Where(HoldsOnAnyPath)).Where(HoldsOnAnyPath)], certainFailure));
        if (summary.MayThrow)
            frame.NoteThrow();
        frame.Refinements.ForgetElements();
        frame.Refinements.ForgetFields(summary.WrittenFields);
        if (frame.IsWatched && summary.Interrupted is { } interrupted)
            frame.MayThrowIn(frame.State.WithoutRefinements((_, _) => true) with { Heap = Leave(interrupted).Heap });

        var (heap, result) = summary.Returned is { } returned ? Leave(returned) : (frame.Heap, PossibleTypes.Empty);
        if (!ReferenceEquals(heap, frame.Heap))
            frame.Refinements.Forget((_, _) => true);
        (frame.Heap, frame.IsStopped) = (heap, summary.Returned is null && !callee.IsSuspended);
        if (certainFailure is { Inputs: not Inputs.None })
            frame.State = frame.State.Failing(certainFailure);

        if (callee.IsIterator)
            result = Leave(new(summary.Yielded, Heap.Empty, null)).Result;
        if (result.WithoutNull().Cases.Length > 1 && ChoosesResult(call, callee))
            result = result.With(Caveats.Pooled);
        return callee.IsSuspended ? frame.Containers.Holding(call.Site, call.Method.ReturnType, result)
            : frame.Tracked.IsPlain(call.Method.ReturnType) ? frame.Declared(call.Method.ReturnType, call.Site)
            : result;
    }

    /// <summary>
    /// Whether the callee tests an argument, so that the caller may know which of its results comes back, as in <c>Get("port")</c>.
    /// A flag that is not constant is only a branch of the caller's that is taken elsewhere.
    /// </summary>
    private bool ChoosesResult(Call call, Procedure callee)
    {
        bool IsOpenFlag(IParameterSymbol parameter) =>
            call.Arguments.ElementAtOrDefault(parameter.Ordinal)?.Operation?.WithoutImplicitConversions()
                is { Type.SpecialType: SpecialType.System_Boolean, ConstantValue.HasValue: false };

        var guarded = frame.Model.GuardedIn(callee.Body, frame.Stack.CancellationToken);
        return callee.Parameters.Any(parameter => !IsOpenFlag(parameter) && guarded.IsTested(parameter))
            || (callee.Method?.TypeParameters ?? []).Any(guarded.IsTested);
    }

    private static IEnumerable<Fault> FailingUses(Summary summary) =>
        summary
            .Faults.SelectMany(fault => fault.Others.Prepend(fault))
            .Where(fault => fault.IsTotal && fault.Inputs != Inputs.None)
            .GroupBy(fault => fault.Operation, (_, same) => same.First())
            .Take(MaxFailingUses);

    /// <summary>A callee's fault as a fault of the argument that leads to it; null if that argument is not judged.</summary>
    private Fault? AtCall(Call call, Procedure callee, CallBoundary boundary, Fault fault)
    {
        List<ISymbol?> inputs = [null, .. callee.Parameters, .. callee.Captured];
        var blamed = Enumerable
            .Range(0, inputs.Count)
            .Where(position => fault.Inputs.Includes(position))
            .OrderBy(position => position == 0)
            .ToList();
        bool IsLenient(int position) =>
            inputs[position] is IParameterSymbol parameter && frame.Model.Shared.Annotations.Of(parameter)?.Kind == AnnotationKind.VarDyn;
        IOperation? OperationAt(int position) =>
            position == 0 ? call.ReceiverOperation : call.Arguments.ElementAtOrDefault(position - 1)?.Operation;

        var position = blamed.OrderBy(IsLenient).Cast<int?>().FirstOrDefault();
        var argument = position is null ? null : OperationAt(position.Value);
        var dynamism = argument is null ? null : frame.Operands.DynamismOf(argument);
        var isJudged = fault.Kind switch
        {
            FaultKind.Limit => true,
            FaultKind.Unverified => (dynamism ?? frame.Model.DefaultIn(frame.Procedure.Symbol)) == Dynamism.Var,
            FaultKind.Misfit or FaultKind.Narrowing => false,
            _ when dynamism is Dynamism.Like or Dynamism.Declared => fault.IsCertain && frame.InfersByDefault,
            _ => dynamism is null or Dynamism.Var or Dynamism.VarDyn,
        };
        if (!isJudged)
            return null;

        var inCaller = boundary.InCaller(fault.Inputs);
        var atCall = fault with
        {
            Inputs = inCaller,
            Others = [],
            IsStrict = fault.IsStrict && !(blamed.Count > 0 && blamed.All(IsLenient)),
            IsDeferred = fault.IsDeferred && inCaller != Inputs.None,
            Calls = fault.Calls.Insert(
                0,
                new(
                    frame.Procedure.Body,
                    call.Site,
                    (argument ?? call.Site).Syntax,
                    callee.Symbol,
                    position is null ? null : inputs[position.Value]
                )
            ),
        };
        return frame.Model.Judge.InContext(atCall, frame.Procedure.Body, call.Site);
    }
}

using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Summaries;
using LikeTypes.Analyzers.LikeTyping;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Turns the faults of a callee into faults of one call, and blames the argument that leads to each.</summary>
/// <remarks>
/// A [Var] parameter must suit its uses on every branch, so each strict fault becomes a fault of the call. A [VarDyn] parameter need only
/// suit some path, so a lenient fault becomes one only if no path through the callee avoids it.
/// </remarks>
internal readonly struct CallFaults(Frame frame, Call call, Procedure callee, CallBoundary boundary)
{
    // Bounds the failing uses of one call: its diagnostic lists them all, and each caller on the way copies the list.
    private const int MaxFailingUses = 32;

    // The position of the receiver among the callee's inputs. The parameters and the captured variables follow.
    private const int Receiver = 0;
    private const int FirstParameter = Receiver + 1;

    public CallEvidence In(Summary summary)
    {
        ImmutableArray<Fault> faults = [];
        foreach (var fault in summary.Faults)
        {
            if (CountsOnAnyPath(fault) && AtCall(fault) is { } atCall && CountsOnAnyPath(atCall))
                faults = faults.Add(atCall);
        }

        return new(call.At, faults, CertainFailureIn(summary));
    }

    private static bool CountsOnAnyPath(Fault fault) => fault.IsStrict || fault.Kind == FaultKind.Limit;

    private static IEnumerable<Fault> FailingUses(Summary summary) =>
        summary
            .Faults.SelectMany(fault => fault.Others.Prepend(fault))
            .Where(fault => fault.IsTotal && fault.Inputs != Inputs.None)
            .GroupBy(fault => fault.Operation, (_, same) => same.First())
            .Take(MaxFailingUses);

    private Fault? CertainFailureIn(Summary summary)
    {
        // An iterator may never be enumerated, so its failure is not certain.
        if (callee.IsIterator || summary is not { MayThrow: false, Returned.CertainFailure: Fault certain })
            return null;
        if (AtCall(certain) is not { } atCall)
            return null;
        return atCall with { Others = [.. FailingUses(summary).Select(AtCall).OfType<Fault>()] };
    }

    /// <summary>Null if the argument that leads to the fault is not judged, or if the caller intends the failure.</summary>
    private Fault? AtCall(Fault fault)
    {
        var position = PositionToBlame(fault.Inputs);
        var argument = position switch
        {
            null => null,
            Receiver => call.ReceiverOperation,
            _ => call.OperationOf(position.Value - FirstParameter),
        };
        if (!IsJudged(fault, argument))
            return null;

        var input = position is null ? null : InputAt(position.Value);
        var step = new FaultyCall(frame.Procedure.Body, call.At, (argument ?? call.At).Syntax, callee.Symbol, input);
        var inCaller = boundary.InCaller(fault.Inputs);
        var atCall = fault with
        {
            Inputs = inCaller,
            Others = [],
            IsStrict = fault.IsStrict && !IsLenient(input),
            IsDeferred = fault.IsDeferred && inCaller != Inputs.None,
            Calls = fault.Calls.Insert(0, step),
        };
        return frame.Model.Judge.InContext(atCall, frame.Procedure.Body, call.At);
    }

    /// <summary>Prefers a parameter or captured variable that is not [VarDyn], then the receiver, then a [VarDyn] parameter.</summary>
    private int? PositionToBlame(Inputs inputs)
    {
        int? firstLenient = null;
        for (var position = FirstParameter; position <= callee.Parameters.Length + callee.Captured.Count; position++)
        {
            if (!inputs.Includes(position))
                continue;
            if (!IsLenient(InputAt(position)))
                return position;
            firstLenient ??= position;
        }

        return inputs.Includes(Receiver) ? Receiver : firstLenient;
    }

    private ISymbol? InputAt(int position)
    {
        if (position == Receiver)
            return null;

        var parameters = callee.Parameters;
        var index = position - FirstParameter;
        return index < parameters.Length ? parameters[index] : callee.Captured[index - parameters.Length];
    }

    private bool IsLenient(ISymbol? input) =>
        input is IParameterSymbol && frame.Model.Shared.Annotations.Of(input)?.Kind == AnnotationKind.VarDyn;

    /// <summary>Whether the argument's own annotation asks for this kind of fault to be reported.</summary>
    private bool IsJudged(Fault fault, IOperation? argument)
    {
        var dynamism = argument is null ? null : frame.Operands.DynamismOf(argument);
        return fault.Kind switch
        {
            FaultKind.Limit => true,
            FaultKind.Unverified => (dynamism ?? frame.Model.DefaultIn(frame.Procedure.Symbol)) == Dynamism.Var,
            FaultKind.TypeMismatch or FaultKind.Narrowing => false,
            _ when dynamism is Dynamism.Like or Dynamism.Declared => fault.IsCertain && frame.InfersByDefault,
            _ => dynamism is null or Dynamism.Var or Dynamism.VarDyn,
        };
    }
}

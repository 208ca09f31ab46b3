using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>The code of a delegate: a method, or a lambda or local function with the type arguments around it.</summary>
internal sealed record Callable(IMethodSymbol Method, Procedure? Nested, TypeSubstitution Outer, bool IsVirtual) : IFunction
{
    public bool Equals(Callable? other) =>
        other is not null
        && SymbolEqualityComparer.Default.Equals(Method, other.Method)
        && Nested == other.Nested
        && Outer.Equals(other.Outer)
        && IsVirtual == other.IsVirtual;

    public override int GetHashCode() => SymbolEqualityComparer.Default.GetHashCode(Method);
}

/// <summary>Creates and calls delegates and local functions. A closure is an object that holds the addresses of its variables.</summary>
internal sealed class Closures(Frame frame)
{
    private const string Receiver = "this";

    private readonly NestedFunctions _created = new(frame);

    private CapturedVariables Captures => frame.Procedure.Body.Captures;

    public PossibleTypes Create(IOperation operation)
    {
        if (operation is IDelegateCreationOperation creation)
        {
            var type = frame.Exactly(frame.Substituted(creation.Type!), creation);
            return creation.Target is IFlowAnonymousFunctionOperation or IMethodReferenceOperation
                ? frame.ValueOf(creation.Target).Select(closure => type with { Object = closure.Object })
                : frame.Casts.Lose(creation, frame.ValueOf(creation.Target), type.Symbol()).WithoutNull();
        }

        var reference = operation as IMethodReferenceOperation;
        var method = reference is null ? ((IFlowAnonymousFunctionOperation)operation).Symbol : frame.SubstitutedMember(reference.Method);
        var nested = frame.Procedure.Body.Function(method) is { } function && function != frame.Procedure.Body.Main ? function : null;
        var receiver = nested is null ? frame.ValueOf(reference?.Instance) : This(nested);
        if (nested is null && (!frame.Tracked.IsOwn(method) || (method.IsStatic && reference?.Instance is not null)))
        {
            frame.Escape(receiver);
            return PossibleTypes.Unknown;
        }

        var callable = new Callable(method, nested, frame.Instance.Types, reference?.IsVirtual == true);
        _created.Note(callable, operation);
        var slots = Addresses(nested).Select((address, i) => (SlotOf(i), address)).Append((Receiver, receiver));
        return PossibleTypes.Of(frame.Allocate(operation, new(ValueKind.Suppressed), slots, callable));
    }

    public PossibleTypes CallLocal(Call call)
    {
        if (frame.Procedure.Body.Function(call.Method) is not { } function)
            return frame.Calls.Unseen(call);
        _created.Note(new(call.Method, function, frame.Instance.Types, IsVirtual: false), call.Site);
        return Follow(call with { Receiver = This(function) }, function, [.. Addresses(function)], frame.Instance.Types);
    }

    public PossibleTypes CallDelegate(Call call) =>
        call.Receiver.WithoutNull() is { IsEmpty: false } targets
            ? frame.Either(targets.Cases, target => CallOne(call, target))
            : frame.Calls.Unseen(call);

    public void NoteWrite(ISymbol variable, PossibleTypes value) => _created.NoteWrite(variable, value);

    /// <summary>Analyses the functions that were created here, for the calls that cannot be seen.</summary>
    public List<Summary> AnalyzeCreated(ImmutableHashSet<IFunction> escaped) => _created.Analyze(escaped);

    private static string SlotOf(int captured) => captured.ToString(System.Globalization.CultureInfo.InvariantCulture);

    private PossibleTypes CallOne(Call call, PossibleType target)
    {
        if (frame.Heap[target] is not { Sharing: Sharing.Private, Function: Callable callable } closure)
            return frame.Calls.Unseen(call with { Receiver = PossibleTypes.Of(target) });

        var bound = call with
        {
            Method = callable.Method,
            Receiver = closure[Receiver],
            ReceiverOperation = null,
            IsVirtual = callable.IsVirtual,
        };
        var result = callable.Nested is { } function
            ? Follow(bound, function, [.. function.Captured.Select((_, i) => closure[SlotOf(i)])], callable.Outer)
            : frame.Calls.Invoke(bound);
        return result.DependingOn(target.Inputs);
    }

    private PossibleTypes Follow(Call call, Procedure function, List<PossibleTypes> captured, TypeSubstitution outer)
    {
        if (call.Method.RefKind == RefKind.None && call.Arguments.Length == function.Parameters.Length)
            return frame.Follower.Follow(call with { ReceiverOperation = null }, function, captured, outer);

        // A returned reference may be to a captured variable.
        captured.ForEach(address =>
            frame.Escape(address.Select(possible => possible.IsTracked ? possible with { Kind = ValueKind.Address } : possible))
        );
        return frame.Calls.Unseen(call);
    }

    private PossibleTypes This(Procedure function) => Captures.UsesThis(function.Symbol) ? frame.Variables.This : PossibleTypes.Empty;

    private IEnumerable<PossibleTypes> Addresses(Procedure? function) =>
        (function?.Captured ?? []).Select(variable =>
            frame
                .Variables.AddressOf(variable)
                .Select(address =>
                    address.IsTracked && !Captures.Writes(function!.Symbol, variable)
                        ? address with
                        {
                            Kind = ValueKind.ReadOnlyAddress,
                        }
                        : address
                )
        );
}

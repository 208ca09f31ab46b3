using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Summaries;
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
    // The slot for the delegate's target. The captured variables have numbered slots.
    private const string Receiver = "this";

    private readonly NestedFunctions _created = new(frame);

    private CapturedVariables Captures => frame.Procedure.Body.Captures;

    /// <summary>Evaluates a lambda, a method group, or the delegate creation around one.</summary>
    public PossibleTypes Create(IOperation operation) =>
        operation switch
        {
            IDelegateCreationOperation creation => CreateDelegate(creation),
            IMethodReferenceOperation reference => CreateClosure(reference, frame.SubstitutedMember(reference.Method), reference),
            _ => CreateClosure(operation, ((IFlowAnonymousFunctionOperation)operation).Symbol, reference: null),
        };

    public PossibleTypes CallLocal(Call call)
    {
        if (frame.Procedure.Body.Function(call.Method) is not { } function)
            return frame.UnseenCalls.Invoke(call);
        _created.Add(new(call.Method, function, frame.Instance.Types, IsVirtual: false), call.At);
        return Follow(call with { Receiver = This(function) }, function, AddressesFor(function), frame.Instance.Types);
    }

    public PossibleTypes CallDelegate(Call call)
    {
        var targets = call.Receiver.WithoutNull().Cases;
        return targets.IsEmpty ? frame.UnseenCalls.Invoke(call) : frame.Either(targets, target => CallOne(call, target));
    }

    public void NoteWrite(ISymbol variable, PossibleTypes value) => _created.NoteWrite(variable, value);

    /// <summary>Analyses the functions that were created here, for the calls that cannot be seen.</summary>
    public List<Summary> AnalyzeCreated(ImmutableHashSet<IFunction> escaped) => _created.Analyze(escaped);

    private static string SlotOf(int captured) => captured.ToString(System.Globalization.CultureInfo.InvariantCulture);

    private static PossibleTypes WithKind(PossibleTypes address, ValueKind kind) =>
        address.Select(kind, static (possible, kind) => possible.IsTracked ? possible with { Kind = kind } : possible);

    private PossibleTypes CreateDelegate(IDelegateCreationOperation creation)
    {
        var type = frame.Exactly(frame.Substituted(creation.Type!), creation);
        var target = frame.ValueOf(creation.Target);
        if (creation.Target is IFlowAnonymousFunctionOperation or IMethodReferenceOperation)
            return target.Select(closure => type with { Object = closure.Object });
        return frame.Casts.Lose(creation, target, type.Symbol()).WithoutNull();
    }

    /// <summary>The closure has no type of its own yet. The delegate creation around it gives it one.</summary>
    private PossibleTypes CreateClosure(IOperation at, IMethodSymbol method, IMethodReferenceOperation? reference)
    {
        var body = frame.Procedure.Body;
        var nested = body.Function(method) == body.Main ? null : body.Function(method);
        var receiver = nested is null ? frame.ValueOf(reference?.Instance) : This(nested);
        var isBoundExtension = method.IsStatic && reference?.Instance is not null;
        if (nested is null && (!frame.Tracked.IsInProject(method) || isBoundExtension))
        {
            frame.Escape(receiver);
            return PossibleTypes.Unknown;
        }

        var callable = new Callable(method, nested, frame.Instance.Types, reference?.IsVirtual == true);
        _created.Add(callable, at);

        var captured = nested is null ? [] : AddressesFor(nested);
        var slots = captured.Select((address, i) => (SlotOf(i), address)).Append((Receiver, receiver));
        return PossibleTypes.Of(frame.Allocate(at, new(ValueKind.Suppressed), slots, callable));
    }

    private PossibleTypes CallOne(Call call, PossibleType target)
    {
        if (frame.Heap[target] is not { Sharing: Sharing.Private, Function: Callable callable } closure)
            return frame.UnseenCalls.Invoke(call with { Receiver = PossibleTypes.Of(target) });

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
        foreach (var address in captured)
            frame.Escape(WithKind(address, ValueKind.Address));
        return frame.UnseenCalls.Invoke(call);
    }

    private PossibleTypes This(Procedure function) => Captures.UsesThis(function.Symbol) ? frame.Variables.This : PossibleTypes.Empty;

    /// <summary>
    /// The addresses of a function's captured variables. One that it only reads is read-only, so it keeps its value if the function
    /// escapes.
    /// </summary>
    private List<PossibleTypes> AddressesFor(Procedure function)
    {
        var addresses = new List<PossibleTypes>(function.Captured.Count);
        foreach (var variable in function.Captured)
        {
            var address = frame.Variables.AddressOf(variable);
            addresses.Add(Captures.Writes(function.Symbol, variable) ? address : WithKind(address, ValueKind.ReadOnlyAddress));
        }

        return addresses;
    }
}

using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Reads and writes locals, parameters and the graph's temporaries.</summary>
/// <remarks>
/// Most variables have their value in the state. One that a closure or a <c>ref</c> shares lives in an object of its own, and the
/// state holds its address, as it does for a <c>ref</c> variable. Such a variable is <i>indirect</i>.
/// </remarks>
internal sealed class Variables(Frame frame)
{
    // Among the inputs, the parameters follow the receiver.
    private const int FirstParameter = 1;

    private Procedure Procedure => frame.Procedure;

    public PossibleTypes This => this[Procedure.This];

    private PossibleTypes this[int? index]
    {
        get => (index is null ? null : frame.State.Variables[index.Value]) ?? PossibleTypes.Empty;
        set => frame.State = frame.State.With(index!.Value, value);
    }

    /// <summary>Takes the receiver, the arguments and the addresses of the captured variables.</summary>
    public void Receive(ImmutableArray<PossibleTypes> inputs)
    {
        this[Procedure.This] = inputs[0];
        foreach (var parameter in Procedure.Parameters)
        {
            var argument = inputs[FirstParameter + parameter.Ordinal];
            Declare(parameter);
            if (Procedure.IsReference(parameter))
                Bind(parameter, argument);
            else if (IsFollowed(parameter))
                Put(parameter, argument);
            else
                frame.Escape(argument);
        }

        for (var i = 0; i < Procedure.Captured.Count; i++)
            Bind(Procedure.Captured[i], inputs[FirstParameter + Procedure.Parameters.Length + i]);
    }

    /// <summary>Gives a shared variable a new object each time that its scope is entered.</summary>
    public void Declare(ISymbol variable)
    {
        if (!Procedure.IsShared(variable) || !IsFollowed(variable))
            return;
        frame.Age(variable);
        var address = new PossibleType(ValueKind.Address, Slot: ObjectState.Variable);
        Bind(variable, PossibleTypes.Of(frame.Allocate(variable, address, [(ObjectState.Variable, PossibleTypes.Empty)])));
    }

    /// <summary>Makes a variable stand for the place at an address.</summary>
    public void Bind(ISymbol variable, PossibleTypes address)
    {
        if (Procedure.IndexOf(variable) is { } index)
            this[index] = address;
        else
            frame.Escape(address);
    }

    public PossibleTypes AddressOf(ISymbol variable)
    {
        frame.Refinements.Forget(variable);
        if (IsPrimaryParameter(variable))
            return frame.Fields.AddressOf(This, variable);
        return IsFollowed(variable) ? this[Procedure.IndexOf(variable)] : PossibleTypes.Unknown;
    }

    public PossibleTypes Read(ISymbol variable, IOperation at)
    {
        if (IsPrimaryParameter(variable))
            return frame.Fields.Read(at, This, Substituted(variable));
        if (!IsFollowed(variable))
            return frame.Declared(at);

        var held = this[Procedure.IndexOf(variable)];
        return IsIndirect(variable) ? frame.Fields.ReadAt(at, held, frame.Substituted(variable.ValueType())) : held;
    }

    public void Write(ISymbol variable, PossibleTypes value)
    {
        frame.Refinements.Forget(variable);
        if (IsPrimaryParameter(variable))
        {
            frame.Fields.Write(This, Substituted(variable), value);
        }
        else if (!IsFollowed(variable))
        {
            frame.Escape(value);
            if (Procedure.IsReference(variable))
                frame.Refinements.ForgetVolatile();
        }
        else
        {
            Put(variable, value);
            frame.Closures.NoteWrite(variable, value);
        }
    }

    /// <summary>
    /// The variable as a place that a test can narrow. Null if it is not followed, or may change unnoticed after the test.
    /// </summary>
    public NarrowablePlace? Narrowable(FlowState state, ISymbol variable)
    {
        if (!IsFollowed(variable) || Procedure.IndexOf(variable) is not { } index || state.Variables[index] is not { } held)
            return null;
        if (!IsIndirect(variable))
            return new(held, narrowed => state.With(index, narrowed));

        // Narrowing is a strong update, so the address must be that of one place which no unseen code can write.
        if (held.Cases is not [{ Slot: { } slot and not ObjectState.Elements } address])
            return null;
        if (state.Heap[address] is not { IsMany: false, Sharing: not Sharing.Escaped } owner)
            return null;
        return new(owner[slot], narrowed => state with { Heap = state.Heap.With(address.Object, owner.With(slot, narrowed)) });
    }

    /// <summary>Saves a value in a temporary. For a place that is assigned later, it saves the operands that lead to the place.</summary>
    public PossibleTypes Capture(IFlowCaptureOperation capture)
    {
        if (Procedure.Roles.AliasOf(capture.Id) is not { } place)
        {
            var value = frame.ValueOf(capture.Value);
            this[Procedure.IndexOf(capture.Id)] = value;
            return value;
        }

        foreach (var operand in place.Descendants())
            this[Procedure.IndexOf(operand)] = frame.ValueOf(operand);
        return PossibleTypes.Empty;
    }

    /// <summary>What a capture holds: a value, or an address.</summary>
    public PossibleTypes Held(IFlowCaptureReferenceOperation reference) =>
        Procedure.IndexOf(reference.Id) is { } index ? this[index] : frame.Declared(reference);

    /// <summary>The number of a capture that holds a plain value.</summary>
    public int? IndexOfValue(IFlowCaptureReferenceOperation reference) =>
        Procedure.Roles.AliasOf(reference.Id) is null && !Procedure.Roles.HoldsAddress(reference.Id)
            ? Procedure.IndexOf(reference.Id)
            : null;

    private void Put(ISymbol variable, PossibleTypes value)
    {
        if (IsIndirect(variable))
            frame.Fields.WriteAt(this[Procedure.IndexOf(variable)], value);
        else
            this[Procedure.IndexOf(variable)] = value;
    }

    private IParameterSymbol Substituted(ISymbol parameter) =>
        frame.SubstitutedMember(parameter.ContainingSymbol).Parameters()[((IParameterSymbol)parameter).Ordinal];

    private bool IsIndirect(ISymbol variable) => Procedure.IsReference(variable) || Procedure.IsShared(variable);

    // An `in` parameter can be changed through any alias of its argument.
    private bool IsFollowed(ISymbol variable) =>
        Procedure.IndexOf(variable) is not null
        && !frame.Tracked.IsPlain(variable.ValueType())
        && variable is not IParameterSymbol { RefKind: RefKind.In or RefKind.RefReadOnlyParameter };

    /// <summary>Outside the primary constructor itself, one of its parameters is a field of the object.</summary>
    private bool IsPrimaryParameter(ISymbol variable) =>
        variable is IParameterSymbol && Procedure.IndexOf(variable) is null && variable.ContainingSymbol.IsPrimaryConstructor();
}

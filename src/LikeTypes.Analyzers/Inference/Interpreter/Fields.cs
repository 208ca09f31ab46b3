using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Reads and writes what objects store: fields, auto-properties and the places at addresses.</summary>
internal sealed class Fields(Frame frame)
{
    /// <summary>The address of a slot in each of the owners. In one that is not tracked it is unknown.</summary>
    public static PossibleTypes AddressIn(PossibleTypes owners, string slot)
    {
        static PossibleType Address(PossibleType owner, string slot) =>
            owner.IsTracked ? new(ValueKind.Address, Type: null, owner.Object, slot) { Inputs = owner.Inputs } : new(ValueKind.Unknown);

        return owners.WithoutNull().Select(slot, Address);
    }

    public PossibleTypes Read(IOperation at, PossibleTypes owner, ISymbol member)
    {
        // Reading a volatile field is how code waits for another thread.
        var type = member.ValueType();
        if (member is IFieldSymbol { IsVolatile: true })
            frame.Refinements.ForgetVolatile();
        if (!IsFollowed(member))
        {
            frame.Refinements.NoteUntracked();
            return frame.Model.FieldStores.Of(member) ?? frame.Declared(type, at);
        }

        if (!frame.Heap.Tracks(owner) && frame.Model.FieldStores.Of(member) is { } stored)
            return stored.DependingOn(owner.Inputs).With(owner.Caveats);

        // The default value of a struct is not null, so its fields can still be read.
        var owners = member.ContainingType.IsValueType ? owner : owner.WithoutNull();
        var slot = TrackedTypes.SlotOf(member);
        var value = PossibleTypes.Empty;
        foreach (var possible in owners.Cases)
            value = value.Join(ReadSlot(at, possible, slot, type));
        return value;
    }

    public void Write(PossibleTypes owner, ISymbol member, PossibleTypes value)
    {
        if (IsFollowed(member))
        {
            var slot = TrackedTypes.SlotOf(member);
            WriteAt(AddressIn(owner, slot), value, slot);
            return;
        }

        frame.Escape(value);
        frame.Refinements.ForgetSlot(member.Name);
        frame.Refinements.NoteUntracked();
    }

    public PossibleTypes AddressOf(PossibleTypes owner, ISymbol member) =>
        IsFollowed(member) ? AddressIn(owner, TrackedTypes.SlotOf(member)) : PossibleTypes.Unknown;

    public PossibleTypes ReadAt(IOperation at, PossibleTypes address, ITypeSymbol? type)
    {
        if (frame.Tracked.IsPlain(type))
            return frame.Declared(type, at);

        var value = PossibleTypes.Empty;
        foreach (var place in address.Cases)
            value = value.Join(ReadSlot(at, place, place.Slot ?? "", type));
        return value;
    }

    /// <param name="address">The place.</param>
    /// <param name="value">The value.</param>
    /// <param name="member">The member's slot. An address names its slot only if its object is tracked.</param>
    public void WriteAt(PossibleTypes address, PossibleTypes value, string member = "") =>
        frame.Either(address.Cases, place => WriteAt(place, value, member));

    /// <summary>What the followed stores have left in a slot, and its declared type if others can have stored too.</summary>
    public PossibleTypes ReadSlot(IOperation at, PossibleType owner, string slot, ITypeSymbol? type)
    {
        var state = frame.Heap[owner];
        var value = state?[slot] ?? PossibleTypes.Empty;
        var isDefaultStruct = value.Has(ValueKind.Unset) && type is { IsValueType: true } && !type.IsNullable();
        if (isDefaultStruct)
            value = value.WithoutNull();
        if (isDefaultStruct || state is null or { Sharing: Sharing.Escaped })
            value = value.Join(Unseen(at, owner, type));
        return value.DependingOn(owner.Inputs).With(owner.Caveats);
    }

    /// <summary>
    /// The value of a member or an element of an untracked object: its declared type, marked as supplied if a caller may know more.
    /// </summary>
    public PossibleTypes Unseen(IOperation at, PossibleType owner, ITypeSymbol? type)
    {
        if (owner.Kind == ValueKind.Suppressed && type.IsObjectOrDynamic())
            return PossibleTypes.Suppressed;
        return frame.Declared(type, at).SuppliedBy(owner.IsTracked ? Inputs.None : owner.Inputs);
    }

    private PossibleTypes WriteAt(PossibleType place, PossibleTypes value, string member)
    {
        if (frame.Heap[place] is not { Sharing: Sharing.Private })
            frame.Escape(value);
        frame.Refinements.ForgetSlot(place.IsTracked ? place.Slot : member);
        frame.Heap = frame.Heap.Store(place, place.Slot ?? "", value);
        return PossibleTypes.Empty;
    }

    private bool IsFollowed(ISymbol member)
    {
        if (member.IsStatic || !frame.Tracked.Holds(member.ValueType()))
            return false;
        if (frame.Tracked.IsRecord(member.ContainingType))
            return true;

        // A `T` in a generic base class is dynamic in a subclass such as `Cell : Box<dynamic>`.
        var mayBeBase =
            member.ContainingType is { TypeKind: TypeKind.Class, IsSealed: false } && frame.Tracked.IsInProject(member.ContainingType);
        return mayBeBase && member.OriginalDefinition.ValueType().ContainsTypeParameters();
    }
}

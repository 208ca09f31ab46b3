using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Reads and writes what objects store: fields, auto-properties and the places at addresses.</summary>
internal sealed class Fields(Frame frame)
{
    public static PossibleTypes AddressIn(PossibleTypes owner, string slot) =>
        owner
            .WithoutNull()
            .Select(possible =>
                possible.IsTracked
                    ? new(ValueKind.Address, null, possible.Object, slot) { Inputs = possible.Inputs }
                    : new(ValueKind.Unknown)
            );

    public PossibleTypes Read(IOperation site, PossibleTypes owner, ISymbol member)
    {
        // Reading a volatile field is how code waits for another thread.
        var type = member.ValueType();
        if (member is IFieldSymbol { IsVolatile: true })
            frame.Refinements.ForgetVolatile();
        if (!IsFollowed(member))
        {
            frame.Refinements.NoteUntracked();
            return frame.Model.FieldStores.Of(member) ?? frame.Declared(type, site);
        }

        var isUntracked = owner.Cases.All(possible => frame.Heap[possible] is null or { Sharing: Sharing.Escaped });
        if (isUntracked && frame.Model.FieldStores.Of(member) is { } stored)
            return stored.DependingOn(owner.Inputs).With(owner.Caveats);

        // The default of a struct is no null.
        var owners = member.ContainingType.IsValueType ? owner : owner.WithoutNull();
        return PossibleTypes.Union(owners.Cases.Select(possible => ReadSlot(site, possible, TrackedTypes.SlotOf(member), type)));
    }

    public void Write(PossibleTypes owner, ISymbol member, PossibleTypes value)
    {
        if (IsFollowed(member))
        {
            WriteAt(AddressIn(owner, TrackedTypes.SlotOf(member)), value, TrackedTypes.SlotOf(member));
            return;
        }

        frame.Escape(value);
        frame.Refinements.ForgetSlot(member.Name);
        frame.Refinements.NoteUntracked();
    }

    public PossibleTypes AddressOf(PossibleTypes owner, ISymbol member) =>
        IsFollowed(member) ? AddressIn(owner, TrackedTypes.SlotOf(member)) : PossibleTypes.Unknown;

    public PossibleTypes ReadAt(IOperation site, PossibleTypes address, ITypeSymbol? type) =>
        frame.Tracked.IsPlain(type)
            ? frame.Declared(type, site)
            : PossibleTypes.Union(address.Cases.Select(possible => ReadSlot(site, possible, possible.Slot ?? "", type)));

    /// <param name="address">The place.</param>
    /// <param name="value">The value.</param>
    /// <param name="member">The slot of the member, which an address does not tell unless its object is tracked.</param>
    public void WriteAt(PossibleTypes address, PossibleTypes value, string member = "")
    {
        frame.Either(address.Cases, place =>
        {
            if (frame.Heap[place] is not { Sharing: Sharing.Private })
                frame.Escape(value);
            frame.Refinements.ForgetSlot(place.IsTracked ? place.Slot : member);
            frame.Heap = frame.Heap.Store(place, place.Slot ?? "", value);
            return value;
        });
    }

    /// <summary>What stores in sight have left in a slot, and its declared type if others can have stored too.</summary>
    public PossibleTypes ReadSlot(IOperation site, PossibleType owner, string slot, ITypeSymbol? type)
    {
        var state = frame.Heap[owner];
        var value = state?[slot] ?? PossibleTypes.Empty;
        var isDefaultStruct = value.Has(ValueKind.Unset) && type is { IsValueType: true } && !type.IsNullable();
        if (state is null or { Sharing: Sharing.Escaped } || isDefaultStruct)
            value = (isDefaultStruct ? value.WithoutNull() : value).Join(Unseen(site, owner, type));
        return value.DependingOn(owner.Inputs).With(owner.Caveats);
    }

    /// <summary>What is inside a value that is not tracked here. A caller may track it.</summary>
    public PossibleTypes Unseen(IOperation site, PossibleType owner, ITypeSymbol? type) =>
        owner.Kind == ValueKind.Suppressed && type.IsObjectOrDynamic()
            ? PossibleTypes.Suppressed
            : frame.Declared(type, site).SuppliedBy(owner.IsTracked ? Inputs.None : owner.Inputs);

    private bool IsFollowed(ISymbol member) =>
        !member.IsStatic
        && frame.Tracked.Holds(member.ValueType())
        && (
            frame.Tracked.IsRecord(member.ContainingType)
            || (
                member.ContainingType is { TypeKind: TypeKind.Class, IsSealed: false } type
                && frame.Tracked.IsOwn(type)
                && member.OriginalDefinition.ValueType().ContainsTypeParameters()
            )
        );
}

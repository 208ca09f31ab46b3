using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>
/// Follows a dictionary's constant keys as the members of a record. A store under any other key may hit each of them.
/// The union of all values is kept beside them, for the reads that name no constant key.
/// </summary>
internal sealed class DictionaryEntries(Frame frame)
{
    // What has been stored under keys that are not constant. Only a dictionary whose keys are followed has this slot.
    private const string OtherKeys = "[?]";

    public static bool IsDictionary(PossibleType value) => ContainerMembers.IsPair(ContainerMembers.ElementOf(value.Symbol()));

    /// <summary>Starts to follow the keys of a dictionary that is new, is empty, and compares its keys in the default way.</summary>
    public PossibleTypes Start(PossibleTypes created)
    {
        if (created.Cases is [var only] && IsDictionary(only) && frame.Heap[only] is { } state && !state.Slots.ContainsKey(OtherKeys))
            frame.Heap = frame.Heap.With(only.Object, state with { Slots = state.Slots.Add(OtherKeys, state[ObjectState.Elements]) });
        return created;
    }

    /// <summary>Null if the key does not tell which entry is read. One that was never stored gives nothing, because the read throws.</summary>
    public PossibleTypes? Read(PossibleType dictionary, Argument key) =>
        StateOf(dictionary) is { } state && SlotOf(dictionary, key) is { } slot
            ? PooledAlike(Held(state, slot)).DependingOn(dictionary.Inputs).With(dictionary.Caveats)
            : null;

    public void Write(PossibleType dictionary, Argument key, PossibleTypes value, bool replaces)
    {
        if (StateOf(dictionary) is not { } state)
            return;

        var pooled = value.With(Caveats.Pooled);
        var entries = state.Slots.Where(entry => entry.Key != ObjectState.Elements);
        var slots = SlotOf(dictionary, key) is { } slot
            ? state.Slots.SetItem(slot, replaces && !state.IsMany ? value : Held(state, slot).Join(pooled))
            : entries.Aggregate(state.Slots, (all, entry) => all.SetItem(entry.Key, entry.Value.Join(pooled)));
        frame.Heap = frame.Heap.With(dictionary.Object, state with { Slots = slots });
    }

    /// <summary>Once the code asks whether a key is present, it may never read the values that only might be under that key.</summary>
    public void NoteKeyTest(PossibleType dictionary, Argument key)
    {
        static PossibleType Tested(PossibleType value) => IsPooled(value) ? value.With(Caveats.Guarded) : value;

        if (frame.Heap[dictionary] is not { } state)
            return;

        // A key that is followed is never looked up in the union of all values.
        var slots = state.Select(held => held.Select(Tested)).Slots;
        if (Read(dictionary, key) is not null)
            slots = slots.SetItem(ObjectState.Elements, state[ObjectState.Elements]);
        frame.Heap = frame.Heap.With(dictionary.Object, state with { Slots = slots });
    }

    private static bool IsPooled(PossibleType value) => value.Caveats.HasFlag(Caveats.Pooled);

    // The code may know whether a store has replaced an entry, so the older value is no more certain than the newer.
    private static PossibleTypes PooledAlike(PossibleTypes held) => held.Cases.Any(IsPooled) ? held.With(Caveats.Pooled) : held;

    private static PossibleTypes Held(ObjectState state, string slot) =>
        state[slot].Has(ValueKind.Unset)
            ? state[slot].Where(possible => possible.Kind != ValueKind.Unset).Join(state[OtherKeys])
            : state[slot];

    private ObjectState? StateOf(PossibleType dictionary) =>
        frame.Heap[dictionary] is { Sharing: Sharing.Private } state && state.Slots.ContainsKey(OtherKeys) && IsDictionary(dictionary)
            ? state
            : null;

    /// <summary>Null unless two keys are equal exactly when their slots are.</summary>
    private string? SlotOf(PossibleType dictionary, Argument key)
    {
        var (written, wanted) = (key.Operation?.WithoutImplicitConversions(), ContainerMembers.ElementOf(dictionary.Symbol())!.Parts()[0]);
        var isOfKeyType = frame.Conversions.Same(written?.Type, wanted) || wanted.IsObjectOrDynamic();
        return isOfKeyType && written?.ConstantValue.Value is { } constant and not (float or double or decimal)
            ? FormattableString.Invariant($"[{written.Type?.ToDisplayString()} {constant}]")
            : null;
    }
}

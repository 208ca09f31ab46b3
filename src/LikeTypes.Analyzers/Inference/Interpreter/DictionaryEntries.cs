using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>
/// Follows a dictionary's constant keys as if they were the members of a record. A store under any other key may overwrite each of them.
/// The union of all values is kept as well, for reads whose key is not constant.
/// </summary>
internal sealed class DictionaryEntries(Frame frame)
{
    // What has been stored under keys that are not constant. Only a dictionary whose keys are followed has this slot.
    private const string OtherKeys = "[?]";

    public static bool IsDictionary(PossibleType value) => ContainerMembers.IsPair(value.ElementType());

    /// <summary>Starts to follow the keys of a new, empty dictionary that uses the default comparer.</summary>
    public PossibleTypes Start(PossibleTypes created)
    {
        if (created.Cases is [var only] && IsDictionary(only) && frame.Heap[only] is { } state && !state.Slots.ContainsKey(OtherKeys))
            frame.Heap = frame.Heap.With(only.Object, state.With(OtherKeys, state[ObjectState.Elements]));
        return created;
    }

    /// <summary>
    /// The value under a constant key; null if the key is not followed. A key that was never stored gives no value: the read throws.
    /// </summary>
    public PossibleTypes? Read(PossibleType dictionary, CallArgument key)
    {
        if (StateOf(dictionary) is not { } state || SlotOf(dictionary, key) is not { } slot)
            return null;

        // The user may know whether a store has replaced the entry. So if one of its values is pooled, all are.
        var held = Held(state, slot);
        if (held.Cases.Any(IsPooled))
            held = held.With(Caveats.Pooled);
        return held.DependingOn(dictionary.Inputs).With(dictionary.Caveats);
    }

    public void Write(PossibleType dictionary, CallArgument key, PossibleTypes value, bool replaces)
    {
        if (StateOf(dictionary) is not { } state)
            return;

        var pooled = value.With(Caveats.Pooled);
        if (SlotOf(dictionary, key) is { } slot)
            state = state.With(slot, replaces && !state.IsMany ? value : Held(state, slot).Join(pooled));
        else
            state = state.Select(entry => entry.Join(pooled)).With(ObjectState.Elements, state[ObjectState.Elements]);
        frame.Heap = frame.Heap.With(dictionary.Object, state);
    }

    /// <summary>
    /// After a test such as <c>ContainsKey</c>, marks the pooled values as guarded: the test may keep the code from reading them.
    /// </summary>
    public void NoteKeyTest(PossibleType dictionary, CallArgument key)
    {
        static PossibleType Tested(PossibleType value) => IsPooled(value) ? value.With(Caveats.Guarded) : value;

        if (frame.Heap[dictionary] is not { } state)
            return;

        // A read by a followed key never uses the union of all values, so a test of such a key leaves that union unmarked.
        var tested = state.Select(held => held.Select(Tested));
        if (Read(dictionary, key) is not null)
            tested = tested.With(ObjectState.Elements, state[ObjectState.Elements]);
        frame.Heap = frame.Heap.With(dictionary.Object, tested);
    }

    private static bool IsPooled(PossibleType value) => (value.Caveats & Caveats.Pooled) != 0;

    /// <summary>
    /// The values under a constant key. If it may never have been stored, those stored under non-constant keys are added.
    /// </summary>
    private static PossibleTypes Held(ObjectState state, string slot)
    {
        var held = state[slot];
        return held.Has(ValueKind.Unset) ? held.Where(possible => possible.Kind != ValueKind.Unset).Join(state[OtherKeys]) : held;
    }

    /// <summary>Null unless the dictionary's keys are followed.</summary>
    private ObjectState? StateOf(PossibleType dictionary)
    {
        var state = frame.Heap[dictionary];
        return state is { Sharing: Sharing.Private } && state.Slots.ContainsKey(OtherKeys) && IsDictionary(dictionary) ? state : null;
    }

    /// <summary>
    /// The slot for a constant key; null unless equal keys have equal slots. That rules out <c>0.0</c>, which equals <c>-0.0</c>.
    /// </summary>
    private string? SlotOf(PossibleType dictionary, CallArgument key)
    {
        var written = key.Operation?.WithoutImplicitConversions();
        if (written?.ConstantValue.Value is null or float or double or decimal)
            return null;

        var keyType = dictionary.ElementType()!.Parts()[0];
        var needsNoConversion = keyType.IsObjectOrDynamic() || frame.Conversions.Same(written.Type, keyType);
        return needsNoConversion ? FormattableString.Invariant($"[{written.Type?.ToDisplayString()} {written.ConstantValue.Value}]") : null;
    }
}

using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Lists the run-time types with which an inferred value may reach the runtime binder.</summary>
internal sealed class Candidates(Frame frame)
{
    /// <param name="value">The value.</param>
    /// <param name="isReceiver">Whether a member of it is used.</param>
    /// <param name="isNeeded">Chooses among the subclasses of an open type. Without it, each is a candidate.</param>
    public ImmutableArray<Candidate> Of(PossibleTypes value, bool isReceiver, Func<ITypeSymbol, bool>? isNeeded = null)
    {
        // If the value may be unknown, we drop null and the types that only a test suggests: they add no information.
        var hasUnknown = value.Has(ValueKind.Unknown) || value.Has(ValueKind.Supplied);
        var candidates = new List<Candidate>(value.Cases.Length);
        foreach (var possible in value.Cases)
        {
            if (possible.Kind == ValueKind.MaybeNull || (hasUnknown && (possible.IsAssumed || possible.IsNull)))
                continue;
            if (StandsForSubclasses(possible))
                AddSubclasses(possible, isReceiver, isNeeded, candidates);
            else
                candidates.Add(Of(possible, isReceiver));
        }

        if (candidates.Count == 0)
            return [new(Operand.Unknown, CandidateKind.Suppressed, value)];
        if (candidates.Count > 1)
            candidates = Merged(candidates, isReceiver);

        // The null that a declared type allows is not a candidate of its own. It is added to the value of each reference candidate.
        var maybeNull = value.Where(static possible => possible.Kind == ValueKind.MaybeNull);
        for (var i = 0; i < candidates.Count && !maybeNull.IsEmpty; i++)
        {
            if (candidates[i].Operand.Type?.IsReferenceType == true)
                candidates[i] = candidates[i] with { Value = candidates[i].Value.Join(maybeNull) };
        }

        return [.. candidates];
    }

    /// <summary>An open class or interface of this project stands for its concrete subclasses.</summary>
    public bool StandsForSubclasses(PossibleType possible) =>
        possible.Kind == ValueKind.Open
        && possible.Symbol() is { TypeKind: TypeKind.Class or TypeKind.Interface } type
        && frame.Tracked.IsInProject(type)
        && !type.ContainsTypeParameters();

    /// <summary>Objects of one type bind alike, so they share a candidate. Receivers do not, because each has its own members.</summary>
    private static List<Candidate> Merged(List<Candidate> candidates, bool isReceiver)
    {
        var merged = new List<Candidate>(candidates.Count);
        var positions = new Dictionary<(Operand, CandidateKind, PossibleTypes?), int>(candidates.Count);
        foreach (var candidate in candidates)
        {
            var kind = candidate.IsUnknown ? CandidateKind.Unknown : candidate.Kind;
            var key = (candidate.Operand, kind, isReceiver && !candidate.IsUnknown ? candidate.Value : null);
            if (positions.TryGetValue(key, out var position))
            {
                var earlier = merged[position];
                merged[position] = (earlier.Kind <= candidate.Kind ? earlier : candidate) with
                {
                    Value = earlier.Value.Join(candidate.Value),
                };
            }
            else
            {
                positions[key] = merged.Count;
                merged.Add(candidate);
            }
        }

        return merged;
    }

    private Candidate Of(PossibleType possible, bool isReceiver)
    {
        if (possible.Symbol() is { } type && !type.ContainsTypeParameters())
            return Typed(possible, possible.Kind == ValueKind.Exact ? CandidateKind.Exact : CandidateKind.Open, isReceiver);

        var value = PossibleTypes.Of(possible);
        return possible.Kind switch
        {
            ValueKind.Null or ValueKind.Unset => new(Operand.Null, CandidateKind.Null, value),
            ValueKind.Unknown => new(Operand.Unknown, CandidateKind.Unknown, value),
            ValueKind.Supplied => new(Operand.Unknown, CandidateKind.Supplied, value),
            _ when possible.Type is null => new(Operand.Unknown, CandidateKind.Suppressed, value),
            _ => new(Operand.Unknown, CandidateKind.Supplied, value.DependingOn(Inputs.TypeArguments)),
        };
    }

    private void AddSubclasses(PossibleType open, bool isReceiver, Func<ITypeSymbol, bool>? isNeeded, List<Candidate> candidates)
    {
        var subclasses = frame.Model.Subclasses.Of(open);
        if (subclasses.IsEmpty && open.Excluded.IsEmpty)
            subclasses = [open.Symbol()!];
        if (isNeeded is not null)
            subclasses = [.. subclasses.Where(isNeeded)];

        frame.Stack.Spend(subclasses.Length);
        var extensible = frame.Model.Subclasses.MayBeExtended(open.Symbol()!) ? open.Symbol() : null;
        foreach (var subclass in subclasses)
            candidates.Add(OfSubclass(open, subclass, isReceiver, extensible));
    }

    private Candidate OfSubclass(PossibleType open, ITypeSymbol subclass, bool isReceiver, ITypeSymbol? extensible)
    {
        // A generic subclass has at least the members of its nearest non-generic base class, so we bind on that.
        if (subclass.TypeKind == TypeKind.Interface || subclass.ContainsTypeParameters())
        {
            var nearest = frame.Model.Types[NearestNonGenericBase(subclass, open.Symbol()!)];
            return Typed(open with { Type = nearest }, CandidateKind.Open, isReceiver);
        }

        var exact = open with
        {
            Kind = subclass.IsAbstract ? ValueKind.Open : ValueKind.Exact,
            Type = frame.Model.Types[subclass],
            Excluded = [],
        };
        var candidate = Typed(exact, CandidateKind.Subclass, isReceiver);
        return extensible is null ? candidate : candidate with { Extensible = extensible };
    }

    private ITypeSymbol NearestNonGenericBase(ITypeSymbol subclass, ITypeSymbol open) =>
        subclass.SelfAndBaseTypes().FirstOrDefault(super => !super.ContainsTypeParameters() && frame.Conversions.IsSubtype(super, open))
        ?? open;

    private Candidate Typed(PossibleType possible, CandidateKind kind, bool isReceiver)
    {
        var known = (KnownType)possible.Type!;
        var type = known.Symbol;
        var value = PossibleTypes.Of(possible);
        if (known.IsIncomplete)
            return new(Operand.Unknown, CandidateKind.Suppressed, value);

        // The members of a self-binding object are unknown, unless they are stored ones that inference has followed. Those of an interface
        // are unknown too: the object's class may implement them explicitly.
        var storesMembers = known.BindsItself && frame.Tracked.StoresMembers(type);
        var isFollowed = storesMembers && frame.Heap[possible] is { Sharing: Sharing.Private };
        var hasUnknownMembers = (known.BindsItself && !isFollowed) || type.TypeKind == TypeKind.Interface;
        if ((isReceiver && hasUnknownMembers) || frame.Binder.Lookup.AccessibleAs(type) is not { } accessible)
        {
            var callerMayKnow = storesMembers && !possible.IsTracked && possible.Inputs != Inputs.None;
            return new(Operand.Unknown, callerMayKnow ? CandidateKind.Supplied : CandidateKind.Unknown, value);
        }

        var operand = Operand.Of(accessible);
        if (isReceiver && isFollowed)
            operand = operand with { Presence = Presence.Stored };

        // An array may really be an array of a subclass, but that has the same members, so the receiver counts as exact.
        return new(operand, isReceiver && type is IArrayTypeSymbol ? CandidateKind.Exact : kind, value);
    }
}

namespace LikeTypes.Analyzers.Binding;

/// <summary>Whether an object that stores its members has the one that an action names.</summary>
internal enum Presence
{
    /// <summary>The object is not followed, so nothing is known of it.</summary>
    Unknown,
    Stored,
    Missing,
}

/// <summary>The verdicts on a receiver whose members are the values that were stored in it by name.</summary>
internal static class StoredMembers
{
    public static Verdict Bind(DynamicAction action, ImmutableArray<Operand> operands, ActionBinder binder)
    {
        var presence = operands[0].Presence;
        return action switch
        {
            _ when presence == Presence.Unknown => Verdict.Unknown,
            DynamicAction.Member { Access: Access.Read } when presence == Presence.Missing => new Failed(Failure.NotStored),
            DynamicAction.Member => new Bound(binder.Conversions.Compilation.DynamicType),
            DynamicAction.Call when presence == Presence.Stored => new Bound(null),
            DynamicAction.Call => CallMethodOfObject(action, operands, binder),
            DynamicAction.Index or DynamicAction.Invoke => binder.BindDeclared(action, operands),
            _ => Verdict.Unknown,
        };
    }

    private static Verdict CallMethodOfObject(DynamicAction call, ImmutableArray<Operand> operands, ActionBinder binder)
    {
        var anyObject = Operand.Of(binder.Conversions.Compilation.ObjectType);
        var verdict = binder.BindDeclared(call, operands.SetItem(0, anyObject));
        return verdict is Failed { Reason: Failure.NoSuchMember } ? new Failed(Failure.NotStored) : verdict;
    }
}

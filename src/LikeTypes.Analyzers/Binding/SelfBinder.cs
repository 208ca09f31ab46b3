namespace LikeTypes.Analyzers.Binding;

/// <summary>
/// Describes one kind of object that binds its own operations: its members, its verdicts, and how a stub does what it would do.
/// The stages ask this and never test for a particular class, so a new kind needs only a subclass in <see cref="SelfBinders"/>.
/// </summary>
internal abstract class SelfBinder
{
    /// <summary>What messages call such an object.</summary>
    public abstract string Name { get; }

    /// <summary>Whether its members are the values that were stored in it by name. The analyses then follow each by itself.</summary>
    public virtual bool StoresMembers => false;

    /// <summary>
    /// The type that gets a case in a stub wherever a value may be anything; null if only the project's own classes get one.
    /// </summary>
    public virtual ITypeSymbol? CommonType(Compilation compilation) => null;

    /// <summary>Whether objects of this type, which binds its own operations, are of this kind.</summary>
    public abstract bool Describes(ITypeSymbol type);

    /// <summary>Whether this is the base class that declares the methods which <see cref="Protocol.Fallback"/> names.</summary>
    public virtual bool DeclaresFallbacks(ITypeSymbol type) => false;

    /// <summary>Whether <see cref="ResultOf"/> looks at constant arguments, so that inference must carry constants to it.</summary>
    public virtual bool ReadsConstants => false;

    /// <summary>The object with known members that a library's method gives, as a query gives a row; null if it says nothing.</summary>
    /// <param name="method">The method.</param>
    /// <param name="arguments">Its arguments in the order of its parameters, each with its constant if that is known.</param>
    public virtual RowType? ResultOf(IMethodSymbol method, ImmutableArray<Operand> arguments) => null;

    /// <summary>The verdict on an action that such an object is asked to bind.</summary>
    /// <param name="action">The action.</param>
    /// <param name="operands">Its operands. The object is the first, or either one of a binary operator.</param>
    /// <param name="binder">Gives the verdict by the declared members, or on other operands.</param>
    public abstract Verdict Bind(DynamicAction action, ImmutableArray<Operand> operands, ActionBinder binder);

    /// <summary>How such an object carries an action out. Stubs are written from this, and values are followed through it.</summary>
    public abstract Protocol ProtocolOf(DynamicAction action);
}

/// <summary>The way in which an object that binds its own operations carries one out.</summary>
internal abstract record Protocol
{
    /// <summary>Only the runtime binder can ask the object.</summary>
    public static Protocol Opaque { get; } = new NotKnown();

    /// <summary>The object leaves it to what its class declares, as any other object does.</summary>
    public static Protocol Declared { get; } = new ByClass();

    /// <summary>
    /// It reads, writes or calls the entry with this key in its <c>IDictionary&lt;string, object&gt;</c>. Where the entry is
    /// missing, a call goes to the methods that its class declares.
    /// </summary>
    public sealed record Entry(string Key) : Protocol;

    /// <summary>What its class declares comes first. Where that does not bind, this method of <c>DynamicObject</c> is asked.</summary>
    /// <param name="Method">Such as <c>TryGetMember</c>.</param>
    /// <param name="ThenMember">If that declines a call, the method that is asked for a member to call.</param>
    public sealed record Fallback(string Method, string? ThenMember = null) : Protocol;

    private sealed record NotKnown : Protocol;

    private sealed record ByClass : Protocol;
}

using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>The families of actions that diagnostics distinguish.</summary>
internal enum ActionKind
{
    Member,
    Call,
    Index,
    Operator,
    Conversion,
    Await,
    Enumeration,
    Disposal,
}

/// <summary>What stands before the name in a call.</summary>
internal enum CallForm
{
    OnObject,
    OnClass,

    /// <summary>Nothing, as in <c>Visit(node)</c>: the method may be static or not.</summary>
    BySimpleName,
}

internal enum ConversionForm
{
    Implicit,
    Explicit,

    /// <summary>An array's index or length. The binder accepts any integer there, though the compiler asks for an <c>int</c>.</summary>
    ArrayIndex,
}

/// <summary>
/// What a dynamic operation asks of the runtime binder, apart from its operands. It holds no syntax, so an operation in source,
/// a step that the compiler adds and a site of a compiled library are all bound alike, by <see cref="ActionBinder"/>.
/// </summary>
internal abstract record DynamicAction(ActionKind Kind)
{
    /// <summary>The name of the member that it uses, if it names one.</summary>
    public virtual string? MemberName => null;

    /// <summary>Whether the first operand is the value that it acts on. If so, a null there throws.</summary>
    public virtual bool HasReceiver => true;

    /// <summary><c>d.Name</c>, read or written. A stored value is not among the operands.</summary>
    public sealed record Member(string Name, Access Access) : DynamicAction(ActionKind.Member)
    {
        public override string MemberName => Name;
    }

    /// <summary>The event that <c>d.Name += handler</c> looks for before it tries any other member.</summary>
    public sealed record Event(string Name) : DynamicAction(ActionKind.Member)
    {
        public override string MemberName => Name;
    }

    /// <summary><c>d[i]</c>, read or written. A stored value is not among the operands.</summary>
    public sealed record Index(Access Access) : DynamicAction(ActionKind.Index);

    /// <summary><c>d.Name(x)</c>. In a static call the first operand stands for the class.</summary>
    public sealed record Call(string Name, ImmutableArray<ITypeSymbol> TypeArguments, bool IsResultUsed, CallForm Form)
        : DynamicAction(ActionKind.Call)
    {
        public override string MemberName => Name;

        public bool Equals(Call? other) =>
            other is not null
            && (Name, IsResultUsed, Form) == (other.Name, other.IsResultUsed, other.Form)
            && TypeLists.AreIdentical(TypeArguments, other.TypeArguments);

        public override int GetHashCode() => Name.GetHashCode() ^ TypeLists.HashOf(TypeArguments);
    }

    /// <summary><c>d(x)</c>.</summary>
    public sealed record Invoke(bool IsResultUsed) : DynamicAction(ActionKind.Call);

    /// <summary><c>new T(d)</c>.</summary>
    public sealed record Construct(ITypeSymbol Type) : DynamicAction(ActionKind.Call)
    {
        public override bool HasReceiver => false;
    }

    /// <summary>A call, an index or a construction whose candidates the compiler has found. Only the arguments are left.</summary>
    public sealed record ChooseOverload(IReadOnlyList<FoundMember> Candidates, ImmutableArray<ITypeSymbol> TypeArguments, bool IsResultUsed)
        : DynamicAction(ActionKind.Call)
    {
        public override bool HasReceiver => false;
    }

    /// <summary><c>a + b</c>, <c>-a</c> or <c>a++</c>, and the operator of <c>a += b</c>.</summary>
    public sealed record Apply(Operator Operator) : DynamicAction(ActionKind.Operator)
    {
        public override bool HasReceiver => false;
    }

    /// <summary>The test in <c>if (d)</c> or <c>d || e</c>, or the opposite test in <c>d &amp;&amp; e</c>.</summary>
    public sealed record Condition(bool AsksForTrue) : DynamicAction(ActionKind.Conversion)
    {
        public override bool HasReceiver => false;
    }

    /// <summary><c>(T)d</c>, or a use of <c>d</c> where a <c>T</c> is needed.</summary>
    public sealed record Convert(ITypeSymbol Type, ConversionForm Form) : DynamicAction(ActionKind.Conversion)
    {
        public override bool HasReceiver => false;
    }

    /// <summary><c>await d</c>.</summary>
    public sealed record Await(bool IsResultUsed) : DynamicAction(ActionKind.Await);

    /// <summary><c>foreach (var x in d)</c> or <c>[.. d]</c>.</summary>
    public sealed record Enumerate() : DynamicAction(ActionKind.Enumeration);

    /// <summary><c>using (d)</c>.</summary>
    public sealed record Dispose(bool IsAsync) : DynamicAction(ActionKind.Disposal);
}

namespace LikeTypes.Analyzers.Binding;

/// <summary>What the runtime binder does with an operation.</summary>
internal abstract record Verdict
{
    /// <summary>The model does not know: nothing is reported, and no stub case is made.</summary>
    public static Verdict Unknown { get; } = new Undecided();

    private sealed record Undecided : Verdict;
}

/// <summary>The operation binds.</summary>
/// <param name="Type">The type of the result; null when it depends on an unknown operand.</param>
internal sealed record Bound(ITypeSymbol? Type) : Verdict
{
    /// <summary>
    /// The property, field, event or user-defined operator that is used. For a call, it is the member that holds the delegate, and null if
    /// a method is called directly.
    /// </summary>
    public ISymbol? Member { get; init; }

    /// <summary>The overload that is called; with unknown arguments, each one that may be.</summary>
    public ImmutableArray<Overload> Overloads { get; init; } = [];

    /// <summary>The form of the operator that is applied, where the binder follows one.</summary>
    public OperatorSignature? Signature { get; init; }
}

/// <summary>The operation throws.</summary>
internal sealed record Failed(Failure Reason) : Verdict
{
    /// <summary>The member that comes closest to serving.</summary>
    public ISymbol? Member { get; init; }

    /// <summary>The position of the one argument that is at fault.</summary>
    public int? Argument { get; init; }

    /// <summary>The type that the argument or the value had to fit.</summary>
    public ITypeSymbol? Expected { get; init; }

    /// <summary>All the overloads that were tried, or those that tie.</summary>
    public ImmutableArray<ISymbol> Candidates { get; init; } = [];
}

/// <summary>Why the runtime binder throws.</summary>
internal enum Failure
{
    NoSuchMember,
    Inaccessible,

    /// <summary>A static member is used through an object.</summary>
    StaticMember,
    NotReadable,
    NotWritable,
    NotInvocable,
    NotIndexable,

    /// <summary>A method is named but not called.</summary>
    MethodGroup,

    /// <summary>An event is read or assigned outside its class.</summary>
    EventAsValue,

    /// <summary>The result of a <c>void</c> method is used.</summary>
    VoidResult,

    /// <summary>The member returns a reference or a ref struct.</summary>
    UnboxableResult,

    /// <summary>The method has <c>[Conditional]</c>.</summary>
    ConditionalMethod,

    /// <summary>An <c>in</c> or <c>ref readonly</c> parameter gets no <c>ref</c> argument.</summary>
    InParameter,

    /// <summary>The call would expand a <c>params</c> parameter that is no array.</summary>
    ParamsCollection,
    NotAwaitable,
    NotEnumerable,
    NotDisposable,
    NullReceiver,

    /// <summary>An object that stores its members, such as an ExpandoObject, has not been given the member.</summary>
    NotStored,

    // From here on the member exists, and the values do not fit it.
    TypeArgumentCount,
    TypeArgumentConstraint,
    TypeArgumentInference,
    ArgumentCount,
    ArgumentName,
    ArgumentModifier,
    ArgumentType,
    NoOverload,
    Ambiguous,
    NoOperator,
    NoConversion,
}

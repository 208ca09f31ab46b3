namespace LikeTypes.Analyzers.Generation;

// The plan holds only text, so that an edit which leaves it equal regenerates nothing and no compilation is kept alive.

/// <summary>Everything that is generated for a project.</summary>
internal sealed record Plan(bool UsesRuntimeBinder, bool NeedsEmbeddedAttribute, EquatableArray<PlannedStub> Stubs, EquatableArray<Guard> Guards);

/// <summary>A stub, and the operations that it serves: the same operation in several types often needs the same code.</summary>
internal sealed record PlannedStub(StubCode Code, EquatableArray<string> Keys);

/// <summary>The code of one stub.</summary>
/// <param name="Name">A method name that tells what it does; the writer makes it unique.</param>
/// <param name="Signature">What the compiler passes and expects.</param>
/// <param name="Cases">Tried in order.</param>
/// <param name="LikeRoute">The cases for any other instance of the like type.</param>
internal sealed record StubCode(string Name, StubSignature Signature, EquatableArray<StubCase> Cases, LikeRoute? LikeRoute);

/// <summary>The part of a site's identity that is not in its key.</summary>
internal sealed record StubSignature(string ReturnType, EquatableArray<StubParameter> Parameters, EquatableArray<string> TypeArguments)
{
    public const string Void = "void";

    /// <summary>Whether C# can write it as a Func or an Action.</summary>
    public bool IsStandard { get; init; }
}

internal sealed record StubParameter(string Type, string Name, bool IsByReference);

/// <summary>How a stub serves the instances of its like type that have no case of their own.</summary>
/// <param name="Type">The like type.</param>
/// <param name="Cases">Tried in order.</param>
/// <param name="Rivals">Arguments for DynamicDependency: the members that the trimmer must leave for the run time to find.</param>
internal sealed record LikeRoute(string Type, EquatableArray<StubCase> Cases, EquatableArray<string> Rivals);

/// <summary>When all the tests hold, the expression does what the runtime binder would.</summary>
internal sealed record StubCase(EquatableArray<string> Tests, string Expression)
{
    /// <summary>The converters that the tests and the expression call.</summary>
    public EquatableArray<Converter> Converters { get; init; } = [];
}

/// <summary>A pair of methods, shared by stubs, that test and convert a dynamic value for a parameter of one type.</summary>
internal sealed record Converter(string Name, string Type, EquatableArray<StubCase> Cases)
{
    public const string Parameter = "value";

    public string TestName => "CanBe_" + Name;

    public string ConvertName => "As_" + Name;
}

/// <summary>A condition that is evaluated once, when a case first asks for it.</summary>
internal sealed record Guard(string Name, string Condition)
{
    public string Test => Name + ".Holds";
}

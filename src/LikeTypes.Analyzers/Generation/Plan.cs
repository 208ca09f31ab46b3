namespace LikeTypes.Analyzers.Generation;

// The plan holds only text, so that an edit which leaves it equal regenerates nothing and no compilation is kept alive.

/// <summary>Everything that is generated for a project.</summary>
internal sealed record Plan(bool UsesRuntimeBinder, bool NeedsEmbeddedAttribute, EquatableArray<PlannedStub> Stubs);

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
}

internal sealed record StubParameter(string Type, string Name, bool IsByReference);

internal sealed record LikeRoute(string Type, EquatableArray<StubCase> Cases);

/// <summary>When all the tests hold, the expression does what the runtime binder would.</summary>
internal sealed record StubCase(EquatableArray<string> Tests, string Expression)
{
    /// <summary>The converters that the tests and the expression call.</summary>
    public EquatableArray<Converter> Converters { get; init; } = [];
}

/// <summary>A pair of methods, shared by stubs, that test and convert a dynamic value for a parameter of one type.</summary>
internal sealed record Converter(string Name, string Type, EquatableArray<StubCase> Cases)
{
    public string TestName => "CanBe_" + Name;

    public string ConvertName => "As_" + Name;
}

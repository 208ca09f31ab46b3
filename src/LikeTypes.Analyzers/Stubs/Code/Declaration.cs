using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>A member of the class of stubs.</summary>
internal abstract record Declaration(string Name)
{
    /// <summary>All the code in it.</summary>
    public abstract IEnumerable<Fragment> Code { get; }
}

/// <summary>A member in finished text: what comes before its name, and what comes after.</summary>
internal sealed record Snippet(string Name, Fragment BeforeName, Fragment AfterName) : Declaration(Name)
{
    public override IEnumerable<Fragment> Code => [BeforeName, AfterName];
}

/// <summary>A value that is computed when it is first read: by the initializer of a nested class, or else by a property.</summary>
internal sealed record CachedValue(string Name, string Type, Fragment Value, bool IsNestedClass) : Declaration(Name)
{
    public override IEnumerable<Fragment> Code => [Value];
}

/// <summary>A method that does the first case whose tests hold, and else its last statement.</summary>
internal sealed record Method(
    string Name,
    string ReturnType,
    EquatableArray<Parameter> Parameters,
    EquatableArray<StubCase> Cases,
    Fragment Otherwise
) : Declaration(Name)
{
    public const string Void = "void";

    public static Fragment NoteSlowCall { get; } = $"{StubVariables.Site}.NoteSlowCall();";

    /// <summary>The types in its signature that are members of the class of stubs themselves.</summary>
    public EquatableArray<Fragment> SignatureTypes { get; init; } = [];

    /// <summary>In angle brackets. Only <see cref="Otherwise"/> may use them, since a case may move to a method of its own.</summary>
    public string TypeParameters { get; init; } = "";

    public Fragment Constraints { get; init; } = Fragment.Empty;

    public EquatableArray<string> Attributes { get; init; } = [];

    /// <summary>Whether a view's class or a typed copy calls it.</summary>
    public bool IsInternal { get; init; }

    public bool IsInlined { get; init; }

    /// <summary>Whether a site's delegate calls it. A delegate calls an instance method without shifting the arguments first.</summary>
    public bool IsInstance { get; init; }

    /// <summary>Whether it must not be inlined: it is rarely called, or it names types that its caller must not load.</summary>
    public bool IsCold { get; init; }

    /// <summary>
    /// Whether the method reports every call to its site as slow, that is, slower than the runtime binder's rule would be.
    /// </summary>
    public bool IsSlow { get; init; }

    public override IEnumerable<Fragment> Code =>
        Cases.SelectMany(call => call.Code).Append(Otherwise).Append(Constraints).Concat(SignatureTypes);

    /// <summary>
    /// The same cases as a Try method: it returns whether a case applied, and gives the result in a last <c>ref</c> parameter.
    /// </summary>
    public Method AsAttempt(string resultName)
    {
        var hasResult = ReturnType != Void;
        return this with
        {
            ReturnType = "bool",
            Parameters = hasResult ? [.. Parameters, new(ReturnType, resultName, IsByReference: true)] : Parameters,
            Cases = [.. Cases.Select(call => call.Reporting(hasResult ? resultName : null))],
            Otherwise = $"return false;",
        };
    }
}

/// <summary>An out parameter is declared ref: the runtime sees no difference, and a miss can then read its value.</summary>
internal sealed record Parameter(string Type, string Name, bool IsByReference = false)
{
    public string Declaration => $"{Modifier}{Type} {Name}";

    public string Argument => Modifier + Name;

    private string Modifier => IsByReference ? "ref " : "";

    public static string Declarations(IEnumerable<Parameter> parameters) =>
        string.Join(", ", parameters.Select(parameter => parameter.Declaration));

    public static string Arguments(IEnumerable<Parameter> parameters) =>
        string.Join(", ", parameters.Select(parameter => parameter.Argument));
}

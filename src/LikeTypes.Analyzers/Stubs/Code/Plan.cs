using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Code;

// The plan holds only text, so that an edit which leaves it equal regenerates nothing and no compilation is kept alive.

/// <summary>Everything that is generated for a project.</summary>
/// <param name="Entries">The stubs of the project's own sites.</param>
/// <param name="LibraryEntries">The stubs that it offers to its libraries' sites.</param>
/// <param name="Declarations">The members of the generated class.</param>
internal sealed record Plan(EquatableArray<Entry> Entries, EquatableArray<Entry> LibraryEntries, EquatableArray<Declaration> Declarations)
{
    public bool UsesRuntimeBinder { get; init; }

    /// <summary>Whether the project's own sites are taken over, if only to say why they cannot run.</summary>
    public bool ReplacesCallSites { get; init; }

    /// <summary>Whether the sites of its libraries can ask it for stubs.</summary>
    public bool OffersStubs { get; init; }

    /// <summary>Whether the build is unoptimized, so that hot reload may edit the program.</summary>
    public bool IsEditable { get; init; }

    public bool NeedsEmbeddedAttribute { get; init; }

    /// <summary>Whether the framework lacks the attribute that has hot reload replace a class as a whole.</summary>
    public bool NeedsReloadAttribute { get; init; }

    /// <summary>The cases of views' members that need neither a site nor a box.</summary>
    public EquatableArray<TypedCases> TypedCases { get; init; } = [];

    /// <summary>Each class of typed copies, by its run-time name, with the type as which its sites bind.</summary>
    public EquatableArray<(string Class, string Original)> Contexts { get; init; } = [];

    /// <summary>Attributes for the generated class.</summary>
    public EquatableArray<string> Attributes { get; init; } = [];

    /// <summary>The project's classes that declare an operator.</summary>
    public EquatableArray<string> WithOperators { get; init; } = [];

    /// <summary>Other assemblies' classes that declare none.</summary>
    public EquatableArray<string> WithoutOperators { get; init; } = [];
}

/// <summary>The method that makes the stub for a key, if the site's signature is the stub's.</summary>
internal sealed record Entry(string Context, string Key, string Match);

/// <summary>The typed cases of a view's accessor, for one set of type arguments. Each method says whether it had a case.</summary>
/// <param name="Class">The view's class.</param>
/// <param name="Accessor">The accessor's name.</param>
/// <param name="TypeArguments">The like type, then the method's type arguments.</param>
/// <param name="Types">The types of the operands, then that of the result if there is one.</param>
/// <param name="First">The method with the first few cases, which is inlined.</param>
/// <param name="Others">The method with the rest.</param>
internal sealed record TypedCases(
    string Class,
    string Accessor,
    EquatableArray<string> TypeArguments,
    EquatableArray<string> Types,
    string? First,
    string? Others
);

/// <summary>A member of the generated class.</summary>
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

    public static Fragment NoteSlowCall { get; } = $"{Variables.Site}.NoteSlowCall();";

    /// <summary>The types in its signature that are members of the generated class themselves.</summary>
    public EquatableArray<Fragment> SignatureTypes { get; init; } = [];

    public override IEnumerable<Fragment> Code => Cases.SelectMany(call => call.Code).Append(Otherwise).Concat(SignatureTypes);

    /// <summary>Whether a view's class or a typed copy calls it.</summary>
    public bool IsInternal { get; init; }

    public bool IsInlined { get; init; }

    /// <summary>Whether a site's delegate calls it. The JIT calls, and can inline, an instance method without shifting the arguments first.</summary>
    public bool IsInstance { get; init; }

    /// <summary>Whether it is rarely called, and so must not be inlined.</summary>
    public bool IsCold { get; init; }

    /// <summary>Whether it tells its site of every call that it is slower than the runtime binder's rule would be.</summary>
    public bool IsSlow { get; init; }
}

/// <summary>An out parameter is declared ref: the two are one to the runtime, and a miss can then show its value.</summary>
internal sealed record Parameter(string Type, string Name, bool IsByReference = false)
{
    public string Declaration => $"{Modifier}{Type} {Name}";

    public string Argument => Modifier + Name;

    private string Modifier => IsByReference ? "ref " : "";
}

/// <summary>When all the tests hold, the steps and then the expression do what the runtime binder would.</summary>
/// <param name="Tests">None has a side effect, but for the last.</param>
/// <param name="Expression">The result; null where there is none.</param>
internal sealed record StubCase(EquatableArray<Fragment> Tests, Fragment? Expression)
{
    public EquatableArray<Fragment> Steps { get; init; } = [];

    /// <summary>For a case that takes a class with its subclasses, the number of classes from it up to object.</summary>
    public int Depth { get; init; }

    /// <summary>Whether the runtime binder's rule for the same operands is faster.</summary>
    public bool IsSlow { get; init; }

    /// <summary>In a view's site, the result as the type that the view declares, where the member's own type converts to that.</summary>
    public Fragment? Typed { get; init; }

    public IEnumerable<Fragment> Code => Tests.Concat(Steps).Append(Expression ?? Fragment.Empty);

    public bool Has(CodeFacts facts) => Code.Any(code => code.Has(facts));

    public static StubCase Giving(Fragment expression) => new([], expression);

    public StubCase When(IEnumerable<Fragment> tests) => this with { Tests = [.. tests.Concat(Tests).Distinct()] };

    /// <summary>The same call or assignment, as a statement.</summary>
    public StubCase WithoutResult() =>
        this with
        {
            Steps = Expression is { IsVariable: false } ? [.. Steps, $"{Expression};"] : Steps,
            Expression = null,
        };
}

using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Code;

// The plan holds only text, so that an edit which leaves it equal regenerates nothing and no compilation is kept alive.

/// <summary>Everything that is generated for a project.</summary>
/// <param name="Entries">The stubs of the project's own sites.</param>
/// <param name="LibraryEntries">The stubs that it offers to its libraries' sites.</param>
/// <param name="Declarations">The members of the class of stubs.</param>
internal sealed record Plan(
    EquatableArray<KeyedStub> Entries,
    EquatableArray<KeyedStub> LibraryEntries,
    EquatableArray<Declaration> Declarations
)
{
    public bool UsesRuntimeBinder { get; init; }

    /// <summary>Whether the project's own sites are taken over, if only to say why they cannot run.</summary>
    public bool ReplacesCallSites { get; init; }

    /// <summary>Whether the sites of the project's libraries can ask the project for stubs.</summary>
    public bool OffersStubs { get; init; }

    /// <summary>Whether the build is unoptimized, so that hot reload may edit the program.</summary>
    public bool IsEditable { get; init; }

    /// <summary>Whether the project checks arithmetic for overflow by default, which a stub's conversions must not.</summary>
    public bool ChecksOverflow { get; init; }

    /// <summary>Whether the project analyses nullable references by default, which would only cost time in the stubs.</summary>
    public bool TurnsOffNullableAnalysis { get; init; }

    public bool NeedsEmbeddedAttribute { get; init; }

    /// <summary>Whether the framework lacks the attribute that has hot reload replace a class as a whole.</summary>
    public bool NeedsReloadAttribute { get; init; }

    /// <summary>The cases of views' members that need neither a site nor a box.</summary>
    public EquatableArray<TypedCases> TypedCases { get; init; } = [];

    /// <summary>
    /// Each class of typed copies, by its run-time name, with the class of its originals. A site in a copy uses that class as its
    /// context.
    /// </summary>
    public EquatableArray<(string Class, string Original)> Contexts { get; init; } = [];

    /// <summary>Attributes for the class of stubs.</summary>
    public EquatableArray<string> Attributes { get; init; } = [];

    /// <summary>The project's classes that declare an operator.</summary>
    public EquatableArray<string> WithOperators { get; init; } = [];

    /// <summary>Other assemblies' classes that declare none.</summary>
    public EquatableArray<string> WithoutOperators { get; init; } = [];
}

/// <summary>A stub, filed under the key of the sites that it serves. The key starts with their class, the context.</summary>
internal sealed record KeyedStub(string Context, string Key, StubFactory Stub);

/// <summary>The code that makes a stub for a site. Sites with different keys may share it.</summary>
/// <param name="Match">The test that the site's <c>signature</c> and <c>operation</c> are the stub's.</param>
/// <param name="Creation">The expression that makes the stub.</param>
internal sealed record StubFactory(Fragment Match, Fragment Creation)
{
    /// <summary>Whether the expression names a type that may be missing at run time, and so cannot share a method with others.</summary>
    public bool MayFailToLoad { get; init; }

    public IEnumerable<string> Members => Match.Members.Concat(Creation.Members);
}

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

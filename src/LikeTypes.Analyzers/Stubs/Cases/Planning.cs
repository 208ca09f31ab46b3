using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>What the planning of all of a project's stubs shares.</summary>
internal sealed class Planning
{
    private readonly OperandTypes.Cache _operandTypes = new();

    public Planning(ProjectSites sites, BuildOptions options, CancellationToken cancellationToken)
    {
        Sites = sites;
        Binder = options.Binder;
        IsExhaustive = MayRunWithoutBinder || options.IsTrimmed;
        CancellationToken = cancellationToken;
        IsEditable = Compilation.Options.OptimizationLevel == OptimizationLevel.Debug;
        TracksGaps = MayRunWithoutBinder;
        Declarations = new(IsEditable);
        Names = new(Compilation);
        Handles = new(Compilation, Names, Declarations);
        Dependencies = new(Compilation, Handles, Declarations, UsesRuntimeBinder);
        Unseen = new(Handles, Declarations, Dependencies);
        Members = new(Conversions, Names, Handles, Declarations);
        Converting = new(Conversions, Names, Handles, Members, Unseen);
        Converters = new(this);
        Forms = new(this);
    }

    public ProjectSites Sites { get; }

    public BinderAccess Binder { get; }

    /// <summary>Whether generated code may call the runtime binder, where the running program has it.</summary>
    public bool UsesRuntimeBinder => Binder != BinderAccess.Never;

    /// <summary>
    /// Whether an operation without a case may fail. A library may be deployed in an application without the runtime binder,
    /// whatever its own setting is. In an application that has the binder, a missing case costs only time.
    /// </summary>
    public bool MayRunWithoutBinder => Binder != BinderAccess.Always || Catalog.IsLibrary;

    /// <summary>Whether unlikely cases are planned too. In a trimmed program a case also keeps its member from the trimmer.</summary>
    public bool IsExhaustive { get; }

    /// <summary>Whether the reasons why a site may need the runtime binder will be used. Finding them is costly.</summary>
    public bool TracksGaps { get; set; }

    /// <summary>Whether the build is unoptimized, so that hot reload may edit the program.</summary>
    public bool IsEditable { get; }

    public CancellationToken CancellationToken { get; }

    public Conversions Conversions => Sites.Flow.Conversions;

    public Compilation Compilation => Conversions.Compilation;

    public TypeCatalog Catalog => Sites.Flow.Catalog;

    public Guesses Guesses => Sites.Guesses;

    public Declarations Declarations { get; }

    public TypeNames Names { get; }

    public TypeHandles Handles { get; }

    public DependencyTests Dependencies { get; }

    public UnseenCode Unseen { get; }

    public MemberCode Members { get; }

    public ConversionCode Converting { get; }

    public ConversionCases Converters { get; }

    public SiteForms Forms { get; }

    /// <summary>The cases that have been planned for each form of site.</summary>
    public Dictionary<SiteForm, SiteCases> Planned { get; } = [];

    public ITypeSymbol Special(SpecialType type) => Compilation.GetSpecialType(type);

    /// <summary>The run-time types that reach an operand; none for an operand that binds by its static type.</summary>
    public OperandTypes TypesOf(SiteOperand operand) => TypesIn(operand.IsDynamic ? operand.Values : null);

    /// <summary>Whether an operand may be more than its known types: a value from unseen code, or an unseen subclass.</summary>
    public bool MayHaveUnlistedType(SiteOperand operand) => operand.NeedsGuesses || TypesOf(operand).Open.Count > 0;

    public OperandTypes TypesIn(TypeSet? set) => _operandTypes.Of(set);
}

using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>What the planning of all of a project's stubs shares.</summary>
internal sealed class Planning
{
    public Planning(ProjectSites sites, BinderAccess binder, CancellationToken cancellationToken)
    {
        (Sites, Binder, CancellationToken) = (sites, binder, cancellationToken);
        IsEditable = Compilation.Options.OptimizationLevel == OptimizationLevel.Debug;
        Declarations = new(IsEditable);
        Names = new(Compilation);
        Handles = new(Compilation, Names, Declarations);
        Dependencies = new(Compilation, Handles, Declarations, UsesRuntimeBinder);
        Unseen = new(Handles, Declarations, Dependencies);
        Members = new(Conversions, Names, Handles, Declarations);
        Converting = new(Conversions, Names, Handles, Members, Unseen);
        Converters = new(this);
    }

    public ProjectSites Sites { get; }

    public BinderAccess Binder { get; }

    /// <summary>Whether generated code may call the runtime binder, where the running program has it.</summary>
    public bool UsesRuntimeBinder => Binder != BinderAccess.Never;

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

    public ITypeSymbol Special(SpecialType type) => Compilation.GetSpecialType(type);
}

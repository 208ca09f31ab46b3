using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Dispatch.Code;
using LikeTypes.Analyzers.Dispatch.Flow;
using LikeTypes.Analyzers.Dispatch.Sites;

namespace LikeTypes.Analyzers.Dispatch.Cases;

/// <summary>What the planning of all of a project's stubs shares.</summary>
internal sealed class Planning
{
    public Planning(ProjectSites sites, bool usesRuntimeBinder, CancellationToken cancellationToken)
    {
        (Sites, UsesRuntimeBinder, CancellationToken) = (sites, usesRuntimeBinder, cancellationToken);
        Names = new(Compilation);
        Handles = new(Compilation, Names, Declarations);
        Unseen = new(Handles, Declarations);
        Members = new(Conversions, Names, Handles, Declarations);
        Converting = new(Conversions, Names, Handles, Members, Unseen);
        Converters = new(this);
    }

    public ProjectSites Sites { get; }

    public bool UsesRuntimeBinder { get; }

    public CancellationToken CancellationToken { get; }

    public Conversions Conversions => Sites.Flow.Conversions;

    public Compilation Compilation => Conversions.Compilation;

    public TypeCatalog Catalog => Sites.Flow.Catalog;

    public Guesses Guesses => Sites.Guesses;

    public Declarations Declarations { get; } = new();

    public TypeNames Names { get; }

    public TypeHandles Handles { get; }

    public UnseenCode Unseen { get; }

    public MemberCode Members { get; }

    public ConversionCode Converting { get; }

    public ConversionCases Converters { get; }

    public ITypeSymbol Special(SpecialType type) => Compilation.GetSpecialType(type);
}

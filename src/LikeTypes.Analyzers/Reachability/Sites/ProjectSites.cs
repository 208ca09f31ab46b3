using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Search;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>The sites of a project and of its libraries, with the types that can reach each.</summary>
/// <remarks>
/// Only code that a search for words finds is followed: first the code that may have a site, then whatever a site's values depend on.
/// That shows every type of a value, unless the value passes through code that cannot be followed, such as another assembly's cache. Its
/// site then gets a case for each known type that has the member. With the binder on, one case too few only costs speed. Without the
/// binder, the rest of the project is bound to learn the types of its objects, and the sites are collected again.
/// </remarks>
internal sealed class ProjectSites
{
    private readonly SourceMembers _source;
    private readonly SiteCollector _collector;

    /// <param name="model">The project.</param>
    /// <param name="views">Makes the finder of its views' sites; null if it has no views.</param>
    /// <param name="usesRuntimeBinder">Whether a value without a case still works.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public ProjectSites(
        CompilationModel model,
        Func<TypeFlow, IViewSites>? views,
        bool usesRuntimeBinder,
        CancellationToken cancellationToken
    )
    {
        var libraries = OpenSites.DescribedFor(model.Compilation).Select(site => site.Library);
        List<IAssemblySymbol> withSites = [.. libraries.Distinct<IAssemblySymbol>(SymbolEqualityComparer.Default)];
        _source = new(model, usesRuntimeBinder, cancellationToken);
        _source.BindSites(hasViews: views is not null, withSites);

        SiteCollector Collect(bool withAllTypes)
        {
            var collector = new SiteCollector(model, _source, views, usesRuntimeBinder, cancellationToken);
            collector.Run(withAllTypes ? _source.TypesSeenElsewhere() : []);
            return collector;
        }

        // A library's code cannot be followed. And in a trimmed program, IsLike can test only the types whose members were kept.
        var testsAnyObject = (views is not null || !usesRuntimeBinder) && _source.Spells(ViewTypes.IsLike);
        var needsAllTypes = testsAnyObject || (!usesRuntimeBinder && withSites.Count > 0);
        _collector = Collect(needsAllTypes);
        if (!needsAllTypes && !usesRuntimeBinder && _collector.HasUnseenValues)
            _collector = Collect(withAllTypes: true);
    }

    /// <summary>The code that has been bound.</summary>
    public IReadOnlyList<SourceMember> Members => _source.Bound;

    public TypeFlow Flow => _collector.Flow;

    public Guesses Guesses => _collector.Sites.Guesses;

    /// <summary>A site in generic code is here once as written, and once for each instantiation that was followed.</summary>
    public IReadOnlyList<Site> All => _collector.Sites.All;

    public bool HasUnseenTypeArguments(Site site) => _collector.Sites.HasUnseenTypeArguments(site);

    /// <summary>Adds the code of some members or types, and the code that uses them.</summary>
    public void Read(IReadOnlyList<ISymbol> symbols) => _collector.Read(symbols);
}

using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Methods;

/// <summary>Writes the attributes that describe a library's sites to the projects that reference it.</summary>
internal sealed class OpenSiteAttributes(Planning planning)
{
    // The like type is only a hint, so a site whose like type has no name is described without it.
    private const int LikeTypeIndex = 1;

    /// <summary>Null unless another assembly's class can reach the site, and that assembly can understand it.</summary>
    public string? Of(Site site)
    {
        if (!planning.Catalog.IsLibrary || site.Context.Library is not null || !MayGetForeignClass(site))
            return null;

        var (description, types) = OpenSites.Write(site, site.HasReceiver && planning.Guesses.HasNonPublic(site.MemberName));
        var arguments = types.Select(Argument).ToList();
        return arguments.Contains(null) ? null : $"OpenSite({Literals.Of(description)}, {string.Join(", ", arguments)})";
    }

    private bool MayGetForeignClass(Site site)
    {
        if (site.Kind == SiteKind.Invoke || (site.HasReceiver && !site.First.IsDynamic))
            return false;

        // The instantiations of generic code that the project makes are sites of their own.
        if (site.IsOpen && !planning.Sites.HasUnseenTypeArguments(site))
            return false;

        var deciding = site.Operands.Take(site.HasReceiver ? 1 : 2);
        return deciding.Any(planning.MayHaveUnlistedType);
    }

    private string? Argument(ITypeSymbol? type, int index)
    {
        if (type is null || type.ContainsTypeParameters())
            return "null";
        if (planning.Names.Of(type) is { } name)
            return $"typeof({name})";
        return index == LikeTypeIndex ? "null" : null;
    }
}

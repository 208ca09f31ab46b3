using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>Writes the attributes that describe a library's sites to the projects that reference it.</summary>
internal sealed class OpenSiteAttributes(Planning planning)
{
    /// <summary>Null unless another assembly's class can reach the site, and that assembly can understand it.</summary>
    public string? Of(Site site)
    {
        static bool IsOpen(SiteOperand operand) =>
            operand.NeedsGuesses || (operand.IsDynamic && operand.Values!.Types(ArrivalKind.Open).Any());
        if (
            !planning.Catalog.IsLibrary
            || site.Kind == SiteKind.Invoke
            || (site.HasReceiver && !site.First.IsDynamic)
            || !site.Operands.Take(site.HasReceiver ? 1 : 2).Any(IsOpen)
            || (site.IsOpen && !planning.Sites.HasUnseenTypeArguments(site))
        )
        {
            return null;
        }

        var (description, types) = OpenSites.Write(site, site.HasReceiver && planning.Guesses.HasNonPublic(site.MemberName));
        var spelled = types
            .Select(
                (type, i) =>
                    type is null || type.ContainsTypeParameters() ? "null"
                    : planning.Names.Of(type) is { } name ? $"typeof({name})"
                    : i == 1 ? "null"
                    : null
            )
            .ToList();
        return spelled.Contains(null) ? null : $"OpenSite({Literals.Of(description)}, {string.Join(", ", spelled)})";
    }
}

using LikeTypes.Analyzers.Reachability.Flow;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>
/// Finds the sites that the uses of views stand for. The compiler makes no site for such a use, so the later stage <c>Views</c> supplies
/// them.
/// </summary>
internal interface IViewSites
{
    /// <summary>
    /// Whether a view that is used may hold an object of a type that the flow did not see. Read it after the flow has run.
    /// </summary>
    bool HasUnseenObjects { get; }

    /// <summary>The sites for the members of views that one body is the first to use.</summary>
    IEnumerable<Site> In(List<IOperation> operations, BodyFlow values);
}

using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Summaries;

/// <summary>Divides the steps that one compilation may spend in callees among its members.</summary>
/// <remarks>
/// A member's share depends only on its own size and on the size of the project. A counter that all members drew from would make
/// diagnostics depend on the order of analysis, which differs between two builds, and between a build and an editor.
/// The shares add up to a constant plus a multiple of the project's size, because the part that is the same for each member shrinks as
/// the project grows.
/// </remarks>
internal sealed class Budget(Compilation compilation)
{
    /// <summary>The limit in words.</summary>
    public const string Spent = "the methods that this member calls take more than its share of the project's analysis budget";

    // Generated files are left out, because they differ between build configurations.
    private readonly Lazy<long> _projectSize = new(() => GeneratedTrees.UserTrees(compilation).Sum(tree => (long)tree.Length));

    public int ShareOf(SourceBody root) => Share(root.Operations.Count, _projectSize.Value);

    /// <param name="operations">The number of operations in the member.</param>
    /// <param name="projectSize">The number of characters in the project.</param>
    public static int Share(int operations, long projectSize)
    {
        var allowance = (long)Limits.MaxSteps * Limits.SmallProject / Math.Max(projectSize, Limits.SmallProject);
        return (int)Math.Max(allowance, Limits.MinSteps) + (Limits.StepsPerOperation * operations);
    }
}

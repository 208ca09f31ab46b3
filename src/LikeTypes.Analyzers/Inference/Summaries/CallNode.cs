using LikeTypes.Analyzers.Inference.Lattice;

namespace LikeTypes.Analyzers.Inference.Summaries;

internal enum Progress
{
    /// <summary>The node was analysed under an assumption that has grown since, and must be analysed again when it is called.</summary>
    Stale,

    Running,

    /// <summary>The node is done for this pass of a recursion that is still running.</summary>
    Provisional,

    Final,
}

/// <summary>One instance in the call graph of a root.</summary>
/// <param name="instance">The instance.</param>
/// <param name="number">Its position in the order of first calls.</param>
internal sealed class CallNode(Instance instance, int number)
{
    private Summary? _assumed;

    public Instance Instance => instance;

    public int Number { get; } = number;

    public Progress Progress { get; set; }

    /// <summary>What a recursive call is taken to do: at first it never returns, and then it does what all passes so far found.</summary>
    public Summary Assumed
    {
        get => _assumed ??= new(new ObjectTable(instance.Inputs.Objects.Length));
        set => _assumed = value;
    }

    /// <summary>What its last pass found.</summary>
    public Summary? Found { get; set; }

    /// <summary>When its last pass started: its index in Tarjan's algorithm.</summary>
    public int Visit { get; set; }

    /// <summary>The earliest visit that it depends on and that is not final: its low link in Tarjan's algorithm.</summary>
    public int LowLink { get; set; }

    /// <summary>Whether no running caller is part of its recursion, if it has one.</summary>
    public bool IsComponentHead => LowLink >= Visit;

    /// <summary>Whether a recursive call has used <see cref="Assumed"/> in this pass.</summary>
    public bool IsAssumptionUsed { get; set; }

    /// <summary>Whether an assumption that this pass used, its own or a callee's, has grown since.</summary>
    public bool NeedsAnotherPass { get; set; }

    /// <summary>
    /// How many further instances of its procedure it has led to with at least as many objects. Too many stop the analysis.
    /// </summary>
    public int GrowingInstances { get; set; }

    /// <summary>
    /// The lowest number of a node that has influenced this one or its callees. If that is its own, its analysis can be cached.
    /// </summary>
    public int OldestInfluence { get; set; } = number;

    /// <summary>How deep its calls nest, itself included.</summary>
    public int Height { get; private set; } = 1;

    /// <summary>Whether it or a callee has reached the limit on nested calls.</summary>
    public bool IsTruncated { get; set; }

    public void NoteInfluence(int nodeNumber) => OldestInfluence = Math.Min(OldestInfluence, nodeNumber);

    public void NoteCallee(int height, bool isTruncated)
    {
        Height = Math.Max(Height, height + 1);
        IsTruncated |= isTruncated;
    }
}

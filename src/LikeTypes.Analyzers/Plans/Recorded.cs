using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Plans;

/// <summary>
/// A result, with the project that it was computed from and what it read of that project's code. Most keystrokes are inside a
/// member that it did not read, and leave it as it is. It never changes, and keeps no compilation or symbol alive.
/// </summary>
internal sealed class Recorded<T>
{
    /// <param name="compilation">The project.</param>
    /// <param name="compute">Gives a result that holds no symbol.</param>
    public Recorded(Compilation compilation, Func<T> compute)
    {
        Reads = new();
        Project = ProjectSnapshot.Of(compilation);
        Value = Reads.Record(compute);
    }

    private Recorded(T value, ProjectSnapshot project, SourceReads reads)
    {
        Value = value;
        Project = project;
        Reads = reads;
    }

    public T Value { get; }

    public ProjectSnapshot Project { get; }

    public SourceReads Reads { get; }

    /// <summary>The same record for a part of the result.</summary>
    public Recorded<TPart> For<TPart>(TPart part) => new(part, Project, Reads);

    /// <summary>The edits that lead to the project as it is now; null if one of them may change the result.</summary>
    public UnrelatedEdits? UnrelatedEditsTo(Compilation compilation, CancellationToken cancellationToken)
    {
        if (Project.EditsTo(ProjectSnapshot.Of(compilation), Reads, cancellationToken) is not { } files)
            return null;

        var edits = new UnrelatedEdits(compilation, files);
        return Reads.ConditionsHold(edits, cancellationToken) ? edits : null;
    }
}

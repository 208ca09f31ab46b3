namespace LikeTypes.Analyzers.Symbols;

/// <summary>Two versions of a file that have the same declarations, and differ only in code that a result does not depend on.</summary>
/// <param name="Before">The version that the result was computed from.</param>
/// <param name="After">The current version.</param>
/// <param name="Shifts">In order: from each position in the old text on, how far the code has moved.</param>
/// <param name="Members">The members whose code differs.</param>
internal sealed record FileEdit(
    SyntaxTree Before,
    SyntaxTree After,
    List<(int From, int Distance)> Shifts,
    List<(SyntaxNode Before, SyntaxNode After)> Members
)
{
    /// <summary>The new position of code that has not changed.</summary>
    public int Moved(int position) => position + Shifts.FindLast(shift => shift.From <= position).Distance;
}

/// <summary>The edits since a result was computed. They change only the positions and checksums in that result.</summary>
/// <param name="Compilation">The project as it is now.</param>
/// <param name="Files">The edited files. No other file of the project has the path of one.</param>
internal sealed record UnrelatedEdits(Compilation Compilation, IReadOnlyList<FileEdit> Files)
{
    public bool Touches(string path) => Files.Any(file => file.Before.FilePath == path);

    /// <summary>
    /// The token that stood at a position of an edited file. Its member must be one that was read, and so has the same text.
    /// </summary>
    public SyntaxToken TokenAt(string path, int oldPosition)
    {
        var file = Files.First(file => file.Before.FilePath == path);
        return file.After.GetRoot().FindToken(file.Moved(oldPosition));
    }
}

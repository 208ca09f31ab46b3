using System.Runtime.CompilerServices;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Plans;

/// <summary>All that a compilation is made of. Holding this in its place lets its symbols and bound code be collected.</summary>
internal sealed class ProjectSnapshot
{
    // Many projects may reference one.
    private static readonly ConditionalWeakTable<Compilation, ProjectSnapshot> Known = new();

    private readonly string? _name;
    private readonly CompilationOptions _options;
    private readonly List<Reference> _references;

    private ProjectSnapshot(Compilation compilation)
    {
        _name = compilation.AssemblyName;

        // An IDE changes these two for its analyzers. Neither changes what code means.
        _options = compilation.Options.WithConcurrentBuild(false).WithReportSuppressedDiagnostics(false);
        _references = [.. compilation.ExternalReferences.Select(ReferenceTo)];
        Trees = compilation.SyntaxTrees.ToImmutableArray();
    }

    public ImmutableArray<SyntaxTree> Trees { get; }

    public static ProjectSnapshot Of(Compilation compilation) => Known.GetValue(compilation, static key => new(key));

    /// <summary>The files that differ in a later snapshot; null if a declaration, a setting or something that was read differs.</summary>
    public List<FileEdit>? EditsTo(ProjectSnapshot later, SourceReads reads, CancellationToken cancellationToken)
    {
        // Only the declarations of a referenced project are read.
        var libraryReads = new SourceReads();
        if (reads.HasDocumentation)
            libraryReads.AddDocumentation();

        var compared = new HashSet<(ProjectSnapshot, ProjectSnapshot)>();
        var pending = new Stack<(ProjectSnapshot Before, ProjectSnapshot After)>();
        var edits = Compare(later, reads, pending, cancellationToken);
        while (edits is not null && pending.Count > 0)
        {
            var (before, after) = pending.Pop();
            var isUnchecked = before != after && compared.Add((before, after));
            if (isUnchecked && before.Compare(after, libraryReads, pending, cancellationToken) is null)
                return null;
        }

        return edits;
    }

    private static Reference ReferenceTo(MetadataReference reference) =>
        reference is CompilationReference project
            ? new(reference.Properties, File: null, Of(project.Compilation))
            : new(reference.Properties, reference, Project: null);

    /// <summary>
    /// Compares the project's own settings and files, and adds the projects that it references to <paramref name="libraries"/>.
    /// </summary>
    private List<FileEdit>? Compare(
        ProjectSnapshot later,
        SourceReads reads,
        Stack<(ProjectSnapshot, ProjectSnapshot)> libraries,
        CancellationToken cancellationToken
    )
    {
        if (_name != later._name || !_options.Equals(later._options) || _references.Count != later._references.Count)
            return null;

        for (var i = 0; i < _references.Count; i++)
        {
            var before = _references[i];
            var after = later._references[i];
            if (before.File != after.File || !before.HasSameProperties(after))
                return null;
            if (before.Project is not null)
                libraries.Push((before.Project, after.Project!));
        }

        return CompareFiles(later, reads, cancellationToken);
    }

    private List<FileEdit>? CompareFiles(ProjectSnapshot later, SourceReads reads, CancellationToken cancellationToken)
    {
        if (Trees.Length != later.Trees.Length)
            return null;

        var edits = new List<FileEdit>();
        for (var i = 0; i < Trees.Length; i++)
        {
            var before = Trees[i];
            if (before == later.Trees[i])
                continue;

            // A plan knows a file by its path.
            if (Trees.Count(tree => tree.FilePath == before.FilePath) > 1)
                return null;
            if (new FileComparison(before, later.Trees[i], reads, cancellationToken).UnrelatedEdit() is not { } edit)
                return null;
            edits.Add(edit);
        }

        return edits;
    }

    /// <summary>A compiled assembly, or a project that an IDE refers to by its source.</summary>
    private sealed record Reference(MetadataReferenceProperties Properties, MetadataReference? File, ProjectSnapshot? Project)
    {
        // The properties' own comparison takes two equal lists of aliases for different ones.
        public bool HasSameProperties(Reference other) =>
            Properties.EmbedInteropTypes == other.Properties.EmbedInteropTypes
            && Properties.Aliases.SequenceEqual(other.Properties.Aliases);
    }
}

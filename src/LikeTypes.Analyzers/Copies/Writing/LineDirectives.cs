using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Copies.Writing;

/// <summary>Maps the lines of copies to the user's, for stack traces and breakpoints.</summary>
internal sealed class LineDirectives(SourceReferenceResolver? resolver)
{
    // Code that is all on one line would otherwise be indented ever further.
    private const int MaxIndent = 255;

    // Null for a file that a directive cannot name.
    private readonly Dictionary<(SyntaxTree, string), string?> _paths = [];

    /// <summary>The start of a new line that stands for the one that holds <paramref name="syntax"/>.</summary>
    public string Before(SyntaxNodeOrToken syntax)
    {
        // No directive can stand inside a string.
        if (syntax.Parent!.FirstAncestorOrSelf<InterpolationSyntax>() is not null)
            return " ";

        var tree = syntax.SyntaxTree!;
        var place = tree.GetMappedLineSpan(syntax.Span);
        var indent = new string(' ', Math.Min(place.StartLinePosition.Character, MaxIndent));
        if (PathOf(place, tree) is not { } path || tree.GetLineVisibility(syntax.SpanStart) == LineVisibility.Hidden)
            return $"\n#line hidden\n{indent}";
        return FormattableString.Invariant($"\n#line {place.StartLinePosition.Line + 1} \"{path}\"\n{indent}");
    }

    private string? PathOf(FileLinePositionSpan place, SyntaxTree tree)
    {
        if (_paths.TryGetValue((tree, place.Path), out var known))
            return known;

        // A directive has no escapes.
        var path = DocumentPaths.For(place, tree, resolver);
        return _paths[(tree, place.Path)] = path.IndexOfAny(['"', '\r', '\n']) < 0 ? path : null;
    }
}

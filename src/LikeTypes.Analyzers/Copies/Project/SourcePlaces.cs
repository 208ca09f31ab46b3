using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.Analyzers.Copies.Project;

// The parts of a plan that point into the user's files. An edit elsewhere in such a file moves them.

/// <summary>A call in the user's code.</summary>
/// <param name="Version">The version of Roslyn's encoding.</param>
/// <param name="Data">The call in that encoding, which holds a checksum of its whole file.</param>
/// <param name="Display">The file's name, the line and the column.</param>
/// <param name="Path">The file.</param>
/// <param name="Position">The position of the parenthesis that opens its arguments.</param>
internal sealed record CallLocation(int Version, string Data, string Display, string Path, int Position)
{
    /// <summary>Null if the call cannot be intercepted.</summary>
    public static CallLocation? Of(InvocationExpressionSyntax call, SemanticModel model, CancellationToken cancellationToken)
    {
        if (model.GetInterceptableLocation(call, cancellationToken) is not { } location)
            return null;

        var display = location.GetDisplayLocation().Split('/', '\\')[^1];
        return new(location.Version, location.Data, display, call.SyntaxTree.FilePath, call.ArgumentList.SpanStart);
    }

    public CallLocation MovedBy(UnrelatedEdits edits)
    {
        if (!edits.Touches(Path))
            return this;

        var call = (InvocationExpressionSyntax)edits.TokenAt(Path, Position).Parent!.Parent!;
        return Of(call, edits.Compilation.GetSemanticModel(call.SyntaxTree), CancellationToken.None)!;
    }
}

/// <summary>Why a method runs as it is written. The span is that of its name.</summary>
internal sealed record Refusal(string Path, TextSpan Span, string Method, string Reason)
{
    public Refusal MovedBy(UnrelatedEdits edits) => edits.Touches(Path) ? this with { Span = edits.TokenAt(Path, Span.Start).Span } : this;
}

/// <summary>The start of a method.</summary>
/// <param name="Path">Its file.</param>
/// <param name="Position">The position of its first token.</param>
/// <param name="Line">The file, the line and the column that a debugger shows for it, and whether it shows them.</param>
internal sealed record MethodPlace(string Path, int Position, string Line)
{
    public static MethodPlace Of(SyntaxToken first)
    {
        var tree = first.SyntaxTree!;
        var line = $"{tree.GetMappedLineSpan(first.Span)} {tree.GetLineVisibility(first.SpanStart)}";
        return new(tree.FilePath, first.SpanStart, line);
    }

    public MethodPlace MovedBy(UnrelatedEdits edits) => edits.Touches(Path) ? Of(edits.TokenAt(Path, Position)) : this;
}

using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.Analyzers.Checks;

/// <summary>Keeps quiet about statements that do not compile: the compiler's error is the one to fix first.</summary>
internal static class BrokenCode
{
    public static IEnumerable<Finding> Except(IReadOnlyList<Finding> findings, SemanticModel model, CancellationToken cancellationToken)
    {
        // Asking the compiler binds the member again, so it happens only when there is something to report.
        if (findings.Count == 0)
            return findings;

        var statements = findings.Select(finding => StatementAround(finding.Place.AsNode() ?? finding.Place.Parent)).ToList();
        var span = TextSpan.FromBounds(statements.Min(node => node.FullSpan.Start), statements.Max(node => node.FullSpan.End));
        var broken = StatementsWithErrors(model, span, cancellationToken);
        return findings.Where((_, i) => !broken.Contains(statements[i]) && !IsUnfinished(statements[i]));
    }

    private static HashSet<SyntaxNode> StatementsWithErrors(SemanticModel model, TextSpan span, CancellationToken cancellationToken)
    {
        var root = model.SyntaxTree.GetRoot(cancellationToken);
        var statements = new HashSet<SyntaxNode>();
        foreach (var diagnostic in model.GetDiagnostics(span, cancellationToken))
        {
            if (diagnostic is { DefaultSeverity: DiagnosticSeverity.Error, Location.IsInSource: true })
                statements.Add(StatementAround(root.FindToken(diagnostic.Location.SourceSpan.Start).Parent));
        }

        return statements;
    }

    private static bool IsUnfinished(SyntaxNode statement) => statement.GetLastToken(includeZeroWidth: true).IsMissing;

    /// <summary>The nearest statement; outside any, the expression body, the member or the file.</summary>
    private static SyntaxNode StatementAround(SyntaxNode? node) =>
        node!
            .AncestorsAndSelf()
            .First(outer => outer is StatementSyntax or ArrowExpressionClauseSyntax or MemberDeclarationSyntax or CompilationUnitSyntax);
}

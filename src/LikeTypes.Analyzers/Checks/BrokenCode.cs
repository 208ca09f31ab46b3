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

        var root = model.SyntaxTree.GetRoot(cancellationToken);
        var units = findings.Select(finding => UnitOf(finding.Place.AsNode() ?? finding.Place.Parent)).ToList();
        var span = TextSpan.FromBounds(units.Min(unit => unit.FullSpan.Start), units.Max(unit => unit.FullSpan.End));
        var broken = new HashSet<SyntaxNode>(
            model
                .GetDiagnostics(span, cancellationToken)
                .Where(diagnostic => diagnostic is { DefaultSeverity: DiagnosticSeverity.Error, Location.IsInSource: true })
                .Select(diagnostic => UnitOf(root.FindToken(diagnostic.Location.SourceSpan.Start).Parent))
        );
        return findings.Where((_, i) => !broken.Contains(units[i]) && !units[i].GetLastToken(includeZeroWidth: true).IsMissing);
    }

    private static SyntaxNode UnitOf(SyntaxNode? node) =>
        node!
            .AncestorsAndSelf()
            .First(outer => outer is StatementSyntax or ArrowExpressionClauseSyntax or MemberDeclarationSyntax or CompilationUnitSyntax);
}

using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.CodeFixes.Fixes;

/// <summary>Tells a <see cref="RewritingFix"/> whether its result compiles.</summary>
internal static class CompilerErrors
{
    /// <summary>Counts the errors in the member that holds a position. A fix inside a body can break nothing outside it.</summary>
    public static async Task<int> CountAroundAsync(Document document, int position, CancellationToken cancellationToken)
    {
        var model = (await document.GetSemanticModelAsync(cancellationToken).ConfigureAwait(false))!;
        var root = await model.SyntaxTree.GetRootAsync(cancellationToken).ConfigureAwait(false);
        var member = root.FindToken(position).Parent?.FirstAncestorOrSelf<MemberDeclarationSyntax>();
        var scope = member is null or GlobalStatementSyntax ? root : member;
        return model
            .GetDiagnostics(scope.Span, cancellationToken)
            .Count(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error);
    }
}

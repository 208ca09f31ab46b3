using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Copies.Values;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Copies.Writing;

/// <summary>
/// Finds the variables that must keep their boxes. On plain dynamic a number in a variable is one object, however often
/// it is handed on. A copy makes a box each time, which no one can tell only if there is at most one such time.
/// </summary>
internal sealed class SharedBoxes
{
    private readonly Partition<Lifetime> _sharing = new();
    private readonly List<Lifetime> _members = [];
    private readonly List<(Lifetime Lifetime, SyntaxNode At)> _shown = [];

    public void Share(Lifetime lifetime, TypedValue value)
    {
        foreach (var other in SharersOf(value))
        {
            _members.AddRange([lifetime, other]);
            _sharing.Unite(lifetime, other);
        }
    }

    public void Show(TypedValue value, SyntaxNode at) => _shown.AddRange(SharersOf(value).Select(lifetime => (lifetime, at)));

    /// <summary>The variables whose box may be handed on twice.</summary>
    public IEnumerable<Lifetime> ThatShow(MethodDeclarationSyntax method)
    {
        var classes = _members.Concat(_shown.Select(entry => entry.Lifetime)).Distinct().ToLookup(_sharing.Find);
        var jumps = _shown.Count > 0 && method.DescendantNodes().Any(node => node is GotoStatementSyntax);
        return from shown in _shown.GroupBy(entry => _sharing.Find(entry.Lifetime), entry => entry.At)
               let others = shown.Where(at => !IsReturned(at)).Distinct().ToList()
               where others.Count > 0 && (jumps || others.Count > 1 || shown.Any(IsReturned) || MayRepeat(others[0], classes[shown.Key]))
               from lifetime in classes[shown.Key]
               select lifetime;
    }

    // The method returns once.
    private static bool IsReturned(SyntaxNode value) =>
        value
            .Ancestors()
            .FirstOrDefault(outer => outer is not (ParenthesizedExpressionSyntax or CastExpressionSyntax or ConditionalExpressionSyntax))
            is ReturnStatementSyntax
                or ArrowExpressionClauseSyntax
        && !value.Ancestors().Any(outer => outer is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax);

    /// <summary>Whether code can run again while the variables stay as they are.</summary>
    private static bool MayRepeat(SyntaxNode at, IEnumerable<Lifetime> variables) =>
        at.Ancestors()
            .Select(outer =>
                outer switch
                {
                    WhileStatementSyntax loop => loop.Statement,
                    DoStatementSyntax loop => loop.Statement,
                    ForStatementSyntax loop => loop.Statement,
                    CommonForEachStatementSyntax loop => loop.Statement,
                    AnonymousFunctionExpressionSyntax lambda => lambda.Body,
                    LocalFunctionStatementSyntax function => (SyntaxNode?)function.Body ?? function.ExpressionBody,
                    _ => outer as QueryExpressionSyntax,
                }
            )
            .FirstOrDefault(body => body is not null)
            is { } repeated
        && !variables.All(variable => repeated.Span.Contains(variable.Declaration.Span));

    private static ImmutableArray<Lifetime> SharersOf(TypedValue value) => value.Types.Structs.Any() ? value.Sharers : [];
}

using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Copies.Values;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Copies.Typing;

/// <summary>
/// Finds the variables that must keep their boxes. On plain dynamic, <c>a.Add(x); b.Add(x);</c> puts one object in both lists. A copy
/// boxes <c>x</c> anew each time that it escapes, so the lists would get two objects, which <c>ReferenceEquals</c> shows. A variable may
/// therefore lose its box only if it escapes at most once. Variables that are assigned to one another count as one.
/// </summary>
internal sealed class SharedBoxes
{
    private readonly Partition<Lifetime> _aliases = new();
    private readonly HashSet<Lifetime> _variables = [];
    private readonly List<(Lifetime Variable, SyntaxNode At)> _escapes = [];

    public void NoteStore(Lifetime variable, TypedValue value)
    {
        foreach (var source in UnboxedAliasesOf(value))
        {
            _variables.Add(variable);
            _variables.Add(source);
            _aliases.Unite(variable, source);
        }
    }

    public void NoteEscape(TypedValue value, SyntaxNode at)
    {
        foreach (var variable in UnboxedAliasesOf(value))
        {
            _variables.Add(variable);
            _escapes.Add((variable, at));
        }
    }

    /// <summary>The variables whose box may escape twice.</summary>
    /// <param name="hasGoto">Whether any code of the method may run again.</param>
    public IEnumerable<Lifetime> ThatMustStay(bool hasGoto)
    {
        var groups = _variables.ToLookup(_aliases.Find);
        var escapesByGroup = _escapes.GroupBy(escape => _aliases.Find(escape.Variable), escape => escape.At);
        return escapesByGroup.Where(places => MayEscapeTwice(places, groups[places.Key], hasGoto)).SelectMany(places => groups[places.Key]);
    }

    private static ImmutableArray<Lifetime> UnboxedAliasesOf(TypedValue value) => value.Types.HasStruct ? value.Aliases : [];

    // The method returns once, so all its returns together are one escape.
    private static bool MayEscapeTwice(IEnumerable<SyntaxNode> places, IEnumerable<Lifetime> variables, bool hasGoto)
    {
        var others = places.Where(place => !IsReturned(place)).Distinct().ToList();
        if (others.Count == 0)
            return false;
        return others.Count > 1 || hasGoto || places.Any(IsReturned) || MayRepeat(others[0], variables);
    }

    private static bool IsReturned(SyntaxNode value)
    {
        var user = value.Parent;
        while (user is ParenthesizedExpressionSyntax or CastExpressionSyntax or ConditionalExpressionSyntax)
            user = user.Parent;
        return user is ReturnStatementSyntax or ArrowExpressionClauseSyntax
            && !value.Ancestors().Any(outer => outer is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax);
    }

    /// <summary>Whether code can run again while the variables stay as they are.</summary>
    private static bool MayRepeat(SyntaxNode at, IEnumerable<Lifetime> variables)
    {
        var repeated = at.Ancestors().Select(RepeatedPartOf).FirstOrDefault(part => part is not null);
        return repeated is not null && !variables.All(variable => repeated.Span.Contains(variable.Declaration.Span));
    }

    private static SyntaxNode? RepeatedPartOf(SyntaxNode node) =>
        node switch
        {
            WhileStatementSyntax loop => loop.Statement,
            DoStatementSyntax loop => loop.Statement,
            ForStatementSyntax loop => loop.Statement,
            CommonForEachStatementSyntax loop => loop.Statement,
            AnonymousFunctionExpressionSyntax lambda => lambda.Body,
            LocalFunctionStatementSyntax function => (SyntaxNode?)function.Body ?? function.ExpressionBody,
            _ => node as QueryExpressionSyntax,
        };
}

using System.Composition;
using LikeTypes.Analyzers.Checks;
using LikeTypes.CodeFixes.Editing;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.CodeFixes.Fixes;

/// <summary>Tests the type of a value before a use that only some of its types support.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(GuardUseFix))]
[Shared]
public sealed class GuardUseFix : EditingFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [DiagnosticIds.SomeTypesFail];

    private protected override IEnumerable<(string Title, SourceEdits Edits)> Propose(
        SyntaxNode reported,
        Diagnostic diagnostic,
        SemanticModel model,
        CancellationToken cancellationToken
    )
    {
        var root = model.SyntaxTree.GetRoot(cancellationToken);
        if (Nodes(diagnostic, FixProperties.Operands, root).ToList() is not [ExpressionSyntax operand])
            yield break;
        if (Nodes(diagnostic, FixProperties.Use, root).FirstOrDefault() is not ExpressionSyntax use)
            yield break;
        if (ValueToTest(operand) is not { } value)
            yield break;

        // Either list of types makes a test: `x is Working`, or `x is not Failing`. The shorter one comes first.
        (string[] Types, bool IsNegated)[] choices =
        [
            (Lines(diagnostic, FixProperties.Working), false),
            (Lines(diagnostic, FixProperties.Failing), true),
        ];
        var hasPatterns = ((CSharpParseOptions)model.SyntaxTree.Options).LanguageVersion >= LanguageVersion.CSharp9;
        var holder = use.Ancestors().FirstOrDefault(outer => outer is StatementSyntax or AnonymousFunctionExpressionSyntax);
        foreach (var (types, isNegated) in choices.OrderBy(choice => choice.Types.Length))
        {
            var names = types.Select(type => Expressions.TypeAt(type, model, use)?.NameAt(model, use)).ToList();
            if (names.Count == 0 || names.Contains(null))
                continue;

            var test = hasPatterns ? PatternTest(value, names!, isNegated) : PlainTest(value, names!, isNegated);
            if (holder is ExpressionStatementSyntax statement)
                yield return ($"Do this only if {test}", Guarded(statement, test));
            yield return ($"Throw unless {test}", ThrowingUnless(use, test, model));
        }
    }

    // The test names the value again, so that must have no effect.
    private static ExpressionSyntax? ValueToTest(ExpressionSyntax operand) =>
        operand switch
        {
            ParenthesizedExpressionSyntax inner => ValueToTest(inner.Expression),
            CastExpressionSyntax cast => ValueToTest(cast.Expression),
            _ => operand.DescendantNodesAndSelf().All(OnlyReads) ? operand : null,
        };

    private static bool OnlyReads(SyntaxNode node) =>
        node switch
        {
            IdentifierNameSyntax or ThisExpressionSyntax or LiteralExpressionSyntax or MemberAccessExpressionSyntax => true,
            ElementAccessExpressionSyntax or BracketedArgumentListSyntax or ArgumentSyntax => true,
            _ => false,
        };

    private static string PatternTest(ExpressionSyntax value, List<string> types, bool isNegated)
    {
        var pattern = string.Join(" or ", types);
        if (!isNegated)
            return $"{value} is {pattern}";
        return types.Count == 1 ? $"{value} is not {pattern}" : $"{value} is not ({pattern})";
    }

    private static string PlainTest(ExpressionSyntax value, List<string> types, bool isNegated)
    {
        var test = string.Join(" || ", types.Select(type => $"{value} is {type}"));
        return isNegated ? $"!({test})" : test;
    }

    private static SourceEdits ThrowingUnless(ExpressionSyntax use, string test, SemanticModel model)
    {
        var exception = model.Compilation.GetTypeByMetadataName(typeof(InvalidOperationException).FullName)?.NameAt(model, use);
        var edits = new SourceEdits();
        if (TakesAnyExpression(use.Parent))
            edits.Wrap(use, $"{test} ? ", $" : throw new {exception}()");
        else
            edits.Wrap(use, $"({test} ? ", $" : throw new {exception}())");
        return edits;
    }

    /// <summary>Whether a conditional expression needs no parentheses inside this node.</summary>
    private static bool TakesAnyExpression(SyntaxNode? node) =>
        node switch
        {
            EqualsValueClauseSyntax or ReturnStatementSyntax or ArrowExpressionClauseSyntax => true,
            ArgumentSyntax or ParenthesizedExpressionSyntax => true,
            _ => false,
        };

    private static SourceEdits Guarded(ExpressionStatementSyntax statement, string test)
    {
        var edits = new SourceEdits();

        // Without braces, an else that follows would become the new test's.
        if (statement.Parent is not (BlockSyntax or SwitchSectionSyntax or GlobalStatementSyntax))
        {
            edits.Wrap(statement, $"{{ if ({test}) ", " }");
            return edits;
        }

        var first = statement.GetFirstToken();
        edits.Insert(statement.SyntaxTree, statement.SpanStart, $"if ({test}){first.Separator()}");
        if (!first.StartsLine())
            return edits;

        foreach (var token in statement.DescendantTokens().Where(Layout.StartsLine))
            edits.Insert(statement.SyntaxTree, token.SpanStart, statement.IndentUnit());
        return edits;
    }
}

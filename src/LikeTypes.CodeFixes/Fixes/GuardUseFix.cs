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
        if (
            Nodes(diagnostic, FixProperties.Operands, root).ToList() is not [ExpressionSyntax operand]
            || Nodes(diagnostic, FixProperties.Use, root).FirstOrDefault() is not ExpressionSyntax use
            || Tested(operand) is not { } value
        )
        {
            yield break;
        }

        var (working, failing) = (Lines(diagnostic, FixProperties.Working), Lines(diagnostic, FixProperties.Failing));
        foreach (
            var (types, isNegated) in new[] { (Types: working, false), (Types: failing, true) }
                .Where(test => test.Types.Length > 0)
                .OrderBy(test => test.Types.Length)
        )
        {
            var names = types.Select(type => Expressions.TypeAt(type, model, use)?.NameAt(model, use)).ToList();
            if (names.Contains(null))
                continue;

            var test = Test(
                value.ToString(),
                names!,
                isNegated,
                hasPatterns: ((CSharpParseOptions)model.SyntaxTree.Options).LanguageVersion >= LanguageVersion.CSharp9
            );
            if (
                use.Ancestors().FirstOrDefault(outer => outer is StatementSyntax or AnonymousFunctionExpressionSyntax)
                is ExpressionStatementSyntax statement
            )
                yield return ($"Do this only if {test}", Guarded(statement, test));

            var edits = new SourceEdits();
            var isWhole =
                use.Parent
                is EqualsValueClauseSyntax
                    or ReturnStatementSyntax
                    or ArrowExpressionClauseSyntax
                    or ArgumentSyntax
                    or ParenthesizedExpressionSyntax;
            var failure = model.Compilation.GetTypeByMetadataName(typeof(InvalidOperationException).FullName)?.NameAt(model, use);
            edits.Wrap(use, $"{(isWhole ? "" : "(")}{test} ? ", $" : throw new {failure}(){(isWhole ? "" : ")")}");
            yield return ($"Throw unless {test}", edits);
        }
    }

    // The test names the value again, so that must have no effect.
    private static ExpressionSyntax? Tested(ExpressionSyntax operand) =>
        operand switch
        {
            ParenthesizedExpressionSyntax inner => Tested(inner.Expression),
            CastExpressionSyntax cast => Tested(cast.Expression),
            _ => operand
                .DescendantNodesAndSelf()
                .All(part =>
                    part
                        is IdentifierNameSyntax
                            or MemberAccessExpressionSyntax
                            or ThisExpressionSyntax
                            or ElementAccessExpressionSyntax
                            or BracketedArgumentListSyntax
                            or ArgumentSyntax
                            or LiteralExpressionSyntax
                )
                ? operand
                : null,
        };

    private static string Test(string value, List<string> types, bool isNegated, bool hasPatterns)
    {
        var any = hasPatterns ? string.Join(" or ", types) : string.Join(" || ", types.Select(type => $"{value} is {type}"));
        return !hasPatterns ? (isNegated ? $"!({any})" : any)
            : !isNegated ? $"{value} is {any}"
            : types.Count == 1 ? $"{value} is not {any}"
            : $"{value} is not ({any})";
    }

    private static SourceEdits Guarded(ExpressionStatementSyntax statement, string test)
    {
        var edits = new SourceEdits();

        // Without braces, an else that follows would become the new test's.
        if (statement.Parent is not (BlockSyntax or SwitchSectionSyntax or GlobalStatementSyntax))
        {
            edits.Wrap(statement, $"{{ if ({test}) ", " }");
            return edits;
        }

        edits.Insert(statement.SyntaxTree, statement.SpanStart, $"if ({test}){statement.GetFirstToken().Break()}");
        foreach (var token in statement.GetFirstToken().StartsLine() ? statement.DescendantTokens().Where(Layout.StartsLine) : [])
            edits.Insert(statement.SyntaxTree, token.SpanStart, statement.IndentUnit());
        return edits;
    }
}

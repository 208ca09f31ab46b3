using System.Text;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Stubs.Code;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Writing;

/// <summary>Copies syntax token by token, and hands what must change to the other writers. Each line is mapped to the user's.</summary>
internal sealed class SyntaxWriter(Round round)
{
    private readonly Dictionary<SyntaxNode, string> _copied = [];
    private readonly Dictionary<string, string> _paths = [];

    /// <summary>Code with the meaning and the static type that the node has in its place.</summary>
    public string Write(SyntaxNode node)
    {
        var operation = round.Original.Written.TryGetValue(node, out var written) ? written : null;
        var code = (node is ExpressionSyntax && operation is not null ? round.Values.InPlace(operation) : null)
            ?? new DeclarationWriter(round).Write(node, operation)
            ?? Unchanged(node);
        return round.Fences.Around(node, code);
    }

    /// <summary>The same, for an expression that <see cref="ValueWriter"/> leaves as it is.</summary>
    public string Unchanged(SyntaxNode node) =>
        _copied.TryGetValue(node, out var known)
            ? known
            : _copied[node] = (round.Original.Written.TryGetValue(node, out var operation) ? round.Members.Write(operation) : null)
                ?? node switch
                {
                    ThisExpressionSyntax => Round.This,
                    SimpleNameSyntax name => round.Members.Qualifier(name) + Children(name),
                    ArgumentListSyntax or BracketedArgumentListSyntax => WithCallerInformation((BaseArgumentListSyntax)node),

                    // The colons of global:: would start a format.
                    InterpolationSyntax hole => Children(hole, child => child == hole.Expression ? $"({Write(child)})" : null),
                    AnonymousObjectMemberDeclaratorSyntax { NameEquals: null, Expression: var value } when NameOf(value) is { } name =>
                        $"{name} = {Write(value)}",
                    ArgumentSyntax { Parent: TupleExpressionSyntax tuple, NameColon: null, Expression: var value }
                        when InfersName(tuple, value) is { } name => $"{name}: {Write(value)}",
                    _ => Children(node),
                };

    /// <summary>An operand, with the <c>checked</c> that stands around it and has no operation of its own.</summary>
    public static string InContext(SyntaxNode operand, string code) =>
        operand
            .Ancestors()
            .TakeWhile(outer =>
                outer
                    is ParenthesizedExpressionSyntax
                        or CheckedExpressionSyntax
                        or PostfixUnaryExpressionSyntax { RawKind: (int)SyntaxKind.SuppressNullableWarningExpression }
            )
            .OfType<CheckedExpressionSyntax>()
            .FirstOrDefault()
            is { } context
            ? $"{context.Keyword.ValueText}({code})"
            : code;

    /// <summary>An operand that is not dynamic, as a primary expression.</summary>
    public string Operand(IOperation value) =>
        value is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance }
            ? Round.This
            : InContext(
                value.Syntax,
                value.Syntax is IdentifierNameSyntax or LiteralExpressionSyntax
                && value is ILiteralOperation or ILocalReferenceOperation or IParameterReferenceOperation
                    ? Write(value.Syntax)
                    : $"({Write(value.Syntax)})"
            );

    /// <param name="node">The node.</param>
    /// <param name="replace">Gives other text for a child, or null to have it written as usual.</param>
    public string Children(SyntaxNode node, Func<SyntaxNode, string?>? replace = null)
    {
        var (text, previous) = (new StringBuilder(), default(SyntaxNodeOrToken));
        foreach (var child in node.ChildNodesAndTokens().Where(child => child.Span.Length > 0))
        {
            if (previous != default && (previous.Span.End < child.SpanStart || child.AsNode() is StatementSyntax))
                text.Append(child.AsNode() is StatementSyntax || StartsLine(previous, child) ? LineOf(child) : " ");
            text.Append(child.AsNode() is { } inner ? replace?.Invoke(inner) ?? Write(inner) : child.AsToken().Text);
            previous = child;
        }

        return text.ToString();
    }

    /// <summary>A new line that stack traces and breakpoints take for the one that holds <paramref name="syntax"/>.</summary>
    public string LineOf(SyntaxNodeOrToken syntax)
    {
        // No directive can stand inside a string.
        if (syntax.Parent!.AncestorsAndSelf().Any(outer => outer is InterpolationSyntax))
            return " ";

        var tree = syntax.SyntaxTree!;
        var place = tree.GetMappedLineSpan(syntax.Span);
        var path = PathOf(place, tree);
        var indent = new string(' ', Math.Min(place.StartLinePosition.Character, byte.MaxValue));

        // A directive has no escapes, so it cannot name every file.
        var canName = path.IndexOfAny(['"', '\r', '\n']) < 0;
        return canName && tree.GetLineVisibility(syntax.SpanStart) != LineVisibility.Hidden
            ? FormattableString.Invariant($"\n#line {place.StartLinePosition.Line + 1} \"{path}\"\n{indent}")
            : $"\n#line hidden\n{indent}";
    }

    private string PathOf(FileLinePositionSpan place, SyntaxTree tree)
    {
        if (!_paths.TryGetValue(place.Path, out var path))
            _paths[place.Path] = path = DocumentPaths.For(
                place,
                tree,
                round.Original.Body.SemanticModel.Compilation.Options.SourceReferenceResolver
            );
        return path;
    }

    private static bool StartsLine(SyntaxNodeOrToken previous, SyntaxNodeOrToken next) =>
        previous.GetTrailingTrivia().Any(SyntaxKind.EndOfLineTrivia) && next.Span.Length > 0;

    private static string? NameOf(ExpressionSyntax value) =>
        (value as SimpleNameSyntax ?? (value as MemberAccessExpressionSyntax)?.Name) is { } name
            ? TypeNames.Identifier(name.Identifier.ValueText)
            : null;

    private string? InfersName(TupleExpressionSyntax tuple, ExpressionSyntax value) =>
        round.Original.Written.TryGetValue(tuple, out var operation)
        && operation is ITupleOperation { NaturalType: INamedTypeSymbol type }
        && !operation.ChildOperations.First().IsDeconstructionTarget()
        && NameOf(value) is { } name
        && TypeNames.Identifier(type.TupleElements[tuple.Arguments.IndexOf((ArgumentSyntax)value.Parent!)].Name) == name
            ? name
            : null;

    /// <summary>The compiler would fill in the copy's name, and the text of its arguments.</summary>
    private string WithCallerInformation(BaseArgumentListSyntax list)
    {
        var text = Children(list);
        var added = (
            round.Original.Written.TryGetValue(list.Parent!, out var call) ? call.ChildOperations.OfType<IArgumentOperation>() : []
        )
            .Where(argument => argument.IsCallerInformation())
            .Select(argument => $"{TypeNames.Identifier(argument.Parameter!.Name)}: {round.Members.Default(argument)}")
            .ToList();
        return added.Count == 0 ? text : text.Insert(text.Length - 1, (list.Arguments.Count == 0 ? "" : ", ") + string.Join(", ", added));
    }
}

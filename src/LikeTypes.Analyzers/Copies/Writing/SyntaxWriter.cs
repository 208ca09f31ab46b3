using System.Text;
using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Stubs.Code;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Writing;

/// <summary>Copies syntax token by token, and hands what must change to the other writers. Each line is mapped to the user's.</summary>
internal sealed class SyntaxWriter(CopyWriter writer)
{
    private Original Original => writer.Original;

    /// <summary>Code with the meaning and the static type that the node has in its place.</summary>
    public string Write(SyntaxNode node)
    {
        if (writer.Copy.Body.Replacements.TryGetValue(node, out var replacement))
            return writer.Values.Write(replacement);

        var code = writer.Variables.Write(node) ?? Unchanged(node);
        return NeedsFence(node) ? $"{{ {writer.Use(Helpers.Fence)}(); {code} }}" : code;
    }

    /// <summary>
    /// Like <see cref="Write"/>, for a node that is not replaced itself. Its names must still mean the same from the copy's class.
    /// </summary>
    public string Unchanged(SyntaxNode node)
    {
        if (Original.OperationAt(node) is { } operation && writer.Members.Write(operation) is { } throughAccessor)
            return throughAccessor;

        return node switch
        {
            ThisExpressionSyntax => CopyWriter.This,
            SimpleNameSyntax name => writer.Members.Qualifier(name) + Children(name),
            ArgumentListSyntax or BracketedArgumentListSyntax => WithCallerInformation((BaseArgumentListSyntax)node),

            // The colons of global:: would start a format.
            InterpolationSyntax hole => Replacing(hole.Expression, $"({Write(hole.Expression)})"),

            // In `new { x }` and `(x, y)` the names come from the expressions, which may change.
            AnonymousObjectMemberDeclaratorSyntax { NameEquals: null } member when NameOf(member.Expression) is { } name =>
                $"{name} = {Write(member.Expression)}",
            ArgumentSyntax { NameColon: null } element when InferredNameOf(element) is { } name => $"{name}: {Write(element.Expression)}",
            _ => Children(node),
        };
    }

    /// <summary>An operand that is not dynamic, as a primary expression.</summary>
    public string Operand(IOperation value)
    {
        if (value.IsThis())
            return CopyWriter.This;

        var isOneToken =
            value.Syntax is IdentifierNameSyntax or LiteralExpressionSyntax
            && value is ILiteralOperation or ILocalReferenceOperation or IParameterReferenceOperation;
        var code = isOneToken ? Write(value.Syntax) : $"({Write(value.Syntax)})";
        return ExpressionContexts.OverflowKeywordAround(value.Syntax) is { } keyword ? $"{keyword}({code})" : code;
    }

    /// <summary>The parent of <paramref name="child"/>, with other text in its place.</summary>
    public string Replacing(SyntaxNode child, string text) => Children(child.Parent!, other => other == child ? text : null);

    /// <param name="node">The node.</param>
    /// <param name="replace">Gives other text for a child, or null to have it written as usual.</param>
    public string Children(SyntaxNode node, Func<SyntaxNode, string?>? replace = null) =>
        Join(node.ChildNodesAndTokens(), replace, beforeLastToken: "");

    private static string? NameOf(ExpressionSyntax value)
    {
        var name = value as SimpleNameSyntax ?? (value as MemberAccessExpressionSyntax)?.Name;
        return name is null ? null : TypeNames.Identifier(name.Identifier.ValueText);
    }

    private string Join(ChildSyntaxList children, Func<SyntaxNode, string?>? replace, string beforeLastToken)
    {
        if (children is [{ IsToken: true } only])
            return only.AsToken().Text;

        var text = new StringBuilder();
        var previous = default(SyntaxNodeOrToken);
        var remaining = children.Count;
        foreach (var child in children)
        {
            if (--remaining == 0)
                text.Append(beforeLastToken);
            if (child.Span.IsEmpty)
                continue;
            if (previous != default)
                text.Append(SpaceBetween(previous, child));
            text.Append(child.AsNode() is { } node ? replace?.Invoke(node) ?? Write(node) : child.AsToken().Text);
            previous = child;
        }

        return text.ToString();
    }

    // Comments are left out. Each statement gets a line of its own, because the code before it may have grown lines.
    private string SpaceBetween(SyntaxNodeOrToken previous, SyntaxNodeOrToken next)
    {
        if (next.AsNode() is StatementSyntax)
            return writer.Lines.Before(next);
        if (previous.Span.End == next.SpanStart)
            return "";
        return previous.GetTrailingTrivia().Any(SyntaxKind.EndOfLineTrivia) ? writer.Lines.Before(next) : " ";
    }

    /// <summary>Whether the node runs in each iteration of a loop that may be waiting for another thread.</summary>
    private bool NeedsFence(SyntaxNode node) =>
        node is GotoStatementSyntax || (node is StatementSyntax { Parent: StatementSyntax parent } && Original.IsUnboundedLoop(parent));

    private string? InferredNameOf(ArgumentSyntax element)
    {
        if (element.Parent is not TupleExpressionSyntax syntax)
            return null;
        if (Original.OperationAt(syntax) is not ITupleOperation { NaturalType: INamedTypeSymbol type } tuple)
            return null;
        if (tuple.ChildOperations.First().IsDeconstructionTarget())
            return null;

        // The compiler infers no name that two elements would share.
        var actual = TypeNames.Identifier(type.TupleElements[syntax.Arguments.IndexOf(element)].Name);
        return actual == NameOf(element.Expression) ? actual : null;
    }

    /// <summary>
    /// Writes caller information out as explicit arguments. Otherwise the compiler would fill in the copy's name, and the text of the
    /// copy's arguments.
    /// </summary>
    private string WithCallerInformation(BaseArgumentListSyntax list)
    {
        var arguments = Original.OperationAt(list.Parent!)?.ChildOperations.OfType<IArgumentOperation>() ?? [];
        var added = new StringBuilder();
        foreach (var argument in arguments.Where(argument => argument.IsCallerInformation()))
        {
            added.Append(list.Arguments.Count == 0 && added.Length == 0 ? "" : ", ");
            added.Append($"{TypeNames.Identifier(argument.Parameter!.Name)}: {writer.Members.Default(argument)}");
        }

        return Join(list.ChildNodesAndTokens(), replace: null, beforeLastToken: added.ToString());
    }
}

using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.Analyzers.Plans;

/// <summary>The outline of a file is all that other code can see of it: its syntax without the inside of bodies.</summary>
internal static class FileOutline
{
    /// <summary>The nodes and tokens in order. A body is one node.</summary>
    public static List<SyntaxNodeOrToken> Of(SyntaxNode root) => [.. root.DescendantNodesAndTokens(node => !IsBody(node))];

    /// <summary>
    /// Whether a node of the outline is code that declares nothing. The value of a constant, or a default, is a declaration.
    /// </summary>
    public static bool IsBody(SyntaxNode node) =>
        node switch
        {
            BlockSyntax or ArrowExpressionClauseSyntax or GlobalStatementSyntax => true,
            ArgumentListSyntax => node.Parent is ConstructorInitializerSyntax,
            EqualsValueClauseSyntax { Parent: PropertyDeclarationSyntax } => true,
            EqualsValueClauseSyntax { Parent.Parent.Parent: BaseFieldDeclarationSyntax field } => !IsConstant(field),
            _ => false,
        };

    /// <summary>Whether a node of the outline is a declaration that holds code directly, unlike a type or a namespace.</summary>
    public static bool IsMember(SyntaxNode node) =>
        node is MemberDeclarationSyntax
            ? node is not (BaseTypeDeclarationSyntax or BaseNamespaceDeclarationSyntax)
            : node is PrimaryConstructorBaseTypeSyntax;

    /// <summary>The text that is bound together with a member or a body. All top-level statements are one method.</summary>
    public static TextSpan ExtentOf(SyntaxNode code)
    {
        if ((code is GlobalStatementSyntax ? code.Parent : code) is not CompilationUnitSyntax file)
            return code.Span;

        var statements = file.Members.OfType<GlobalStatementSyntax>().ToList();
        return TextSpan.FromBounds(statements[0].SpanStart, statements[^1].Span.End);
    }

    private static bool IsConstant(BaseFieldDeclarationSyntax field) => field.Modifiers.Any(SyntaxKind.ConstKeyword);
}

using System.Collections.Concurrent;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Inference.Bodies;

/// <summary>Opens the bodies of one compilation on demand, each once.</summary>
internal sealed class SourceBodies(CompilationModel model, TrackedTypes tracked, bool toleratesErrors)
{
    private readonly ConcurrentDictionary<SyntaxNode, SourceBody?> _bodies = [];
    private readonly ConcurrentDictionary<ISymbol, bool> _mentionsDynamic = new(SymbolEqualityComparer.Default);
    private readonly Lazy<Dictionary<SyntaxTree, int>> _files = new(() => NumberFiles(model.Compilation));

    /// <summary>The code of a method, if it has any: an auto-accessor, an abstract or an implicit member has none.</summary>
    public static SyntaxNode? CodeOf(IMethodSymbol method)
    {
        method = DefinitionOf(method);
        var declaration = method.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        var hasCode = declaration switch
        {
            BaseMethodDeclarationSyntax ordinary => ordinary.Body is not null || ordinary.ExpressionBody is not null,
            AccessorDeclarationSyntax accessor => accessor.Body is not null || accessor.ExpressionBody is not null,
            ArrowExpressionClauseSyntax => true,
            TypeDeclarationSyntax => method.MethodKind == MethodKind.Constructor && !method.IsImplicitlyDeclared,
            _ => false,
        };
        return hasCode ? declaration : null;
    }

    /// <summary>Prepares a body from the operations that Roslyn gave the analyzer, so that it need not be bound again.</summary>
    public SourceBody? Of(
        ISymbol owner,
        IOperation root,
        IReadOnlyList<IOperation> operations,
        BodyModel? annotated,
        CancellationToken cancellationToken
    )
    {
        if (_bodies.TryGetValue(root.Syntax, out var known))
            return known;
        if (!_files.Value.TryGetValue(root.Syntax.SyntaxTree, out var file))
            return null;

        var body = new SourceBody(owner, root, operations, annotated, tracked, file, toleratesErrors, cancellationToken);
        return _bodies.GetOrAdd(root.Syntax, body);
    }

    /// <summary>Null unless the method has code in this project.</summary>
    public SourceBody? Of(IMethodSymbol method, CancellationToken cancellationToken) =>
        tracked.IsInProject(method) && CodeOf(method) is { } code ? Of(DefinitionOf(method), code, cancellationToken) : null;

    /// <summary>The body of a member's code or initializer.</summary>
    public SourceBody? Of(ISymbol owner, SyntaxNode code, CancellationToken cancellationToken)
    {
        if (_bodies.TryGetValue(code, out var known))
            return known;
        if (model.Compilation.GetSemanticModel(code.SyntaxTree).GetOperation(code, cancellationToken) is not { } root)
            return _bodies.GetOrAdd(code, (SourceBody?)null);

        var operations = OperationFacts.InEvaluationOrder([root]);
        return Of(owner, root, operations, BodyModel.Create(model, owner, operations, cancellationToken), cancellationToken);
    }

    /// <summary>
    /// Whether the text of a project's method contains <see langword="dynamic"/>. That is cheaper to find out than binding its body.
    /// </summary>
    public bool MentionsDynamic(IMethodSymbol method) =>
        tracked.IsInProject(method) && _mentionsDynamic.GetOrAdd(method.OriginalDefinition, SpellsDynamic);

    public Origin OriginOf(SyntaxNode code) => new(_files.Value[code.SyntaxTree], code.SpanStart, code.Span.Length);

    public Location LocationOf(Origin origin) =>
        Location.Create(model.Compilation.SyntaxTrees.ElementAt(origin.File), new(origin.Start, origin.Length));

    private static IMethodSymbol DefinitionOf(IMethodSymbol method) =>
        method.OriginalDefinition.PartialImplementationPart ?? method.OriginalDefinition;

    private static bool SpellsDynamic(ISymbol method)
    {
        var code = CodeOf((IMethodSymbol)method);
        return code is not (null or TypeDeclarationSyntax) && code.SyntaxTree.GetText().ToString(code.Span).Contains("dynamic");
    }

    private static Dictionary<SyntaxTree, int> NumberFiles(Compilation compilation)
    {
        var files = new Dictionary<SyntaxTree, int>();
        foreach (var tree in compilation.SyntaxTrees)
            files.Add(tree, files.Count);
        return files;
    }
}

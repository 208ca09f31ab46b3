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
    private readonly Lazy<Dictionary<SyntaxTree, int>> _files = new(() =>
        model.Compilation.SyntaxTrees.Select((tree, file) => (tree, file)).ToDictionary(entry => entry.tree, entry => entry.file)
    );

    /// <summary>The code of a method, if it has any: an auto-accessor, an abstract or an implicit member has none.</summary>
    public static SyntaxNode? CodeOf(IMethodSymbol method)
    {
        method = method.OriginalDefinition.PartialImplementationPart ?? method.OriginalDefinition;
        return method.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() switch
        {
            var code and (BaseMethodDeclarationSyntax { Body: not null } or BaseMethodDeclarationSyntax { ExpressionBody: not null }) =>
                code,
            var code
            and (
                AccessorDeclarationSyntax { Body: not null }
                or AccessorDeclarationSyntax { ExpressionBody: not null }
                or ArrowExpressionClauseSyntax
            ) => code,
            TypeDeclarationSyntax type when method.MethodKind == MethodKind.Constructor && !method.IsImplicitlyDeclared => type,
            _ => null,
        };
    }

    /// <summary>The body that the analyzer is given, which spares binding it again.</summary>
    public SourceBody? Of(
        ISymbol owner,
        IOperation root,
        IReadOnlyList<IOperation> operations,
        BodyModel? annotated,
        CancellationToken cancellationToken
    ) =>
        _bodies.GetOrAdd(root.Syntax, syntax =>
            _files.Value.TryGetValue(syntax.SyntaxTree, out var file)
                ? new(owner, root, operations, annotated, tracked, file, toleratesErrors, cancellationToken)
                : null
        );

    public SourceBody? Of(IMethodSymbol method, CancellationToken cancellationToken) =>
        tracked.IsOwn(method) && CodeOf(method) is { } code
            ? Of(method.OriginalDefinition.PartialImplementationPart ?? method.OriginalDefinition, code, cancellationToken)
            : null;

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

    /// <summary>Whether a method of the project spells <see langword="dynamic"/>, which is cheaper to learn than its body.</summary>
    public bool MentionsDynamic(IMethodSymbol method) =>
        tracked.IsOwn(method)
        && _mentionsDynamic.GetOrAdd(method.OriginalDefinition, static definition =>
            CodeOf((IMethodSymbol)definition) is { } code and not TypeDeclarationSyntax
            && code.SyntaxTree.GetText().ToString(code.Span).Contains("dynamic")
        );

    public Origin OriginOf(SyntaxNode code) => new(_files.Value[code.SyntaxTree], code.SpanStart, code.Span.Length);

    public Location LocationOf(Origin origin) =>
        Location.Create(model.Compilation.SyntaxTrees.ElementAt(origin.File), new(origin.Start, origin.Length));
}

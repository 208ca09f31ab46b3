using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using Microsoft.CodeAnalysis.Diagnostics;

namespace LikeTypes.Analyzers.Checks;

/// <summary>LIKE301: says why an annotated project gets no stubs.</summary>
internal sealed class StandDownCheck(Compilation compilation, BuildOptions options)
{
    private bool? _isAnnotated;

    public void Run(SyntaxNodeAnalysisContext context)
    {
        INamedTypeSymbol? Named(SyntaxNode node) => CallSiteTypes.MayBeNamedBy(node) ? CallSiteTypes.NamedBy(node, context.SemanticModel, context.CancellationToken) : null;

        // Once for each file is enough.
        if (Named(context.Node) is not { } type || !(_isAnnotated ??= IsAnnotated(context.CancellationToken))
            || context.Node.SyntaxTree.GetRoot(context.CancellationToken).DescendantNodes().FirstOrDefault(node => Named(node) is not null) != context.Node)
        {
            return;
        }

        context.ReportDiagnostic(Diagnostic.Create(
            Descriptors.NeedsRuntimeBinder,
            context.Node.ChildTokens().First(token => token.ValueText == type.Name).GetLocation(),
            options.RuntimeBinder ? DiagnosticSeverity.Info : DiagnosticSeverity.Warning,
            additionalLocations: null,
            properties: null,
            $"This project names '{type.Name}', which stubs would have to replace, so all its dynamic operations run on the runtime binder; move this code to another project"));
    }

    private bool IsAnnotated(CancellationToken cancellationToken) =>
        compilation.SyntaxTrees.Any(tree => tree.GetRoot(cancellationToken).DescendantNodes().Any(AnnotationSyntax.MayBeAnnotation));
}

using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Dispatch;
using Microsoft.CodeAnalysis.Diagnostics;

namespace LikeTypes.Analyzers.Checks;

/// <summary>LIKE301: says why an annotated project gets no stubs.</summary>
internal sealed class StandDownCheck(Compilation compilation, BuildOptions options)
{
    private bool? _isAnnotated;

    public void Run(SemanticModelAnalysisContext context)
    {
        var (model, cancellationToken) = (context.SemanticModel, context.CancellationToken);
        if (CallSiteTypes.FirstIn(model.SyntaxTree, () => model, cancellationToken) is not { } name
            || !(_isAnnotated ??= StubHosting.IsAnnotated(compilation, cancellationToken)))
        {
            return;
        }

        context.ReportDiagnostic(Diagnostic.Create(
            Descriptors.NeedsRuntimeBinder,
            name.GetLocation(),
            options.RuntimeBinder ? DiagnosticSeverity.Info : DiagnosticSeverity.Warning,
            additionalLocations: null,
            properties: null,
            $"This project names '{name.ValueText}', which stubs would have to replace, so all its dynamic operations run on the runtime binder; move this code to another project"));
    }
}

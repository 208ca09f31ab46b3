using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Stubs.Hosting;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace LikeTypes.Analyzers.Checks;

/// <summary>Runs the checks. Each reports on the member that it is given, so that an IDE shows all of them live.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class LikeTypesAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => Descriptors.All.Remove(Descriptors.OneTypeWouldDo);

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(Start);
    }

    private static void Start(CompilationStartAnalysisContext context)
    {
        var mayBeAnnotated = StubHosting.MayBeAnnotated(context.Compilation, context.CancellationToken);
        if (!mayBeAnnotated && !LibraryReferences.MayBeAnnotated(context.Compilation))
            return;

        var options = BuildOptions.From(context.Options.AnalyzerConfigOptionsProvider);
        var hintsAtBinder = mayBeAnnotated && options is { Stubs: true, RuntimeBinder: true };
        context.RegisterOperationBlockAction(new BodyChecks(context.Compilation, hintsAtBinder).Run);
        context.RegisterSymbolAction(InheritanceCheck.Run, SymbolKind.NamedType);
        if (mayBeAnnotated)
            context.RegisterSyntaxNodeAction(CheckAttribute, SyntaxKind.Attribute);
    }

    private static void CheckAttribute(SyntaxNodeAnalysisContext context)
    {
        var attribute = (AttributeSyntax)context.Node;
        var model = context.SemanticModel;
        var findings = AnnotationSyntax.KindOf(attribute, model, context.CancellationToken) is null
            ? ReceiversCheck.Run(attribute, model, context.CancellationToken)
            : AnnotationCheck.Run(attribute, model, context.CancellationToken);
        foreach (var finding in findings)
            context.ReportDiagnostic(finding.ToDiagnostic());
    }
}

using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Inference;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace LikeTypes.Analyzers.Checks;

/// <summary>Runs the checks. Each reports on the member that it is given, so that an IDE shows all of them live.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class LikeTypesAnalyzer : DiagnosticAnalyzer
{
    private static readonly SyntaxTreeValueProvider<bool> NamesOurNamespace = new(tree => AnnotationSyntax.NamesNamespace(tree, CancellationToken.None));

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => Descriptors.All;

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(Start);
    }

    private static void Start(CompilationStartAnalysisContext context)
    {
        // An IDE makes a compilation for each edit, and keeps the answer for each file that is unchanged.
        var mayBeAnnotated = context.Compilation.SyntaxTrees.Any(tree => context.TryGetValue(tree, NamesOurNamespace, out var names) && names);
        if (!mayBeAnnotated && !LibraryReferences.MayBeAnnotated(context.Compilation))
            return;

        var inference = new InferenceModel(new(context.Compilation));
        var requiredMembers = new RequiredMembers(context.Compilation);
        context.RegisterOperationBlockAction(block => CheckBody(block, inference, requiredMembers));
        context.RegisterSymbolAction(InheritanceCheck.Run, SymbolKind.NamedType);
        if (!mayBeAnnotated)
            return;

        context.RegisterSyntaxNodeAction(CheckAttribute, SyntaxKind.Attribute);
        if (BuildOptions.From(context.Options.AnalyzerConfigOptionsProvider) is { Stubs: true } options)
            context.RegisterSemanticModelAction(new StandDownCheck(context.Compilation, options).Run);
    }

    private static void CheckAttribute(SyntaxNodeAnalysisContext context)
    {
        if (AnnotationSyntax.KindOf(context.Node, context.SemanticModel, context.CancellationToken) is null)
            return;
        foreach (var finding in AnnotationCheck.Run((AttributeSyntax)context.Node, context.SemanticModel, context.CancellationToken))
            context.ReportDiagnostic(finding.ToDiagnostic());
    }

    private static void CheckBody(OperationBlockAnalysisContext context, InferenceModel inference, RequiredMembers requiredMembers)
    {
        // A partial member's blocks can be in two files, and a parameter's default is a body of its own.
        foreach (var root in context.OperationBlocks.Where(block => block.Kind != OperationKind.Attribute).Select(block => block.Ancestors().LastOrDefault() ?? block).Distinct())
        {
            var operations = OperationFacts.InEvaluationOrder([root]);
            var body = BodyModel.Create(inference.Shared, context.OwningSymbol, operations, context.CancellationToken);
            var findings = new List<Finding?>();
            foreach (var operation in body?.Operations ?? [])
            {
                context.CancellationToken.ThrowIfCancellationRequested();
                findings.Add(UseCheck.Run(body!, operation));
                findings.AddRange(FlowCheck.Run(body!, operation));
                findings.AddRange(ArgumentCheck.Run(body!, requiredMembers, operation, context.CancellationToken));
            }

            findings.AddRange(InferenceCheck.Run(inference, context.OwningSymbol, operations, body, context.CancellationToken));
            foreach (var finding in BrokenCode.Except([.. findings.OfType<Finding>()], root.SemanticModel!, context.CancellationToken))
                context.ReportDiagnostic(finding.ToDiagnostic());
        }
    }
}

using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Inference.Interpreter;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace LikeTypes.Analyzers.Checks;

/// <summary>Runs the checks. Each reports on the member that it is given, so that an IDE shows all of them live.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class LikeTypesAnalyzer : DiagnosticAnalyzer
{
    internal static readonly SyntaxTreeValueProvider<bool> NamesOurNamespace = new(tree =>
        AnnotationSyntax.NamesNamespace(tree, CancellationToken.None)
    );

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
        var mayBeAnnotated = context.Compilation.SyntaxTrees.Any(tree =>
            context.TryGetValue(tree, NamesOurNamespace, out var names) && names
        );
        if (!mayBeAnnotated && !LibraryReferences.MayBeAnnotated(context.Compilation))
            return;

        var inference = new InferenceModel(new(context.Compilation));
        var requiredMembers = new RequiredMembers(context.Compilation);
        var options = BuildOptions.From(context.Options.AnalyzerConfigOptionsProvider);
        var binder =
            mayBeAnnotated && options is { Stubs: true, RuntimeBinder: true }
                ? new RuntimeBinderCheck(context.Compilation, isBinderOn: true)
                : null;
        context.RegisterOperationBlockAction(block => CheckBody(block, inference, requiredMembers, binder));
        context.RegisterSymbolAction(InheritanceCheck.Run, SymbolKind.NamedType);
        if (!mayBeAnnotated)
            return;

        context.RegisterSyntaxNodeAction(CheckAttribute, SyntaxKind.Attribute);
    }

    private static void CheckAttribute(SyntaxNodeAnalysisContext context)
    {
        var (attribute, model) = ((AttributeSyntax)context.Node, context.SemanticModel);
        var findings = AnnotationSyntax.KindOf(attribute, model, context.CancellationToken) is null
            ? ReceiversCheck.Run(attribute, model, context.CancellationToken)
            : AnnotationCheck.Run(attribute, model, context.CancellationToken);
        foreach (var finding in findings)
            context.ReportDiagnostic(finding.ToDiagnostic());
    }

    private static void CheckBody(
        OperationBlockAnalysisContext context,
        InferenceModel inference,
        RequiredMembers requiredMembers,
        RuntimeBinderCheck? binder
    )
    {
        foreach (var root in context.Roots())
        {
            var operations = OperationFacts.InEvaluationOrder([root]);
            var body = BodyModel.Create(inference.Shared, context.OwningSymbol, operations, context.CancellationToken);
            var findings = new List<Finding?>();
            foreach (var operation in body?.Operations ?? [])
            {
                context.CancellationToken.ThrowIfCancellationRequested();
                findings.Add(UseCheck.Run(body!, operation));
                findings.AddRange(FlowCheck.Run(body!, operation));
                findings.AddRange(new ArgumentCheck(inference, requiredMembers, body!).Run(operation, context.CancellationToken));
            }

            // Behind a like type, inference may find the same bad argument, and be certain of it.
            var inferred = InferenceCheck.Run(inference, context.OwningSymbol, operations, body, context.CancellationToken).ToList();
            findings.RemoveAll(finding =>
                finding?.Descriptor == Descriptors.NeverServes && inferred.Any(other => other.Place == finding.Place)
            );
            findings.AddRange(inferred);
            findings.AddRange(binder?.Run(body, context.CancellationToken) ?? []);
            findings.AddRange(ConcreteTypeCheck.Run(inference, operations, body, context.CancellationToken));

            // One mistake gives one diagnostic, and a view's is the clearer.
            var onViews = operations
                .SelectMany(operation => ViewCheck.Run(operation, body, context.CancellationToken))
                .OfType<Finding>()
                .ToList();
            var covered = new HashSet<SyntaxNodeOrToken>(
                onViews
                    .Where(finding => finding.Descriptor == Descriptors.ViewOfDynamic)
                    .Select(finding => finding.Place)
                    .SelectMany(place => place.AsNode() is GenericNameSyntax name ? [place, name.Identifier] : new[] { place })
            );
            context.Report(findings.Where(finding => finding is not null && !covered.Contains(finding.Place)).Concat(onViews), root);
            foreach (var finding in MissingViewMembers.Run(operations, context.CancellationToken))
                context.ReportDiagnostic(finding.ToDiagnostic());
        }
    }
}

using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Stubs.Hosting;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Checks;

/// <summary>
/// LIKE302. It is an analyzer of its own because its one rule is an info: the compiler skips such an analyzer in a build that would
/// not show the rule.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ConcreteTypeAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Descriptors.OneTypeWouldDo];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            if (StubHosting.MayBeAnnotated(start.Compilation, start.CancellationToken))
                start.RegisterOperationBlockAction(Run);
        });
    }

    private static void Run(OperationBlockAnalysisContext context)
    {
        var inference = SharedInference.Of(context.Compilation);
        foreach (var root in context.Roots())
        {
            var operations = OperationFacts.InEvaluationOrder([root]);

            // The other analyzer has a model of this body too, but a model serves one thread. Few bodies need a second.
            if (!operations.Exists(DeclaresDynamicLocal))
                continue;

            var body = BodyModel.Create(inference.Shared, context.OwningSymbol, operations, context.CancellationToken);
            context.Report(ConcreteTypeCheck.Run(inference, operations, body, context.CancellationToken), root);
        }
    }

    private static bool DeclaresDynamicLocal(IOperation operation) =>
        operation is IVariableDeclaratorOperation declarator && declarator.Symbol.Type.ContainsDynamic();
}

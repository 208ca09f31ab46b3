using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Stubs;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Diagnostics;

namespace LikeTypes.Analyzers.Checks;

/// <summary>
/// LIKE301 as a warning: where the runtime binder is off, or a project gets no stubs. It is an analyzer of its own because
/// it alone looks at generated code, such as a Razor view, which needs the binder like any other.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class RuntimeBinderAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Descriptors.NeedsRuntimeBinder];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterCompilationStartAction(Start);
    }

    // A library's stubs have replaced the calls that the SDK's own AOT analysis would have warned of.
    private static void CheckLibraries(SemanticModelAnalysisContext context)
    {
        // Once, with the first file: a rule that is reported at the end of a compilation would not show live in an editor.
        var compilation = context.SemanticModel.Compilation;
        if (context.SemanticModel.SyntaxTree != compilation.SyntaxTrees.First())
            return;
        foreach (var library in StubHosting.LibrariesThatNeedRuntimeBinder(compilation))
            context.ReportDiagnostic(Diagnostic.Create(Descriptors.NeedsRuntimeBinder, Location.None, GapWords.OfLibrary(library)));
    }

    private static void Start(CompilationStartAnalysisContext context)
    {
        var options = BuildOptions.From(context.Options.AnalyzerConfigOptionsProvider);
        if (!options.Stubs)
            return;
        if (
            context.Compilation.SyntaxTrees.Any(tree =>
                context.TryGetValue(tree, LikeTypesAnalyzer.NamesOurNamespace, out var names) && names
            )
        )
            context.RegisterSemanticModelAction(new StandDownCheck(context.Compilation, options).Run);
        if (options.RuntimeBinder)
            return;

        context.RegisterSemanticModelAction(CheckLibraries);
        var model = new CompilationModel(context.Compilation);
        var check = new RuntimeBinderCheck(context.Compilation, isBinderOn: false);
        var hasViews = context.Compilation.SyntaxTrees.Any(GeneratedTrees.HoldsViews);
        context.RegisterOperationBlockAction(block =>
        {
            foreach (var root in block.Roots().Where(root => !GeneratedTrees.IsOurs(root.Syntax.SyntaxTree)))
            {
                var operations = OperationFacts.InEvaluationOrder([root]);
                var body = BodyModel.Create(model, block.OwningSymbol, operations, block.CancellationToken);
                block.Report(
                    check.Run(body, block.CancellationToken).Concat(hasViews ? check.OnViews(operations, block.CancellationToken) : []),
                    root
                );
            }
        });
    }
}

using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Stubs.Hosting;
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

    private static void Start(CompilationStartAnalysisContext context)
    {
        var options = BuildOptions.From(context.Options.AnalyzerConfigOptionsProvider);
        if (!options.Stubs)
            return;

        if (StubHosting.MayBeAnnotated(context.Compilation, context.CancellationToken))
            context.RegisterSemanticModelAction(new StandDownCheck(context.Compilation, options).Run);
        if (!options.RuntimeBinder)
            StartWithoutBinder(context);
    }

    // A method of its own, so that the JIT loads none of this in a project that has the binder.
    private static void StartWithoutBinder(CompilationStartAnalysisContext context)
    {
        var model = new CompilationModel(context.Compilation);
        var check = new RuntimeBinderCheck(context.Compilation);
        HashSet<SyntaxTree> likeTypesTrees = [.. context.Compilation.SyntaxTrees.Where(GeneratedTrees.IsFromLikeTypes)];
        var hasViews = likeTypesTrees.Any(GeneratedTrees.HoldsViews);

        void CheckBody(OperationBlockAnalysisContext block)
        {
            foreach (var root in block.Roots().Where(root => !likeTypesTrees.Contains(root.Syntax.SyntaxTree)))
            {
                var operations = OperationFacts.InEvaluationOrder([root]);
                var findings = new List<Finding>();
                if (BodyModel.Create(model, block.OwningSymbol, operations, block.CancellationToken) is { } body)
                    findings.AddRange(check.Warnings(body, block.CancellationToken));
                if (hasViews)
                    findings.AddRange(check.WarningsOnViews(operations, block.CancellationToken));
                block.Report(findings, root);
            }
        }

        context.RegisterSemanticModelAction(CheckLibraries);
        context.RegisterOperationBlockAction(CheckBody);
    }

    // The SDK's AOT analysis cannot warn about such a library, because stubs have replaced the calls that it looks for.
    private static void CheckLibraries(SemanticModelAnalysisContext context)
    {
        // We report once, with the first file: a diagnostic reported at the end of a compilation would not show live in an editor.
        var compilation = context.SemanticModel.Compilation;
        if (context.SemanticModel.SyntaxTree != compilation.SyntaxTrees.First())
            return;

        foreach (var library in StubHosting.LibrariesThatNeedRuntimeBinder(compilation))
            context.ReportDiagnostic(Diagnostic.Create(Descriptors.NeedsRuntimeBinder, Location.None, GapWords.OfLibrary(library)));
    }
}

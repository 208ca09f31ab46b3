using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Generation;

/// <summary>Generates call-site stubs for a project that has annotations.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class LikeTypesGenerator : IIncrementalGenerator
{
    internal const string PlanStep = "Plan";

    private static readonly string[] RequiredTypes =
    [
        "LikeTypes.CompilerServices.DynamicSite", "Microsoft.CSharp.RuntimeBinder.CSharpBinderFlags", "System.Dynamic.ExpandoObject", "System.Linq.Expressions.ExpressionType",
    ];

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var options = context.AnalyzerConfigOptionsProvider.Select(static (provider, _) => BuildOptions.From(provider));

        // A stub depends on every type in the project, so the plan is made anew and then compared.
        var plan = context.CompilationProvider.Combine(options)
            .Select(static (input, cancellationToken) => CreatePlan(input.Left, input.Right, cancellationToken))
            .WithTrackingName(PlanStep);

        // No user code names the output, so an IDE may skip all of this while the user types.
        context.RegisterImplementationSourceOutput(plan, static (output, plan) =>
        {
            if (plan is null)
                return;
            output.AddSource("CallSites.g.cs", CallSiteSource.Write(plan));
            output.AddSource("Stubs.g.cs", StubWriter.Write(plan));
        });
    }

    private static Plan? CreatePlan(Compilation compilation, BuildOptions options, CancellationToken cancellationToken)
    {
        if (!options.Stubs || AnnotationMention.In(compilation, cancellationToken) is not { Count: > 0 } mentions || !CanHostStubs(compilation))
            return null;

        var model = new CompilationModel(compilation);
        var sites = SiteFinder.Find(model, mentions, cancellationToken);
        var generation = sites.Any(site => site.LikeType is not null) ? new GenerationContext(model) : null;
        var stubs = generation is null ? [] : new StubPlanner(generation).Plan(sites, cancellationToken);
        if ((stubs.Count == 0 && options.RuntimeBinder) || compilation.SyntaxTrees.Any(tree => CallSiteTypes.FirstIn(tree, () => compilation.GetSemanticModel(tree), cancellationToken) is not null))
            return null;
        return new(options.RuntimeBinder, compilation.Assembly.GetTypeByMetadataName("Microsoft.CodeAnalysis.EmbeddedAttribute") is null, stubs, [.. generation?.Unseen.Guards ?? []]);
    }

    private static bool CanHostStubs(Compilation compilation) =>
        compilation is CSharpCompilation { LanguageVersion: >= LanguageVersion.CSharp7_3 }
        && RequiredTypes.All(name => compilation.GetTypeByMetadataName(name) is not null);
}

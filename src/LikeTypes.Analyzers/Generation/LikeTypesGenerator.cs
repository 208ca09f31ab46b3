using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Dispatch;
using LikeTypes.Analyzers.Dispatch.Code;
using LikeTypes.Analyzers.Dispatch.Sites;

namespace LikeTypes.Analyzers.Generation;

/// <summary>Generates call-site stubs for a project that has annotations, and cases for the sites of its libraries.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class LikeTypesGenerator : IIncrementalGenerator
{
    internal const string PlanStep = "Plan";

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
            if (plan.ReplacesCallSites)
                output.AddSource("CallSites.g.cs", CallSiteSource.Write(plan));
            output.AddSource("Stubs.g.cs", new StubWriter(plan).Write());
        });
    }

    private static Plan? CreatePlan(Compilation compilation, BuildOptions options, CancellationToken cancellationToken)
    {
        if (!options.Stubs)
            return null;

        var hasOwnStubs = StubHosting.IsAnnotated(compilation, cancellationToken) && !StubHosting.NamesCallSiteTypes(compilation, cancellationToken);
        return (hasOwnStubs || OpenSites.DescribedFor(compilation).Any()) && StubHosting.IsPossible(compilation)
            ? new ProjectStubs(compilation, options.RuntimeBinder, cancellationToken).ToPlan(hasOwnStubs)
            : null;
    }
}

using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Copies.Project;
using LikeTypes.Analyzers.Emit;
using LikeTypes.Analyzers.Plans;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.Analyzers.Views;

namespace LikeTypes.Analyzers.Generation;

/// <summary>Generates the members of a project's views, call-site stubs and typed copies if it has annotations, and cases for the sites of its libraries.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class LikeTypesGenerator : IIncrementalGenerator
{
    internal const string ViewsStep = "Views";
    internal const string PlanStep = "Plan";
    internal const string CopiesStep = "Copies";

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var options = context.AnalyzerConfigOptionsProvider.Select(static (provider, _) => BuildOptions.From(provider));

        // A view depends on its like type and a stub on every type in the project, so both are made anew and then compared.
        var views = context.CompilationProvider.Select(ProjectViews.In).WithTrackingName(ViewsStep);
        var plans = context
            .CompilationProvider.Combine(views)
            .Combine(options)
            .Select(static (input, cancellationToken) => CreatePlans(input.Left.Left, input.Left.Right, input.Right, cancellationToken));
        var plan = plans.Select(static (both, _) => both.Stubs).WithTrackingName(PlanStep);
        var copies = plans.Select(static (both, _) => both.Copies).WithTrackingName(CopiesStep);

        context.RegisterSourceOutput(views, static (output, views) =>
        {
            if (views.All.Count > 0)
                output.AddSource(GeneratedTrees.ViewsFile, ViewSource.Write(views));
        });

        // No user code names this output, so an IDE may skip the plan while the user types.
        context.RegisterImplementationSourceOutput(plan.Combine(views).Combine(options), static (output, input) =>
        {
            var ((plan, views), options) = input;
            if (plan is not null)
                AddStubs(output, plan);
            if (views.All.Count > 0)
                output.AddSource(
                    "ViewAccessors.g.cs",
                    ViewAccessorWriter.WriteAll(views, plan, options.Binder != BinderAccess.Never || !options.Stubs)
                );
        });

        context.RegisterImplementationSourceOutput(copies, static (output, copies) =>
        {
            foreach (var (file, text) in CopySource.Write(copies))
                output.AddSource(file, text);
        });

        context.RegisterImplementationSourceOutput(
            copies.Combine(context.CompilationProvider).SelectMany(static (input, _) => Refusals.In(input.Left, input.Right)),
            static (output, refusal) => output.ReportDiagnostic(refusal)
        );
    }

    private static void AddStubs(SourceProductionContext output, Plan plan)
    {
        var stubs = new StubWriter(plan).Write();
        if (plan.ReplacesCallSites)
            output.AddSource("CallSites.g.cs", CallSiteSource.Write(plan, stubs));
        output.AddSource("Stubs.g.cs", stubs);
    }

    private static (Plan? Stubs, CopyPlan Copies) CreatePlans(
        Compilation compilation,
        ProjectViews views,
        BuildOptions options,
        CancellationToken cancellationToken
    )
    {
        if (!options.Stubs)
            return (null, CopyPlan.Empty);

        var hasOwnStubs =
            StubHosting.IsAnnotated(compilation, cancellationToken) && !StubHosting.NamesCallSiteTypes(compilation, cancellationToken);
        var isNeeded =
            hasOwnStubs
            || views.All.Count > 0
            || OpenSites.DescribedFor(compilation).Any()
            || KeptMembers.Asked(compilation, options.RuntimeBinder, cancellationToken).Count > 0;
        if (!isNeeded || !StubHosting.IsPossible(compilation))
            return (null, CopyPlan.Empty);

        var withViews = ViewSource.AddTo(compilation, views, cancellationToken);
        var specializes = options.Specialize && hasOwnStubs && CopyCompiler.IsPossible(compilation);
        CopyCheck? check = specializes ? new CopyCompiler(withViews, cancellationToken).Errors : null;
        var stubs = new ProjectStubs(withViews, views, options.Binder, check, cancellationToken);
        return (stubs.ToPlan(hasOwnStubs), stubs.Copies);
    }
}

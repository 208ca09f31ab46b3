using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Copies.Project;
using LikeTypes.Analyzers.Emit;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.Analyzers.Views;

namespace LikeTypes.Analyzers.Generation;

/// <summary>Generates the members of a project's views, its stubs and typed copies, and cases for the sites of its libraries.</summary>
/// <remarks>
/// A view depends on its like type and a stub on every type in the project, so both start from the whole compilation, which is
/// new after each keystroke. <see cref="ProjectCache"/> keeps unrelated edits from redoing them. The results compare by value,
/// so that Roslyn writes no file again if one is redone and comes out the same.
/// </remarks>
[Generator(LanguageNames.CSharp)]
public sealed class LikeTypesGenerator : IIncrementalGenerator
{
    internal const string ViewSearchStep = "ViewSearch";
    internal const string ViewsStep = "Views";
    internal const string PlanningStep = "Planning";
    internal const string PlanStep = "Plan";
    internal const string CopiesStep = "Copies";

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var options = context.AnalyzerConfigOptionsProvider.Select(static (provider, _) => BuildOptions.From(provider));

        // Projects and target frameworks share this generator, but each has a driver of its own, which keeps this step's result.
        var cache = context.ParseOptionsProvider.Select(static (_, _) => new ProjectCache());
        var project = context.CompilationProvider.Combine(cache);

        var viewSearch = project
            .Select(static (project, cancellationToken) => project.Right.ViewsOf(project.Left, cancellationToken))
            .WithTrackingName(ViewSearchStep);
        var planning = project
            .Combine(viewSearch.Combine(options))
            .Select(
                static (input, cancellationToken) =>
                {
                    var ((compilation, cache), (views, options)) = input;
                    return cache.PlanOf(compilation, views, options, cancellationToken);
                }
            )
            .WithTrackingName(PlanningStep);

        var views = viewSearch.Select(static (search, _) => search.Value).WithTrackingName(ViewsStep);
        var stubs = planning.Select(static (plan, _) => plan.Stubs).WithTrackingName(PlanStep);
        var copies = planning.Select(static (plan, _) => plan.Copies).WithTrackingName(CopiesStep);
        var refusals = copies.Combine(context.CompilationProvider).SelectMany(static (input, _) => Refusals.In(input.Left, input.Right));

        context.RegisterSourceOutput(views, AddViews);

        // No user code names the other outputs, so a host may skip them.
        context.RegisterImplementationSourceOutput(stubs.Combine(views).Combine(options), static (output, input) =>
        {
            var ((stubs, views), options) = input;
            AddStubs(output, stubs);
            AddViewAccessors(output, views, stubs, options);
        });
        context.RegisterImplementationSourceOutput(copies, AddCopies);
        context.RegisterImplementationSourceOutput(refusals, static (output, refusal) => output.ReportDiagnostic(refusal));
    }

    private static void AddViews(SourceProductionContext output, ProjectViews views)
    {
        if (views.All.Count > 0)
            output.AddSource(GeneratedTrees.ViewsFile, ViewSource.Write(views));
    }

    private static void AddStubs(SourceProductionContext output, Plan? plan)
    {
        if (plan is null)
            return;

        var stubs = new StubWriter(plan).Write();
        if (plan.ReplacesCallSites)
            output.AddSource("CallSites.g.cs", CallSiteSource.Write(plan, stubs));
        output.AddSource("Stubs.g.cs", stubs);
    }

    private static void AddViewAccessors(SourceProductionContext output, ProjectViews views, Plan? plan, BuildOptions options)
    {
        // Without stubs, views have nothing but the runtime binder.
        var usesRuntimeBinder = options.Binder != BinderAccess.Never || !options.Stubs;
        if (views.All.Count > 0)
            output.AddSource("ViewAccessors.g.cs", ViewAccessorWriter.WriteAll(views, plan, usesRuntimeBinder));
    }

    private static void AddCopies(SourceProductionContext output, CopyPlan copies)
    {
        foreach (var (file, text) in CopySource.Write(copies))
            output.AddSource(file, text);
    }
}

using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Stubs.Hosting;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace LikeTypes.Analyzers.Checks;

/// <summary>LIKE301: says why an annotated project gets no stubs.</summary>
internal sealed class StandDownCheck(Compilation compilation, BuildOptions options)
{
    private readonly Lazy<HashSet<SyntaxTree>> _generatedTrees = new(() => [.. GeneratedTrees.AllGenerated(compilation)]);
    private readonly Lazy<HostingObstacle?> _obstacle = new(() => StubHosting.Obstacle(compilation));
    private readonly CancellableLazy<SyntaxNode?> _firstAnnotation = new(token => StubHosting.FirstAnnotation(compilation, token));

    public void Run(SemanticModelAnalysisContext context)
    {
        if (_generatedTrees.Value.Contains(context.SemanticModel.SyntaxTree))
            return;

        if (_obstacle.Value is { } obstacle)
            ReportAtFirstAnnotation(context, obstacle);
        else
            ReportReplacedType(context);
    }

    // With stubs, `typeof(Binder).Assembly` would be the project's own assembly, so we suggest another type from the intended one.
    private static string RemedyFor(SyntaxToken name)
    {
        var access = name.Parent!.FirstAncestorOrSelf<TypeOfExpressionSyntax>()?.Parent as MemberAccessExpressionSyntax;
        if (access?.Name.Identifier.ValueText is not ("Assembly" or "GetTypeInfo"))
            return "move this code to another project";

        var neighbour = name.ValueText.StartsWith("CallSite", StringComparison.Ordinal)
            ? "System.Dynamic.ExpandoObject"
            : "Microsoft.CSharp.RuntimeBinder.RuntimeBinderException";
        return $"write 'typeof({neighbour})', which is in the same assembly";
    }

    private void ReportAtFirstAnnotation(SemanticModelAnalysisContext context, HostingObstacle obstacle)
    {
        var annotation = _firstAnnotation.Get(context.CancellationToken);
        if (annotation?.SyntaxTree == context.SemanticModel.SyntaxTree)
            Report(context, annotation.GetLocation(), obstacle);
    }

    private void ReportReplacedType(SemanticModelAnalysisContext context)
    {
        var model = context.SemanticModel;
        if (CallSiteTypes.FirstIn(model.SyntaxTree, () => model, context.CancellationToken) is not { } name)
            return;
        if (_firstAnnotation.Get(context.CancellationToken) is not null)
            Report(context, name.GetLocation(), new($"names '{name.ValueText}', which stubs would have to replace", RemedyFor(name)));
    }

    private void Report(SemanticModelAnalysisContext context, Location place, HostingObstacle obstacle)
    {
        var effect = "all its dynamic operations run on the runtime binder" + (options.RuntimeBinder ? "" : ", which Native AOT lacks");
        var message = $"This project {obstacle.Problem}, so {effect}; {obstacle.Remedy}, or set LikeTypesStubs to false";
        context.ReportDiagnostic(Diagnostic.Create(Descriptors.NeedsRuntimeBinder, place, message));
    }
}

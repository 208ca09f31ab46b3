using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Stubs;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace LikeTypes.Analyzers.Checks;

/// <summary>LIKE301: says why an annotated project gets no stubs.</summary>
internal sealed class StandDownCheck(Compilation compilation, BuildOptions options)
{
    private const string Accept = "or set LikeTypesStubs to false";

    private readonly Lazy<HashSet<SyntaxTree>> _unseenTrees = new(() =>
        [.. compilation.SyntaxTrees.Except(GeneratedTrees.Own(compilation))]
    );
    private readonly object _gate = new();
    private (SyntaxNode? Node, bool IsKnown) _firstAnnotation;

    private string Effect =>
        "so all its dynamic operations run on the runtime binder" + (options.RuntimeBinder ? "" : ", which Native AOT lacks");

    public void Run(SemanticModelAnalysisContext context)
    {
        var (model, cancellationToken) = (context.SemanticModel, context.CancellationToken);
        if (_unseenTrees.Value.Contains(model.SyntaxTree))
            return;

        void Report(Location place, string message) =>
            context.ReportDiagnostic(Diagnostic.Create(Descriptors.NeedsRuntimeBinder, place, message));
        if (StubHosting.Obstacle(compilation) is { } obstacle)
        {
            if (FirstAnnotation(cancellationToken) is { } annotation && annotation.SyntaxTree == model.SyntaxTree)
                Report(annotation.GetLocation(), $"This project {obstacle.Problem}, {Effect}; {obstacle.Remedy}, {Accept}");
        }
        else if (
            CallSiteTypes.FirstIn(model.SyntaxTree, () => model, cancellationToken) is { } name
            && FirstAnnotation(cancellationToken) is not null
        )
        {
            Report(
                name.GetLocation(),
                $"This project names '{name.ValueText}', which stubs would have to replace, {Effect}; {Remedy(name)}, {Accept}"
            );
        }
    }

    // With stubs, the name would be that of the replacement, whose assembly is the project's own.
    private static string Remedy(SyntaxToken name)
    {
        var wantsAssembly =
            name.Parent!.Ancestors().OfType<TypeOfExpressionSyntax>().FirstOrDefault()?.Parent is MemberAccessExpressionSyntax
            {
                Name.Identifier.ValueText: "Assembly" or "GetTypeInfo"
            };
        var neighbour = name.ValueText.StartsWith("CallSite", StringComparison.Ordinal)
            ? "System.Dynamic.ExpandoObject"
            : "Microsoft.CSharp.RuntimeBinder.RuntimeBinderException";
        return wantsAssembly ? $"write 'typeof({neighbour})', which is in the same assembly" : "move this code to another project";
    }

    private SyntaxNode? FirstAnnotation(CancellationToken cancellationToken)
    {
        lock (_gate)
        {
            if (!_firstAnnotation.IsKnown)
                _firstAnnotation = (StubHosting.FirstAnnotation(compilation, cancellationToken), true);
            return _firstAnnotation.Node;
        }
    }
}

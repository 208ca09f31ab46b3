using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Dispatch;

/// <summary>Tells whether a project gets stubs of its own.</summary>
internal static class StubHosting
{
    private static readonly string[] RequiredTypes =
    [
        "LikeTypes.CompilerServices.DynamicSite", "Microsoft.CSharp.RuntimeBinder.CSharpBinderFlags", "System.Dynamic.ExpandoObject", "System.Linq.Expressions.ExpressionType",
    ];

    public static bool IsPossible(Compilation compilation) =>
        compilation is CSharpCompilation { LanguageVersion: >= LanguageVersion.CSharp7_3 } && RequiredTypes.All(name => compilation.GetTypeByMetadataName(name) is not null);

    public static bool IsAnnotated(Compilation compilation, CancellationToken cancellationToken) =>
        compilation.SyntaxTrees.Any(tree => AnnotationSyntax.NamesNamespace(tree, cancellationToken))
        && GeneratedTrees.Own(compilation).Any(tree => AnnotationSyntax.CandidatesIn(tree, cancellationToken).Any(node => AnnotationSyntax.KindOf(node, compilation.GetSemanticModel(tree), cancellationToken) is not null));

    public static bool NamesCallSiteTypes(Compilation compilation, CancellationToken cancellationToken) =>
        GeneratedTrees.Own(compilation).Any(tree => CallSiteTypes.FirstIn(tree, () => compilation.GetSemanticModel(tree), cancellationToken) is not null);

    public static bool LacksEmbeddedAttribute(Compilation compilation) => compilation.Assembly.GetTypeByMetadataName("Microsoft.CodeAnalysis.EmbeddedAttribute") is null;
}

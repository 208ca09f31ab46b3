using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Stubs;

/// <summary>Tells whether a project gets stubs of its own.</summary>
internal static class StubHosting
{
    /// <summary>The attribute on the stubs of a library that may miss, and that was built with the runtime binder on.</summary>
    public const string NeedsRuntimeBinder = "NeedsRuntimeBinderAttribute";

    private static readonly string[] RequiredTypes =
    [
        "LikeTypes.CompilerServices.DynamicSite",
        "Microsoft.CSharp.RuntimeBinder.CSharpBinderFlags",
        "System.Dynamic.ExpandoObject",
        "System.Linq.Expressions.ExpressionType",
    ];

    public static bool IsPossible(Compilation compilation) => Obstacle(compilation) is null;

    /// <summary>Why the project cannot compile stubs; null if it can.</summary>
    public static (string Problem, string Remedy)? Obstacle(Compilation compilation) =>
        compilation is not CSharpCompilation { LanguageVersion: >= LanguageVersion.CSharp7_3 }
            ? ("uses a C# version before 7.3", "raise LangVersion")
        : RequiredTypes.FirstOrDefault(name => compilation.GetTypeByMetadataName(name) is null) is { } missing
            ? ($"does not have exactly one type '{missing}'", "reference one assembly that declares it")
        : null;

    public static bool IsAnnotated(Compilation compilation, CancellationToken cancellationToken) =>
        FirstAnnotation(compilation, cancellationToken) is not null;

    public static SyntaxNode? FirstAnnotation(Compilation compilation, CancellationToken cancellationToken) =>
        !compilation.SyntaxTrees.Any(tree => AnnotationSyntax.NamesNamespace(tree, cancellationToken))
            ? null
            : GeneratedTrees
                .Own(compilation)
                .SelectMany(tree => AnnotationSyntax.CandidatesIn(tree, cancellationToken))
                .FirstOrDefault(node =>
                    AnnotationSyntax.KindOf(node, compilation.GetSemanticModel(node.SyntaxTree), cancellationToken) is not null
                );

    public static bool NamesCallSiteTypes(Compilation compilation, CancellationToken cancellationToken) =>
        GeneratedTrees
            .Own(compilation)
            .Any(tree => CallSiteTypes.FirstIn(tree, () => compilation.GetSemanticModel(tree), cancellationToken) is not null);

    public static IEnumerable<IAssemblySymbol> LibrariesThatNeedRuntimeBinder(Compilation compilation) =>
        from library in LibraryReferences.UsingAttributes(compilation)
        let attributes = library.GetTypeByMetadataName(OpenSites.HolderType)?.GetAttributes() ?? []
        where attributes.Any(attribute => attribute.AttributeClass?.Name == NeedsRuntimeBinder)
        select library;

    public static bool LacksEmbeddedAttribute(Compilation compilation) =>
        compilation.Assembly.GetTypeByMetadataName("Microsoft.CodeAnalysis.EmbeddedAttribute") is null;

    public static bool LacksReloadAttribute(Compilation compilation) =>
        !compilation
            .GetTypesByMetadataName("System.Runtime.CompilerServices.CreateNewOnMetadataUpdateAttribute")
            .Any(type => compilation.IsSymbolAccessibleWithin(type, compilation.Assembly));
}

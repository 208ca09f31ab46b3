using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Stubs.Hosting;

/// <summary>Whether a project's own dynamic operations get stubs.</summary>
internal enum OwnStubs
{
    /// <summary>The project has no annotation.</summary>
    NotAsked,

    /// <summary>The project has an annotation, but cannot compile stubs, or names a type that they would replace.</summary>
    Prevented,
    Generated,
}

/// <summary>Why a project gets no stubs, in the words of LIKE301.</summary>
/// <param name="Problem">What follows "This project".</param>
/// <param name="Remedy">What the user can do.</param>
internal sealed record HostingObstacle(string Problem, string Remedy);

/// <summary>Decides whether a project can hold stubs, and what it lacks for them.</summary>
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

    public static OwnStubs OwnStubsOf(Compilation compilation, CancellationToken cancellationToken)
    {
        if (FirstAnnotation(compilation, cancellationToken) is null)
            return OwnStubs.NotAsked;
        return IsPossible(compilation) && !NamesCallSiteTypes(compilation, cancellationToken) ? OwnStubs.Generated : OwnStubs.Prevented;
    }

    public static bool IsPossible(Compilation compilation) => Obstacle(compilation) is null;

    /// <summary>Why the project cannot compile stubs; null if it can.</summary>
    public static HostingObstacle? Obstacle(Compilation compilation)
    {
        if (compilation is not CSharpCompilation { LanguageVersion: >= LanguageVersion.CSharp7_3 })
            return new("uses a C# version before 7.3", "raise LangVersion");

        var missing = RequiredTypes.FirstOrDefault(name => compilation.GetTypeByMetadataName(name) is null);
        return missing is null ? null : new($"does not have exactly one type '{missing}'", "reference one assembly that declares it");
    }

    /// <summary>False if the text alone shows that the project has no annotation. That is all the work such a project costs.</summary>
    public static bool MayBeAnnotated(Compilation compilation, CancellationToken cancellationToken) =>
        compilation.SyntaxTrees.Any(tree => AnnotationSyntax.NamesNamespace(tree, cancellationToken));

    public static SyntaxNode? FirstAnnotation(Compilation compilation, CancellationToken cancellationToken)
    {
        if (!MayBeAnnotated(compilation, cancellationToken))
            return null;

        bool IsAnnotation(SyntaxNode node) =>
            AnnotationSyntax.KindOf(node, compilation.GetSemanticModel(node.SyntaxTree), cancellationToken) is not null;
        var candidates = GeneratedTrees.UserTrees(compilation).SelectMany(tree => AnnotationSyntax.CandidatesIn(tree, cancellationToken));
        return candidates.FirstOrDefault(IsAnnotation);
    }

    public static IEnumerable<IAssemblySymbol> LibrariesThatNeedRuntimeBinder(Compilation compilation) =>
        LibraryReferences.UsingAttributes(compilation).Where(IsMarkedAsNeedingBinder);

    public static bool LacksEmbeddedAttribute(Compilation compilation) =>
        compilation.Assembly.GetTypeByMetadataName("Microsoft.CodeAnalysis.EmbeddedAttribute") is null;

    public static bool LacksReloadAttribute(Compilation compilation) =>
        !compilation
            .GetTypesByMetadataName("System.Runtime.CompilerServices.CreateNewOnMetadataUpdateAttribute")
            .Any(type => compilation.IsSymbolAccessibleWithin(type, compilation.Assembly));

    private static bool NamesCallSiteTypes(Compilation compilation, CancellationToken cancellationToken) =>
        GeneratedTrees
            .UserTrees(compilation)
            .Any(tree => CallSiteTypes.FirstIn(tree, () => compilation.GetSemanticModel(tree), cancellationToken) is not null);

    private static bool IsMarkedAsNeedingBinder(IAssemblySymbol library)
    {
        var attributes = library.GetTypeByMetadataName(OpenSites.HolderType)?.GetAttributes() ?? [];
        return attributes.Any(attribute => attribute.AttributeClass?.Name == NeedsRuntimeBinder);
    }
}

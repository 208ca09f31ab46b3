using LikeTypes.Analyzers.Symbols;
using LikeTypes.Analyzers.Views;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Emit;

/// <summary>Writes the members of views: the only generated code that users' code names. It compiles without the bodies of its partial methods.</summary>
internal static class ViewSource
{
    public static string Write(ProjectViews views)
    {
        var source = new SourceWriter();
        source.Lines(CallSiteSource.Header);
        foreach (var view in views.All)
        {
            // In the global namespace, so that a view from a library needs no using.
            source.Lines(
                """
                #nullable enable annotations
                [global::Microsoft.CodeAnalysis.Embedded]
                [global::System.Diagnostics.DebuggerNonUserCode]
                [global::System.Diagnostics.CodeAnalysis.ExcludeFromCodeCoverage]
                """
            );
            source.Block($"internal static partial class {view.Class}", () =>
            {
                foreach (var block in view.Blocks)
                {
                    source.Block(block.Header, () => source.Lines(string.Join("\n\n", block.Members)));
                    source.Lines("\n#nullable enable annotations");
                }

                foreach (var accessor in view.Accessors)
                    source.Line(accessor.Signature + ";");
            });
            source.Line();
        }

        if (views.All.Any(view => view.NeedsPriorityAttribute))
            source.Lines(OverloadRanks.AttributeDeclaration);
        if (views.NeedsEmbeddedAttribute)
            source.Lines(CallSiteSource.EmbeddedAttribute);
        return source.ToString();
    }

    /// <summary>The compilation in which the uses of views bind.</summary>
    public static Compilation AddTo(Compilation compilation, ProjectViews views, CancellationToken cancellationToken) =>
        views.All.Count == 0
            ? compilation
            : compilation.AddSyntaxTrees(
                CSharpSyntaxTree.ParseText(
                    Write(views),
                    compilation.SyntaxTrees.FirstOrDefault()?.Options as CSharpParseOptions,
                    GeneratedTrees.ViewsPath,
                    cancellationToken: cancellationToken
                )
            );
}

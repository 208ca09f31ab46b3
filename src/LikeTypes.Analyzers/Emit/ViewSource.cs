using LikeTypes.Analyzers.Symbols;
using LikeTypes.Analyzers.Views;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Emit;

/// <summary>
/// Writes the members of views: the only generated code that users' code names. It compiles without the bodies of its partial methods.
/// </summary>
internal static class ViewSource
{
    private const string ClassAttributes = """
        #nullable enable annotations
        [global::Microsoft.CodeAnalysis.Embedded]
        [global::System.Diagnostics.DebuggerNonUserCode]
        [global::System.Diagnostics.CodeAnalysis.ExcludeFromCodeCoverage]
        """;

    public static string Write(ProjectViews views)
    {
        var source = new SourceWriter();
        source.Lines(CallSiteSource.Header);
        source.Line(NullableAnalysis.Off);
        foreach (var view in views.All)
        {
            // In the global namespace, so that a view from a library needs no using.
            source.Lines(ClassAttributes);
            source.Block($"internal static partial class {view.Class}", () => WriteMembers(source, view));
            source.Line();
        }

        if (views.All.Any(view => view.NeedsPriorityAttribute))
            source.Lines(OverloadRanks.AttributeDeclaration);
        if (views.NeedsEmbeddedAttribute)
            source.Lines(CallSiteSource.EmbeddedAttribute);
        return source.ToString();
    }

    /// <summary>The compilation in which the uses of views bind.</summary>
    public static Compilation AddTo(Compilation compilation, ProjectViews views, CancellationToken cancellationToken)
    {
        if (views.All.Count == 0)
            return compilation;

        var options = compilation.SyntaxTrees.FirstOrDefault()?.Options as CSharpParseOptions;
        var tree = CSharpSyntaxTree.ParseText(Write(views), options, GeneratedTrees.ViewsPath, cancellationToken: cancellationToken);
        return compilation.AddSyntaxTrees(tree);
    }

    private static void WriteMembers(SourceWriter source, View view)
    {
        foreach (var block in view.Blocks)
        {
            source.Block(block.Header, () => source.Lines(string.Join("\n\n", block.Members.Select(member => member.Text))));

            // The last member may have turned the annotations off.
            source.Lines("\n#nullable enable annotations");
        }

        foreach (var accessor in view.Accessors)
            source.Line(accessor.Signature + ";");
    }
}

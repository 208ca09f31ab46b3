using System.Diagnostics;
using System.Runtime.Loader;
using System.Text;
using LikeTypes.Tests.Support;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.Tests.Copies;

/// <summary>A copy's frame has the file and line of its original, whatever the user's directives and PathMap make of them.</summary>
public class LineDirectiveTests
{
    private static readonly string Folder = Path.GetFullPath("/checkout/app/");

    [Theory]
    [InlineData("", "")]
    [InlineData("#line 200 \"tpl/Source.tt\"", "")]
    [InlineData("#line 200 \"../Source.tt\"", "")]
    [InlineData("#line 200 \"/elsewhere/Source.tt\"", "")]
    [InlineData("#line 200 \"urn://Source.tt\"", "")]
    [InlineData("#line 200", "")]
    [InlineData("#line 200 \"Source.tt\"", "#line 50")]
    [InlineData("#line 200 \"Source.tt\"", "#line default")]
    [InlineData("#line 200 \"Source.tt\"", "#line hidden")]
    [InlineData("#line hidden", "#line 7 \"Other.tt\"")]
    [InlineData("#line hidden", "")]
    [InlineData("", "#line (30, 5) - (30, 60) 8 \"Page.razor\"")]
    public void AFrameIsWhereTheOriginalsIs(string beforeClass, string beforeThrow) =>
        AssertSamePlace(ProjectWith(beforeClass, beforeThrow, pathMap: []));

    [Theory]
    [InlineData("/_/")]
    [InlineData("./")]
    [InlineData("App/")]
    public void ACopyHoldsNoFolderThatPathMapHides(string mapped)
    {
        var standIn = Path.GetFullPath("/LikeTypes.PathMap/to/");
        var project = ProjectWith("", "#line 9 \"tpl/Source.tt\"", [new(Folder, mapped), new(standIn, mapped)]);

        AssertSamePlace(project);
        Assert.All(Generate(project).SyntaxTrees, tree => Assert.DoesNotContain("checkout", tree.ToString(), StringComparison.Ordinal));
    }

    [Fact]
    public void WithoutAStandInTheFrameStillHasTheMappedFile() => AssertSamePlace(ProjectWith("", "", [new(Folder, "./")]));

    private static TestProject ProjectWith(string beforeClass, string beforeThrow, KeyValuePair<string, string>[] pathMap)
    {
        var project = new TestProject(
            $$"""
            [assembly: LikeTypes.VarDyn]
            {{beforeClass}}
            public static class Program
            {
                public static object Fail() => Check(1);

                [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
                static dynamic Check(dynamic a)
                {
                    if (a > 0)
            {{beforeThrow}}
                        throw new InvalidOperationException();
                    return a + 1;
                }
            }
            """
        );
        var files = new SourceFileResolver([], Folder, [.. pathMap]);
        return project with { Specialize = true, Options = project.Options.WithSourceReferenceResolver(files) };
    }

    private static void AssertSamePlace(TestProject project)
    {
        var (original, copy) = (FailingFrame(project with { Specialize = false }), FailingFrame(project));

        Assert.Equal(("Check", "Check_Int32"), (original.GetMethod().Name, copy.GetMethod().Name));
        Assert.Equal((original.GetFileName(), original.GetFileLineNumber()), (copy.GetFileName(), copy.GetFileLineNumber()));
    }

    private static StackFrame FailingFrame(TestProject project)
    {
        using MemoryStream image = new(),
            symbols = new();
        var result = Generate(project).Emit(image, symbols, options: new(debugInformationFormat: DebugInformationFormat.PortablePdb));
        Assert.True(result.Success, string.Join("\n", result.Diagnostics));
        (image.Position, symbols.Position) = (0, 0);

        var program = new AssemblyLoadContext(null).LoadFromStream(image, symbols).GetType("Program");
        var failure = Assert.Throws<InvalidOperationException>(program.GetMethod("Fail").CreateDelegate<Func<object>>());
        return new StackTrace(failure, fNeedFileInfo: true).GetFrame(0);
    }

    /// <summary>With full paths, as a build has, and with the encoding that symbols need.</summary>
    private static Compilation Generate(TestProject project)
    {
        Compilation InFolder(Compilation compilation) =>
            compilation
                .RemoveAllSyntaxTrees()
                .AddSyntaxTrees(
                    from tree in compilation.SyntaxTrees
                    let text = SourceText.From(tree.ToString(), Encoding.UTF8)
                    select CSharpSyntaxTree.ParseText(text, project.ParseOptions, Path.Combine(Folder, tree.FilePath))
                );

        project.Driver().RunGeneratorsAndUpdateCompilation(InFolder(project.Compile()), out var generated, out _);
        return InFolder(generated);
    }
}

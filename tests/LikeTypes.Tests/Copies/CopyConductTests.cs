using System.Runtime.Loader;
using LikeTypes.Analyzers.Generation;
using LikeTypes.Tests.Support;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Emit;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.Tests.Copies;

/// <summary>What copies do beside giving results: their allocations, their lines, and when they are made.</summary>
public class CopyConductTests
{
    private const string Kernel = """
        [assembly: LikeTypes.VarDyn]
        public static class Program
        {
            static dynamic Term(dynamic i, dynamic limit)
            {
                dynamic half = i / 2.0;
                if (i > limit)
                    half = i / (limit - limit);
                return half;
            }

            static dynamic Sum(dynamic count, dynamic limit)
            {
                dynamic sum = 0;
                for (dynamic i = 0; i < count; i++)
                    sum += Term(i, limit);
                return sum;
            }

            public static object Fail() => Sum(3, 1);

            static long Bytes(int count)
            {
                var before = GC.GetAllocatedBytesForCurrentThread();
                Sum(count, count);
                return GC.GetAllocatedBytesForCurrentThread() - before;
            }

            public static void Run() { Bytes(10); Probe.Value(() => Bytes(1000) - Bytes(10), ""); }
        }
        """;

    private static readonly TestProject Project = new(Kernel) { Specialize = true };

    [Fact]
    public void AnOperationInACopyAllocatesNothing()
    {
        Assert.Equal([" gives <Int64 0>"], Project.Run());
        Assert.NotEqual([" gives <Int64 0>"], (Project with { Specialize = false }).Run());
    }

    [Theory]
    [InlineData("(double)sum", true)]
    [InlineData("sum", false)]
    public void ASumThatStartsAsAnIntIsADoubleIfNoUseCanTell(string result, bool isPromoted)
    {
        var project = new TestProject(
            $$"""
            [LikeTypes.VarDyn]
            static class Series
            {
                static dynamic Sum(dynamic count) { dynamic sum = 0; for (dynamic i = 0; i < count; i++) sum += i / 2.0; return {{result}}; }
                public static object Run() => Sum(3);
            }
            """
        )
        {
            Specialize = true,
        };

        Assert.Equal(isPromoted, project.WithProbe().GeneratedCode().Contains("double sum = ", StringComparison.Ordinal));
    }

    [Fact]
    public void AStackTraceNamesTheUsersLines()
    {
        var compilation = Project.WithProbe().Generate();
        foreach (var tree in compilation.SyntaxTrees.ToList())
        {
            compilation = compilation.ReplaceSyntaxTree(
                tree,
                CSharpSyntaxTree.ParseText(SourceText.From(tree.ToString(), System.Text.Encoding.UTF8), Project.ParseOptions, tree.FilePath)
            );
        }

        using MemoryStream image = new(),
            symbols = new();
        Assert.True(compilation.Emit(image, symbols, options: new(debugInformationFormat: DebugInformationFormat.PortablePdb)).Success);
        (image.Position, symbols.Position) = (0, 0);
        var fail = new AssemblyLoadContext(null)
            .LoadFromStream(image, symbols)
            .GetType("Program")
            .GetMethod("Fail")
            .CreateDelegate<Func<object>>();

        var frames = new System.Diagnostics.StackTrace(Assert.Throws<DivideByZeroException>(fail), fNeedFileInfo: true)
            .GetFrames()
            .Where(frame => frame.GetFileName() == "File0.cs");

        Assert.Equal(
            ["Term_Int32_Int32:8", "Sum_Int32_Int32:16", "Fail:20"],
            frames.Select(frame => $"{frame.GetMethod().Name}:{frame.GetFileLineNumber()}")
        );
    }

    [Fact]
    public Task CopiesReadLikeTheirOriginals() =>
        Verify(
            string.Concat(
                Project.WithProbe().Generate().SyntaxTrees.Where(tree => tree.FilePath.Contains("CopiesOf", StringComparison.Ordinal))
            )
        );

    [Fact]
    public void AnEditInAnotherFileRegeneratesNoCopy()
    {
        var compilation = Project.WithProbe().Compile();

        var steps = Project
            .Driver()
            .RunGenerators(compilation)
            .RunGenerators(compilation.AddSyntaxTrees(CSharpSyntaxTree.ParseText("class Unrelated { int Y => 1; }", Project.ParseOptions)))
            .GetRunResult()
            .Results.Single()
            .TrackedSteps;

        // A new type makes the generator plan again, but the copies come out equal.
        Assert.Equal(IncrementalStepRunReason.Unchanged, steps[LikeTypesGenerator.CopiesStep].Single().Outputs.Single().Reason);
    }

    [Fact]
    public void NothingIsCopiedWithoutTheSettingStubsOrFileLocalTypes()
    {
        TestProject[] projects =
        [
            Project with
            {
                Specialize = false,
            },
            Project with
            {
                Stubs = false,
            },
            Project with
            {
                Language = LanguageVersion.CSharp10,
            },
        ];

        Assert.Contains("InterceptsLocation", Project.WithProbe().GeneratedCode(), StringComparison.Ordinal);
        Assert.All(projects, project =>
            Assert.DoesNotContain("InterceptsLocation", project.WithProbe().GeneratedCode(), StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("Pick(1)", 1)]
    [InlineData("1", 0)]
    public void AUsersNameMayBeThatOfAHelperThatWasGivenUp(string argument, int copyCount)
    {
        var project = new TestProject(
            $$"""
            [assembly: LikeTypes.VarDyn]
            public class Box { public object Widen(object value) => value; }
            public static class Program
            {
                static dynamic Pick(dynamic a) => a + 1;
                static dynamic Twice(dynamic a) { dynamic one = a > 0 ? a : (dynamic)true; return ReferenceEquals((object)one, (object)one) + typeof(Secret).Name; }
                public static void Run() { dynamic box = new Box(); Probe.Value(() => Twice(1) + box.Widen({{argument}}), ""); }
                class Secret { }
            }
            """
        )
        {
            Specialize = true,
        };

        var (lines, copies) = project.RunAndListCopies();

        Assert.Equal((project with { Stubs = false }).Run(), lines);
        Assert.Equal(copyCount, copies.Count);
    }

    [Fact]
    public void AStubCallsACopy()
    {
        var project = new TestProject(
            """
            [assembly: LikeTypes.VarDyn]
            public class Adder { public dynamic Add(dynamic a, dynamic b) => a + b; }
            public static class Program
            {
                public static void Run() { foreach (dynamic one in new object[] { 1, 2.5 }) Probe.Value(() => ((dynamic)new Adder()).Add(one, 1), ""); }
            }
            """
        )
        {
            Specialize = true,
        };

        var (lines, copies) = project.RunAndListCopies();

        Assert.Equal([" gives <Int32 2>", " gives <Double 3.5>"], lines);
        Assert.Equal(["Add_Int32_Int32#0", "Add_Double_Int32#0"], copies);
    }

    [Theory]
    [InlineData("x = x + 1;", 3000, "", "")]
    [InlineData("x = x + 1;", 300, "", "")]
    [InlineData("if (x > 0) {", 40, "x = 0.5;", "}")]
    [InlineData("x += (x += ", 200, "1", ")")]
    [Trait(Speed.Name, Speed.Slow)]
    public void AHugeOrDeepMethodIsCopiedOrLeft(string start, int count, string middle, string end)
    {
        var body = string.Concat(Enumerable.Repeat(start, count)) + middle + string.Concat(Enumerable.Repeat(end, count));
        var project = new TestProject(
            $$"""
            [assembly: LikeTypes.VarDyn]
            public static class Program { static dynamic Big(dynamic x) { {{body}}; return x; } public static void Run() => Probe.Value(() => Big(1)); }
            """
        );

        Outcomes.AssertSame((project with { Stubs = false }).Run(), (project with { Specialize = true }).Run());
    }

    [Theory]
    [InlineData(10, false)]
    [InlineData(60, true)]
    public void AChainOfVariablesStaysDynamicIfItOutlastsTheRounds(int length, bool staysDynamic)
    {
        var numbers = Enumerable.Range(0, length).ToList();
        var project = new TestProject(
            $$"""
            [assembly: LikeTypes.VarDyn]
            public static class Program
            {
                static dynamic Chain(dynamic last)
                {
                    {{string.Concat(numbers.Select(i => $"dynamic v{i} = 1;"))}}
                    for (var i = 0; i < 70; i++) { {{string.Concat(numbers.Skip(1).Select(i => $"v{i - 1} = v{i} + 1;"))}} v{{length
                - 1}} = last; }
                    return v0;
                }

                public static void Run() => Probe.Value(() => Chain(0.5));
            }
            """
        )
        {
            Specialize = true,
        };

        var (lines, copies) = project.RunAndListCopies();

        Outcomes.AssertSame((project with { Stubs = false }).Run(), lines);
        Assert.Single(copies);
        var types = project
            .WithProbe()
            .Generate()
            .SyntaxTrees.Where(tree => tree.FilePath.Contains("CopiesOf", StringComparison.Ordinal))
            .SelectMany(tree => tree.GetRoot().DescendantNodes().OfType<LocalDeclarationStatementSyntax>())
            .Where(local => local.Declaration.Variables[0].Identifier.Text.StartsWith('v'))
            .Select(local => local.Declaration.Type.ToString())
            .ToList();
        Assert.InRange(types.Count, length, int.MaxValue);
        Assert.All(types, type => Assert.Equal(staysDynamic, type == "object"));
    }
}

using System.Runtime.CompilerServices;
using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Checks;
using LikeTypes.Analyzers.Generation;
using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Generation;

/// <summary>After an edit that touches nothing relevant the generator reuses its work, and gives just what a fresh run gives.</summary>
public class ReuseTests
{
    internal static readonly TestProject Project = new(
        """
        public class Point
        {
            /// <summary>Across.</summary>
            public int X { get; set; }
            public void Move(int by) { X += by; }
        }
        public class Cursor { public long X; public void Move(long by) { } }
        static class Store
        {
            public const int Step = 2;
            public static object Kept = new Point();
            static readonly int[] Sizes = [1, 2];
            static int Size => Sizes.Length;
            static void Idle() { var count = 10; }
        }
        """,
        """
        using LikeTypes;
        [assembly: VarDyn]
        class Canvas
        {
            int Above() { return 20; }
            static dynamic Twice(dynamic value)
            {
                return value + value;
            }
            object Call() { return Twice(21); }
            void Nudge() { ((dynamic)Store.Kept).Move(Store.Step); }
            async Task<object> Later(dynamic task) { return await task; }
            object Setting() { return ((dynamic)AppContext.GetData("point")).X; }
            int Read(Like<Point> point) { return point.X; }
            int Below() { return 30; }
        }
        """
    );

    [Theory]
    [InlineData("var count = 10;", "var count = 11; count++;")]
    [InlineData("var count = 10;", "var count = (10; /* Kept is dynamic */")]
    [InlineData("[1, 2]", "[1, 2, 3]")]
    [InlineData("Sizes.Length", "0")]
    [InlineData("return 20;", "\n\nreturn 200;")]
    [InlineData("class Canvas", "// A comment.\nclass  Canvas")]
    [Trait(Speed.Name, Speed.Slow)]
    public void AnUnrelatedEditRedoesNothing(string oldText, string newText)
    {
        foreach (var project in new[] { Project, Project with { RuntimeBinder = false } })
        {
            var edited = Edit(project, oldText, newText);

            Assert.Equal((true, true), (edited.ReusedViews, edited.ReusedPlan));
            Assert.Equal(edited.Reopened().Output, edited.Output);
        }
    }

    [Theory]
    [InlineData("var count = 10;", "Kept = new Cursor();")]
    [InlineData("var count = 10;", "((dynamic)new Cursor()).X++;")]
    [InlineData("var count = 10;", "LikeTypes.Like<Cursor> cursor;")]
    [InlineData("var count = 10;", "System.Runtime.CompilerServices.CallSite site;")]
    [InlineData("Kept = new Point()", "Kept = new Cursor()")]
    [InlineData("Step = 2", "Step = -2")]
    [InlineData("public long X;", "public short X;")]
    [InlineData("value + value", "value * value")]
    [InlineData("var count = 10;", "\n#nullable enable\n")]
    [InlineData("Sizes.Length", "field")]
    public void ARelatedEditIsPlanned(string oldText, string newText)
    {
        var edited = Edit(Project, oldText, newText);

        Assert.False(edited.ReusedPlan);
        Assert.Equal(edited.Reopened().Output, edited.Output);
    }

    [Fact]
    public void DocumentationChangesOnlyTheViewsAndDynamicCodeOnlyThePlan()
    {
        var documented = Edit(Project, "Across.", "Sideways.");
        var changed = Edit(Project, "value + value", "value * value");

        Assert.Equal((false, true), (documented.ReusedViews, documented.ReusedPlan));
        Assert.Contains(documented.Output, file => file.Contains("Sideways.", StringComparison.Ordinal));
        Assert.Equal((true, false), (changed.ReusedViews, changed.ReusedPlan));
    }

    [Fact]
    public void AWordInACommentHidesNoOtherWordOfTheSameSearch()
    {
        var project = new TestProject(
            """
            [assembly: LikeTypes.VarDyn]
            // One CallSite for each operation.
            class Reader
            {
                object Length(dynamic text) => text.Length;
                object Home() { return typeof(Microsoft.CSharp.RuntimeBinder.Binder).Assembly; }
            }
            """
        );
        var edited = Edit(project, ".Binder)", ".RuntimeBinderException)");

        Assert.NotEmpty(edited.Output);
        Assert.Equal(edited.Reopened().Output, edited.Output);
    }

    [Fact]
    public void WithoutTheBinderANewTypeOfObjectAnywhereIsPlanned()
    {
        const string Creation = "_ = new System.Drawing.Point();";
        var edited = Edit(Project with { RuntimeBinder = false }, "var count = 10;", Creation);

        Assert.Contains(edited.Output, file => file.Contains("System.Drawing.Point", StringComparison.Ordinal));
        Assert.True(Edit(Project, "var count = 10;", Creation).ReusedPlan);
    }

    [Theory]
    [InlineData("return 20;", "return 2000;")]
    [InlineData("return 30;", "\nreturn 30;")]
    public void InterceptorsAndRefusalsMoveWithAnUnrelatedEdit(string oldText, string newText)
    {
        var project = Project.Optimized() with { Specialize = true };
        var edited = Edit(project, oldText, newText);

        Assert.True(edited.ReusedPlan);
        Assert.NotEqual(new EditedProject(project).Output, edited.Output);
        Assert.Equal(edited.Reopened().Output, edited.Output);
    }

    [Theory]
    [InlineData("return 1;", "return 2;", true)]
    [InlineData("int Make", "dynamic Make", false)]
    public void OnlyTheDeclarationsOfAReferencedProjectMatter(string oldText, string newText, bool isReused)
    {
        var library = new EditedProject(new("public class Far { public int Make() { return 1; } }") { Name = "Library" });
        var compilation = Project.Compile();
        var edited = new EditedProject(Project, compilation.AddReferences(library.Compilation.ToMetadataReference()));

        library.Type(oldText, newText);
        edited.Run(compilation.AddReferences(library.Compilation.ToMetadataReference()));

        Assert.Equal(isReused, edited.ReusedPlan);
    }

    [Fact]
    public void OtherOptionsOrReferencesArePlanned()
    {
        var edited = new EditedProject(Project);

        edited.Run(edited.Compilation.WithOptions(Project.Optimized().Options));
        Assert.False(edited.ReusedPlan);
        edited.Run(edited.Compilation.AddReferences(new TestProject("") { Name = "Library" }.AsReference()));
        Assert.False(edited.ReusedPlan);
    }

    [Fact]
    public void ProjectsThatShareAGeneratorAndFilesKeepTheirOwnPlans()
    {
        var generator = new LikeTypesGenerator().AsSourceGenerator();
        var debug = Project.Compile();
        var editors = new[] { debug, debug.WithOptions(Project.Optimized().Options) }
            .Select(compilation => new EditedProject(Project with { Generator = generator }, compilation))
            .ToList();

        editors.ForEach(editor => editor.Type("return 20;", "return 21;"));
        editors.ForEach(editor => editor.Run());

        Assert.All(editors, editor => Assert.True(editor.ReusedPlan));
        Assert.NotEqual(editors[0].Output, editors[1].Output);
    }

    [Fact]
    public void ACancelledPlanningLeavesTheLastPlan()
    {
        var cache = new ProjectCache();
        var options = new BuildOptions(Stubs: true, default, Specialize: false);
        var edited = new EditedProject(Project);
        var first = edited.Compilation;
        var views = cache.ViewsOf(first, default);
        var plan = cache.PlanOf(first, views, options, default);

        edited.Type("value + value", "value * value");

        Assert.ThrowsAny<OperationCanceledException>(() => cache.PlanOf(edited.Compilation, views, options, new(canceled: true)));
        Assert.Same(plan.Stubs, cache.PlanOf(first, views, options, default).Stubs);
    }

    [Fact]
    public void TheCacheKeepsNoCompilationAlive()
    {
        var cache = new ProjectCache();
        var compilations = Fill(cache, out var trees);

        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect();

        Assert.All(compilations, compilation => Assert.False(compilation.IsAlive));
        GC.KeepAlive((cache, trees));
    }

    [Theory]
    [InlineData("return 20;", "\nreturn 200;", true)]
    [InlineData("(dynamic)AppContext.GetData(\"point\")", "(dynamic)new Point()", false)]
    [Trait(Speed.Name, Speed.Slow)]
    public async Task TheAnalyzerUsesTheGeneratorsOutcomesUntilTheyAreStale(string oldText, string newText, bool stillHold)
    {
        var edited = new EditedProject(Project with { RuntimeBinder = false });
        var asInAnIde = edited.Compilation.Options.WithConcurrentBuild(false).WithReportSuppressedDiagnostics(true);
        Assert.NotNull(SharedOutcomes.Published(edited.WithGeneratedFiles.WithOptions(asInAnIde), default));

        edited.Type(oldText, newText);

        Assert.Equal(stillHold, SharedOutcomes.Published(edited.WithGeneratedFiles, default) is not null);
        Assert.Equal(await edited.Reopened().WarningsAsync(), await edited.WarningsAsync());
        Assert.NotNull(SharedOutcomes.Published(edited.WithGeneratedFiles, default));
    }

    private static EditedProject Edit(TestProject project, string oldText, string newText)
    {
        var edited = new EditedProject(project);
        edited.Type(oldText, newText);
        edited.Run();
        return edited;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference[] Fill(ProjectCache cache, out List<SyntaxTree> trees)
    {
        var library = new TestProject("public class Far { public dynamic Make() => 1; }") { Name = "Library" }.Compile();
        var project = Project.Optimized() with { Specialize = true, RuntimeBinder = false };
        var compilation = project.Compile().AddReferences(library.ToMetadataReference());
        var options = BuildOptions.From(project.MSBuildProperties);
        cache.PlanOf(compilation, cache.ViewsOf(compilation, default), options, default);
        trees = [.. compilation.SyntaxTrees];
        return [new(library), new(compilation)];
    }
}

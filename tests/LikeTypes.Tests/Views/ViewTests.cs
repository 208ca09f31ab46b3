using LikeTypes.Tests.Support;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Tests.Views;

/// <summary>What views do when they run.</summary>
public class ViewTests
{
    private const string Shape = "using LikeTypes; public interface IShape { double Area { get; } }";

    private static readonly TestProject Library = new(
        Shape
            + """
            public interface IBox<T> { T Get(); }
            public static class Shapes
            {
                public static double Twice(Like<IShape> shape) => shape.Area * 2;
                public static Like<IShape> Unit() => new Hidden().Like<IShape>();
                public static T Open<T>(Like<IBox<T>> box) => box.Get();
                public static Like<T> Wrap<T>(object value) => value.Like<T>();
            }
            class Hidden : IShape { public double Area => 1; }
            """
    )
    {
        Name = "Library",
    };

    public static TheoryData<string> Programs => Repository.Files("tests/Inputs/Views", "*.cs");

    [Theory]
    [MemberData(nameof(Programs))]
    [Trait(Speed.Name, Speed.Slow)]
    public void WithStubsAndTheBinder(string file) => AssertPairsAgree(new TestProject(Repository.Read(file)).Run());

    [Theory]
    [MemberData(nameof(Programs))]
    [Trait(Speed.Name, Speed.Slow)]
    public void WithTheBinderAlone(string file) => AssertPairsAgree(new TestProject(Repository.Read(file)) { Stubs = false }.Run());

    // Plain dynamic in these files has no annotation, and so keeps the binder.
    [Theory]
    [MemberData(nameof(Programs))]
    [Trait(Speed.Name, Speed.Slow)]
    public void WithStubsAlone(string file)
    {
        var project = new TestProject(Repository.Read(file)) { RuntimeBinder = false };
        AssertPairsAgree(
            (project with { Options = project.Options.WithOverflowChecks(true).WithOptimizationLevel(OptimizationLevel.Release) }).Run()
        );
    }

    [Theory]
    [MemberData(nameof(Programs))]
    [Trait(Speed.Name, Speed.Slow)]
    public Task TheProgramsGetNoDiagnostic(string file) => Markers.VerifyAsync(new TestProject(Repository.Read(file)).WithProbe());

    [Theory]
    [InlineData("Shapes.Twice(new Circle().Like<IShape>())", "Double 6")]
    [InlineData("Shapes.Twice(new { Area = 2 }.Like<IShape>())", "Double 4")]
    [InlineData("Shapes.Unit().Area", "Double 1")]
    [InlineData("Shapes.Open(new Circle().Like<IBox<long>>())", "Int64 7")]
    [InlineData("Shapes.Wrap<IRound>(new Circle()).Radius", "Int32 1")]
    [Trait(Speed.Name, Speed.Slow)]
    public void AViewCrossesAssemblies(string expression, string expected)
    {
        var source = $$"""
            using LikeTypes;
            interface IRound { int Radius { get; } }
            class Circle { public int Area => 3; public int Radius = 1; public int Get() => 7; }
            public static class Program { public static void Run() => Probe.Value(() => {{expression}}); }
            """;
        foreach (var binder in new[] { true, false })
        {
            var lines = new TestProject(source) { RuntimeBinder = binder }.Run(Library with { RuntimeBinder = binder });
            Assert.EndsWith($"gives <{expected}>", Assert.Single(lines), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void AFriendAssemblyHasItsOwnMembersAndNeedsNoUsing()
    {
        var library = Library with
        {
            Sources = Library.Sources.Add("""[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("App")]"""),
        };
        Assert.EndsWith(
            "<Double 1>",
            Assert.Single(
                new TestProject("public static class Program { public static void Run() => Probe.Value(() => Shapes.Unit().Area); }").Run(
                    library
                )
            ),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(
        "new Wrong().Like<IShape>().Area",
        "'Area' on 'Wrong' gave a 'System.String', but 'IShape' declares it as 'System.Double'."
    )]
    [InlineData(
        "default(Like<IShape>).Area",
        "This Like<IShape> holds no object, so it cannot read 'Area'. It is a default view, or was made from null"
    )]
    public void AFailureSaysWhatWentWrong(string expression, string message)
    {
        var source =
            Shape
            + $$"""
                class Wrong { public string Area => ""; }
                public static class Program { public static void Run() { try { _ = {{expression}}; } catch (Exception failure) { Probe.Lines.Add(failure.Message); } } }
                """;
        foreach (var binder in new[] { true, false })
            Assert.StartsWith(message, Assert.Single(new TestProject(source) { RuntimeBinder = binder }.Run()), StringComparison.Ordinal);
    }

    [Fact]
    public void AViewAllocatesNothing() =>
        Assert.Equal(
            "10 for 0 bytes",
            Assert.Single(
                new TestProject(
                    Shape
                        + """
                        class A { public double Area => 1; } class B { public int Area = 2; } struct C { public float Area => 3; } class D : IShape { double IShape.Area => 4; }
                        public static class Program
                        {
                            static double Sum(object[] all) { double sum = 0; foreach (var one in all) sum += one.Like<IShape>().Area; return sum; }
                            public static void Run()
                            {
                                object[] all = [new A(), new B(), new C(), new D()];
                                Sum(all);
                                var before = GC.GetAllocatedBytesForCurrentThread();
                                var sum = Sum(all);
                                var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
                                Probe.Lines.Add($"{sum} for {allocated} bytes");
                            }
                        }
                        """
                ).Run()
            )
        );

    [Fact]
    public void TheResultOfAViewGetsAStubToo() =>
        Assert.EndsWith(
            "<Double 4>",
            Assert.Single(
                new TestProject(
                    Shape.Replace("public interface", "[assembly: VarDyn] public interface", StringComparison.Ordinal)
                        + """
                        class Circle { public int Area => 3; }
                        public static class Program { public static void Run() { dynamic one = 1; Probe.Value(() => one + new Circle().Like<IShape>().Area); } }
                        """
                )
                {
                    RuntimeBinder = false,
                }.Run()
            ),
            StringComparison.Ordinal
        );

    [Fact]
    public void AProjectWithOnlyViewsKeepsTheCompilersCallSites() =>
        Assert.DoesNotContain(
            "class CallSite",
            new TestProject(Shape + "class C { object M(object o, dynamic d) => o.Like<IShape>().Area + d.X; }").GeneratedCode(),
            StringComparison.Ordinal
        );

    [Fact]
    public void AnOlderLanguageCanStillPassViewsOn() =>
        Assert.EndsWith(
            "<Double 6>",
            Assert.Single(
                new TestProject(
                    """
                    using LikeTypes;
                    class Circle { public int Area => 3; }
                    public static class Program { public static void Run() => Probe.Value(() => Shapes.Twice(new Circle().Like<IShape>())); }
                    """
                )
                {
                    Language = LanguageVersion.CSharp10,
                    RuntimeBinder = false,
                }.Run(Library with { RuntimeBinder = false })
            ),
            StringComparison.Ordinal
        );

    private static void AssertPairsAgree(List<string> lines) =>
        Outcomes.AssertSame([.. lines.Where((_, i) => i % 2 == 1)], [.. lines.Where((_, i) => i % 2 == 0)]);
}

using System.Text.RegularExpressions;
using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Generation;

/// <summary>Sites share the cases of long lists of classes, and sites of one form are planned once. No result may change by that.</summary>
public class SharedCaseTests
{
    private const int Classes = 40;

    // Through a collection that the generator does not follow, so that only a guess can serve the value.
    private const string Unseen = """
        [assembly: LikeTypes.VarDyn]
        public static class Values { public static dynamic Unseen(object value) => new System.Collections.ArrayList { value }[0]; }
        """;

    [Fact]
    public void TheCaseForAClassIsNotRepeatedForEachLikeType()
    {
        var project = Entities(Classes);

        Assert.InRange(Regex.Count(project.GeneratedCode(), Regex.Escape("((global::Entity7)target).Id")), 1, 2);
        AssertServedAlike(project);
    }

    [Fact]
    public void TheCodeGrowsInProportion()
    {
        static int Size(int classes) => Entities(classes).Optimized().GeneratedCode().Length;

        Assert.InRange(Size(3 * Classes), 0, 3.3 * Size(Classes));
    }

    [Theory]
    [InlineData("value.Id")]
    [InlineData("value.Id = 5")]
    [InlineData("value.Grow(2)")]
    [InlineData("{ value.Grow(200); return value.Id; }")]
    [InlineData("{ int taken; value.Take(out taken); return taken; }")]
    [InlineData("new Visitor().Visit(value)")]
    public void EachOfManyKnownClassesIsServed(string operation) =>
        AssertServedAlike(
            new(
                Unseen,
                $$"""
                {{Each(n => $"public {(n % 3 == 0 ? "struct" : "class")} C{n} {{ public int Id; public int Grow(int by) => Id += by * {n};"
                    + $" public int Grow(byte by) => 0; public void Take(out int id) => id = {n}; }}")}}
                public class Visitor { {{Each(n => $"public int Visit(C{n} node) => {n};")}} }
                public static class Program
                {
                    public static void Run()
                    {
                        foreach (dynamic value in new object[] { {{Each(n => $"new C{n}(),")}} null, "other" })
                            Probe.Value(() => {{operation}});
                    }
                }
                """
            ),
            mayMiss: true
        );

    [Fact]
    public void AViewServesManyClasses()
    {
        var project = new TestProject(
            $$"""
            using LikeTypes;
            public interface IHasId { int Id { get; } }
            {{Each(n => $"public class C{n} {{ public int Id => {n}; }}")}}
            public static class Program
            {
                public static void Run()
                {
                    foreach (var value in new object[] { {{Each(n => $"new C{n}(),")}} })
                        Probe.Lines.Add(value.Like<IHasId>().Id.ToString());
                }
            }
            """
        );

        Assert.Equal(Enumerable.Range(0, Classes).Select(n => $"{n}"), (project with { RuntimeBinder = false }).Run());
    }

    [Theory]
    [InlineData("private string Say(int x) => \"int\"; public string Say(long x) => \"long\";", "Say(1)")]
    [InlineData("protected string Say(int x) => \"int\"; public string Say(long x) => \"long\";", "Say(1)")]
    [InlineData("public int Size { private get; set; }", "Size")]
    [InlineData("public event Action Changed = () => { };", "Changed != null")]
    [InlineData("class Hidden : Owner { public int Size => 1; } public static Owner Other => new Hidden();", "Size")]
    public void AClassKeepsItsOwnViewOfWhatIsPrivate(string members, string use)
    {
        var value = members.Contains("Other", StringComparison.Ordinal) ? "Owner.Other" : "new Owner()";
        var method = $"public static void Use() => Probe.Value(() => ((dynamic){value}).{use});";
        var project = new TestProject(
            Unseen,
            $$"""
            public class Before { {{method}} }
            public class Owner { {{members}} {{method}} public class Inner { {{method}} } }
            public class Sub : Owner { new {{method}} }
            public class Then { {{method}} }
            public static class Program
            { public static void Run() { Before.Use(); Owner.Use(); Owner.Inner.Use(); Sub.Use(); Then.Use(); } }
            """
        );

        AssertServedAlike(project, mayMiss: true);
    }

    [Fact]
    public void SitesThatDifferInAConstantOrInADelegateAreServedEach() =>
        AssertServedAlike(
            new(
                Unseen,
                """
                using System.Dynamic;
                public class Taker { public string Take(byte x) => "byte"; public string Take(long x) => "long"; }
                public class A { public static object Use(dynamic taker) => taker.Take(200); }
                public class B { public static object Use(dynamic taker) => taker.Take(300); }
                public class C { public static object Use(dynamic taker) => taker.Take(100); }
                public static class Program
                {
                    public static void Run() =>
                        Probe.Value(() => $"{A.Use(new Taker())} {B.Use(new Taker())} {C.Use(new Taker())} {D.Use()} {E.Use()}");
                }
                public class D { public static object Use()
                    { dynamic d = new ExpandoObject(); d.F = (Func<int>)(() => 1); return d.F(); } }
                public class E { public static object Use()
                    { dynamic d = new ExpandoObject(); d.F = (Func<char>)(() => 'e'); return d.F(); } }
                """
            )
        );

    [Fact]
    public void EachOfManySignaturesFindsItsStub()
    {
        var numbers = Enumerable.Range(0, 70).ToList();
        AssertServedAlike(
            new(
                Unseen,
                $$"""
                {{string.Concat(numbers.Select(n => $"public class C{n} {{ public int Id{n} => {n}; }}"))}}
                public static class Program
                {
                    static object Kind(object first, object second) => second.GetType().Name;
                    public static void Run()
                    {
                        {{string.Concat(numbers.Select(n => $"Probe.Value(() => Kind(((dynamic)new C{n}()).Id{n}, new C{n}()));"))}}
                    }
                }
                """
            )
        );
    }

    [Theory]
    [InlineData(true, true, false, false)]
    [InlineData(true, true, true, true)]
    [InlineData(true, false, false, true)]
    [InlineData(false, true, false, true)]
    public void OnlyAnUntrimmedApplicationWithTheBinderDoesWithoutUnlikelyCases(
        bool isApplication,
        bool runtimeBinder,
        bool isTrimmed,
        bool hasCase
    )
    {
        var project = new TestProject(
            Unseen,
            """
            public static class Program
            {
                public static void Run() => Probe.Value(() => Math.Max(Values.Unseen(1), Values.Unseen(2L)));
            }
            """
        )
        {
            IsApplication = isApplication,
            RuntimeBinder = runtimeBinder,
            PublishTrimmed = isTrimmed,
        };

        Assert.Equal(hasCase, project.GeneratedCode().Contains("global::System.Math.Max(", StringComparison.Ordinal));
        Outcomes.AssertSame((project with { Stubs = false }).Run(), project.Run());
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    public async Task SitesThatDifferInAConstantHaveTheirOwnGaps(int first, int second)
    {
        static string User(int constant) =>
            $$"""class Or{{constant}} { object Use() { dynamic day = AppContext.GetData("day"); return day | {{constant}}; } }""";

        const string Annotations = "[assembly: LikeTypes.VarDyn] [assembly: LikeTypes.Receivers(typeof(DayOfWeek))]";
        var project = new TestProject(Annotations, User(first), User(second)) { RuntimeBinder = false };

        var warning = Assert.Single(await project.AnalyzeAsync(), diagnostic => diagnostic.Id == "LIKE301");
        Assert.Equal(User(1), warning.Location.SourceTree.ToString());
    }

    [Theory]
    [InlineData("Show(value)")]
    [InlineData("value + new Money()")]
    public void OnlyALibraryHasCasesForACrowdOfUnlikelyTypes(string operation)
    {
        var project = new TestProject(
            Unseen,
            $$"""
            {{Each(n => $"public class C{n} {{ }}")}}
            public class Money { public static string operator +(object left, Money right) => left.GetType().Name; }
            public static class Program
            {
                public static string Show<T>(T value) => typeof(T).Name;
                public static void Run()
                {
                    foreach (dynamic value in new object[] { {{Each(n => $"new C{n}(),")}} 1, Values.Unseen(2.5) })
                        Probe.Value(() => {{operation}});
                }
            }
            """
        );
        var application = project with { IsApplication = true };
        static bool HasCase(TestProject some) => some.WithProbe().GeneratedCode().Contains("(global::C7)", StringComparison.Ordinal);

        Assert.True(HasCase(project));
        Assert.False(HasCase(application));
        Outcomes.AssertSame((application with { Stubs = false }).Run(), application.Run());
    }

    private static string Each(Func<int, string> text) => string.Join("\n", Enumerable.Range(0, Classes).Select(text));

    private static TestProject Entities(int count)
    {
        var numbers = Enumerable.Range(0, count).ToList();
        var declarations = numbers.Select(n =>
            $$"""
                public interface IEntity{{n}} { int Id { get; } }
                public class Entity{{n}} { public int Id => {{n}}; }
                public static class User{{n}} { public static object Use([LikeTypes.Like<IEntity{{n}}>] dynamic value) => value.Id; }
                """
        );
        var uses = numbers.Select(n => $"Probe.Value(() => User{n}.Use((object)Values.Unseen(new Entity{(n + 1) % count}())));");
        return new(
            Unseen,
            $"{string.Concat(declarations)} public static class Program {{ public static void Run() {{ {string.Concat(uses)} }} }}"
        );
    }

    /// <param name="project">The program.</param>
    /// <param name="mayMiss">Whether some of its operations fail on plain dynamic, and so find no case.</param>
    private static void AssertServedAlike(TestProject project, bool mayMiss = false)
    {
        var plain = (project with { Stubs = false }).Run();
        var alone = (project with { RuntimeBinder = false }).Run();

        Outcomes.AssertSame(plain, project.Optimized().Run());
        Outcomes.AssertSame(plain, alone, mayMiss);
        Assert.Equal(plain.Where(Works), alone.Where(Works));
    }

    private static bool Works(string outcome) => outcome.Contains(" gives ", StringComparison.Ordinal);
}

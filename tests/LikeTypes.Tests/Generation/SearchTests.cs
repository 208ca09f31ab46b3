using LikeTypes.Analyzers.Generation;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Generation;

/// <summary>The generator binds only the code that words lead it to, and misses no site or type by that.</summary>
public class SearchTests
{
    private const string Kinds = """
        public class Thing { public int One; public void Two() { } }
        public class Rows : List<dynamic> { }
        public class Table { public dynamic this[int row] => new Thing(); public IEnumerator<dynamic> GetEnumerator() => null; }
        public delegate void Handler(dynamic value);
        public record Boxed(dynamic Content);
        public class Source { public Rows All; public Table Table { get; set; } public void Each(Handler handler) { } public Task<dynamic> Later() => Task.FromResult<object>(new Thing()); public Boxed Box; }
        """;

    private const string Uses = """
        class ByBase { object Use(Source s) => s.All[0].One; }
        class ByIndex { object Use(Source s) => s.Table[0].One; }
        class ByLoop { void Use(Source s) { foreach (var row in s.Table) _ = row.One; } }
        class ByLambda { void Use(Source s) => s.Each(value => value.Two()); }
        class ByAwait { async Task<object> Use(Source s) => (await s.Later()).One; }
        class ByDeconstruction { void Use(Source s) { s.Box.Deconstruct(out var content); _ = content.One; } }
        """;

    private const string AUser = "[LikeTypes.VarDyn] class User { object Use() => ((dynamic)new Version()).Major; }";

    // Any body can use the members of this class with no word to show it, so all are bound.
    private const string BindsEverything = "global using static Everywhere<dynamic>; static class Everywhere<T> { }";

    public static TheoryData<string> Programs => Repository.Files("tests/Inputs/Programs", "*.cs");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ASiteIsFoundThoughItsCodeNeverSaysDynamic(bool isInLibrary)
    {
        var project = isInLibrary
            ? new TestProject("[assembly: LikeTypes.VarDyn]", Uses)
            {
                References = [new TestProject(Kinds) { Name = "Library" }.AsReference()],
            }
            : new TestProject("[assembly: LikeTypes.VarDyn]", Uses, Kinds);

        var contexts = SitesWithStubs(project).Select(site => site.Context).Distinct().Order(StringComparer.Ordinal);

        Assert.Equal(["ByAwait", "ByBase", "ByDeconstruction", "ByIndex", "ByLambda", "ByLoop"], contexts);
    }

    [Fact]
    public void AValueIsFollowedThroughCodeThatNeverSaysDynamic()
    {
        var code = new TestProject(
            """
            [assembly: LikeTypes.VarDyn]
            interface IHolder { }
            class Holder<T> : IHolder { public T One; }
            class Store { public object Kept; public Store(object first) => Kept = first; public static void Fill(List<object> all) => all.Add(new { One = 'c' }); }
            class Makers { void A(Store s) => s.Kept = Make(); object Make() => new { One = 1L }; Store B() => new(new { One = 2f }); IHolder C() => new Holder<Guid>(); }
            class User
            {
                object Use(Store s) => ((dynamic)s.Kept).One;
                object Use(IHolder holder) => ((dynamic)holder).One;
                object Use() { var all = new List<object>(); Store.Fill(all); return ((dynamic)all[0]).One; }
            }
            """
        )
        {
            IsApplication = true,
        }.GeneratedCode();

        Assert.All(["default(long)", "default(float)", "default(char)", "Holder<global::System.Guid>"], type =>
            Assert.Contains(type, code, StringComparison.Ordinal)
        );
    }

    [Theory]
    [MemberData(nameof(Programs))]
    public void TheSameSitesGetStubs(string file)
    {
        var project = new TestProject(Repository.Read(file)).WithProbe();

        var everything = SitesWithStubs(project with { Sources = project.Sources.Add(BindsEverything) });

        Assert.NotEmpty(everything);
        Assert.Equal(everything, SitesWithStubs(project));
    }

    [Fact]
    public void ASiteIsFoundWhereADynamicMemberIsInScope()
    {
        var project = new TestProject(
            "[assembly: LikeTypes.VarDyn] public class Thing { public int One; } partial class Rows : List<dynamic> { }",
            "partial class Rows { object First() => this[0].One; } class Inner : Rows { bool Any() => Exists(row => row.One == 1); }"
        );

        Assert.Equal(["Inner", "Rows"], SitesWithStubs(project).Select(site => site.Context).Distinct().Order(StringComparer.Ordinal));
    }

    [Fact]
    public void ASiteIsFoundOnATypeThatOneLibraryTakesFromAnother()
    {
        var first = new TestProject(Kinds) { Name = "First" }.AsReference();
        var second = new TestProject("public class Shelf { public Table Top; }") { Name = "Second", References = [first] };
        var project = new TestProject("[assembly: LikeTypes.VarDyn] class User { object Use(Shelf shelf) => shelf.Top[0].One; }")
        {
            References = [first, second.AsReference()],
        };

        Assert.NotEmpty(SitesWithStubs(project));
    }

    /// <summary>
    /// The value that is read also gets a <c>Version</c> by name, so a store that is missed would raise no warning.
    /// </summary>
    [Theory]
    [InlineData(
        "class Bag { object _item = V; public object this[int i] { get => _item; set => _item = value; } } static Bag B = new();",
        "B[0] = Odd",
        "B[0]"
    )]
    [InlineData("class Bag : List<object> { } static Bag B = [V]; static Bag Same() => B;", "Same().Insert(0, Odd)", "B[0]")]
    [InlineData(
        "static List<object> L = [V]; static object Box = L; static void Put(object to) => ((IList<object>)to)[0] = Odd; "
            + "static void Go() => Put(Box);",
        "Go()",
        "((List<object>)Box)[0]"
    )]
    [InlineData(
        "static List<object> L = [V]; static System.Collections.IEnumerable Box = L; "
            + "static System.Collections.IEnumerable Same() => Box;",
        "((Objects)Same())[0] = Odd",
        "((List<object>)Box)[0]"
    )]
    [InlineData(
        "static System.Dynamic.ExpandoObject E = new(); static void Unused(dynamic e) => Fill(E); "
            + "static void Fill(dynamic e) => e.Item = V; static System.Dynamic.ExpandoObject Same() => E;",
        "Same().TryAdd(\"Item\", Odd)",
        "((dynamic)E).Item"
    )]
    [InlineData(
        "class Cell(object item) { public object Item => item; public void Set() => item = Odd; } static Cell C = new Cell(V);",
        "C.Set()",
        "C.Item"
    )]
    [InlineData(
        "class Cell(object first) { public object Item = first; } static Cell C = new Cell(V); static void Set(Cell next) => C = next;",
        "Set(new(Odd))",
        "C.Item"
    )]
    [InlineData(
        "class Cell { public object Item = V; public static Cell operator +(Cell c, object o) { c.Item = o; return c; } } "
            + "static Cell C = new();",
        "C = C + Odd",
        "C.Item"
    )]
    [InlineData(
        "class Cell(object item) { public object Item = item; } partial class Sub : Cell { } "
            + "partial class Sub { public Sub() : base(Odd) { } }"
            + "static Cell C = new Cell(V);",
        "C = new Sub()",
        "C.Item"
    )]
    public void WithoutTheBinderAValueIsFollowedWhereNoNameLeadsToIt(string members, string store, string read)
    {
        var project = new TestProject(
            $$"""
            using Objects = System.Collections.Generic.IList<object>;
            [assembly: LikeTypes.VarDyn]
            public static class Program
            {
                static Version V => new Version(1, 2);
                static System.Drawing.Size Odd => System.Drawing.Size.Empty;
                {{members}}
                static void Store() => {{store}};
                static object Read() => ((dynamic){{read}}).ToString();
                public static void Run() => Probe.Value(() => { Store(); return Read(); });
            }
            """
        )
        {
            RuntimeBinder = false,
            IsApplication = true,
        };

        Assert.Contains("System.Drawing.Size", project.WithProbe().GeneratedCode(), StringComparison.Ordinal);
        Outcomes.AssertSame((project with { Stubs = false }).Run(), project.Run());
    }

    [Fact]
    public void WithoutTheBinderAValueThatPassesThroughAnotherAssemblyHasACase()
    {
        var project = new TestProject(
            """
            interface IYear { int Year { get; } }
            public static class Program
            {
                static readonly System.Collections.Hashtable Table = [];
                static void Store() => Table[0] = DateTime.UnixEpoch;
                static object Year([LikeTypes.Like<IYear>] dynamic date) => date.Year;
                public static void Run() => Probe.Value(() => { Store(); return Year(Table[0]); });
            }
            """
        )
        {
            RuntimeBinder = false,
        };

        Assert.EndsWith("1970>", Assert.Single(project.Run()), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("System.Text.Json.JsonSerializer.Deserialize<Settings>(\"\")")]
    [InlineData("Load<Settings>(); static T Load<T>() => System.Text.Json.JsonSerializer.Deserialize<T>(\"\")")]
    [InlineData("new System.Data.DataTable().Rows[0].Field<Settings>(0)")]
    public async Task WithoutTheBinderASerializerAnywhereIsNoticed(string load)
    {
        var project = new TestProject(
            "[assembly: LikeTypes.VarDyn] class Settings { public object Value = new Version(); object Read() => ((dynamic)Value).Major; }",
            $"using System.Data; class Loader {{ object Start() => {load}; }}"
        )
        {
            RuntimeBinder = false,
        };

        Assert.Contains(await project.AnalyzeAsync(), diagnostic => diagnostic.Id == "LIKE301");
    }

    [Theory]
    [InlineData("class User { int Use(LikeTypes.Like<Version> version) => version.Major; }", true)]
    [InlineData("class User { int Use(LikeTypes.Like<Version> version) => version.Major; }", false)]
    [InlineData("class User { object Use() => Far.Major(new Version()); }", true)]
    [InlineData("[LikeTypes.VarDyn] class User { object Use() => ((dynamic)new Version()).Major; }", false)]
    [InlineData("[LikeTypes.VarDyn] class User { object this[int i] => \"\"; object Use() => ((dynamic)this[0]).Length; }", true)]
    public void NoFeatureHasEveryBodyBound(string user, bool runtimeBinder)
    {
        var library = new TestProject("[LikeTypes.VarDyn] public class Far { public static object Major(dynamic any) => any.Major; }");
        var project = new TestProject(user, "class Other { object Idle() => new Uri(\"\"); }")
        {
            RuntimeBinder = runtimeBinder,
            IsApplication = true,
            References = user.Contains("Far.", StringComparison.Ordinal) ? [(library with { Name = "Library" }).AsReference()] : [],
        };
        var edited = new EditedProject(project);

        edited.Type("new Uri(\"\")", "new Random()");
        edited.Run();

        Assert.True(edited.ReusedPlan);
    }

    [Theory]
    [InlineData("Db.Query<Version>()", false)]
    [InlineData("new { Id = 1, item = 2 }", false)]
    [InlineData("Db.Query()", true)]
    [InlineData("Db.Pair<Version>()", true)]
    public void ABodyIsBoundOnlyIfItMayGetADynamicValueFromALibrary(string expression, bool isBound)
    {
        var library = new TestProject(
            """
            public static class Db
            {
                public static IEnumerable<dynamic> Query() => [];
                public static IEnumerable<T> Query<T>() => [];
                public static (T, dynamic) Pair<T>() => default;
                static Func<object> Keep(dynamic item, dynamic Id) => () => item.Equals(Id);
            }
            """
        )
        {
            Name = "Library",
        };
        var edited = new EditedProject(
            new(AUser, $"class Other {{ object Idle() => ({expression}, 1); }}") { References = [library.AsReference()] }
        );

        edited.Type(", 1)", ", 2)");
        edited.Run();

        Assert.Equal(isBound, !edited.ReusedPlan);
    }

    [Fact]
    public void ANewThatOnlyAnInheritedMemberGivesATypeIsNoticed()
    {
        var edited = new EditedProject(
            new(
                "[assembly: LikeTypes.VarDyn] class Cell(object item) { public object Read() => ((dynamic)item).Major; }",
                "class Cells : List<Cell> { Uri Other() => new(\"\"); void Idle() => this[0] = null; }"
            )
            {
                IsApplication = true,
            }
        );

        edited.Type("= null", "= new(Environment.Version)");
        edited.Run();

        Assert.Contains(edited.Output, file => file.Contains("((global::System.Version)target).Major", StringComparison.Ordinal));
    }

    private static List<(string Context, string Key)> SitesWithStubs(TestProject project)
    {
        var steps = project.Driver().RunGenerators(project.Compile()).GetRunResult().Results.Single().TrackedSteps;
        var plan = (Plan)steps[LikeTypesGenerator.PlanStep].Single().Outputs.Single().Value;
        return [.. plan.Entries.Select(entry => (entry.Context, entry.Key))];
    }
}

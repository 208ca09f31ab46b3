using LikeTypes.Analyzers.Generation;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Generation;

/// <summary>With the binder on, the generator binds only the code that words lead it to. With the binder off it binds everything, so that is the measure.</summary>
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

        var everything = SitesWithStubs(project with { RuntimeBinder = false });

        Assert.NotEmpty(everything);
        Assert.Equal(everything, SitesWithStubs(project));
    }

    private static List<(string Context, string Key)> SitesWithStubs(TestProject project)
    {
        var steps = project.Driver().RunGenerators(project.Compile()).GetRunResult().Results.Single().TrackedSteps;
        var plan = (Plan)steps[LikeTypesGenerator.PlanStep].Single().Outputs.Single().Value;
        return [.. plan.Entries.Select(entry => (entry.Context, entry.Key))];
    }
}

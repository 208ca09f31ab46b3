using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Generation;

/// <summary>A stub stays right when the program that runs is not quite the one that the generator saw.</summary>
public class UnseenCodeTests
{
    private const string Partial = """
        using LikeTypes;
        public interface ISink { string Name { get; } string Take(object value); }
        public interface IMarked { }
        public class Root { public string Name => "root"; }
        public partial class Sink : Root { public string Take(object value) => "object"; }
        public partial class Item { }
        public class Chooser { public string Take(object value) => "object"; public string Take(IMarked value) => "marked"; public string Take(int value) => "int"; }
        public static class Program
        {
            public static void Run() { Use(new Sink()); Use((object)new Chooser()); }

            static void Use([Like<ISink>] dynamic sink)
            {
                Probe.Value(() => sink.Take("text"));
                Probe.Value(() => sink.Take(new Item()));
                Probe.Value(() => sink.Name);
            }
        }
        """;

    [Theory]
    [InlineData("""public partial class Sink { public string Take(string value) => "string"; }""")]
    [InlineData("""public partial class Sink { public new string Name => "hiding"; }""")]
    [InlineData("public partial class Item : IMarked { }")]
    [InlineData("public partial class Item { public static implicit operator int(Item item) => 1; }")]
    [Trait(Speed.Name, Speed.Slow)]
    public void AnotherGeneratorsPartOfATypeIsRespected(string part)
    {
        var project = new TestProject(Partial) { GeneratedElsewhere = part };
        var plain = (project with { Stubs = false }).Run();

        Assert.NotEqual(new TestProject(Partial) { Stubs = false }.Run(), plain);
        Outcomes.AssertSame(plain, project.Run());
        Outcomes.AssertSame(plain, (project with { RuntimeBinder = false }).Run(), mayMiss: true);
    }

    [Fact]
    public void APartialTypeWithNoOtherPartIsServed() =>
        Outcomes.AssertSame(new TestProject(Partial) { Stubs = false }.Run(), new TestProject(Partial) { RuntimeBinder = false }.Run());

    [Fact]
    public void AClassWhoseBaseIsNotDeployedDoesNotBreakTheOthers()
    {
        var project = new TestProject(
            """
            using LikeTypes;
            public class Point { public int X => 1; }
            public class Addon : Plugin { public int X => 2; }
            public class Zone { public int X => 3; }
            public static class Program
            {
                public static void Run() { Use(new Point()); Use(new Zone()); }
                static void Use([Like<Point>] dynamic p) => Probe.Value(() => p.X);
            }
            """
        )
        {
            References = [new TestProject("public class Plugin { }") { Name = "NotDeployed" }.AsReference()],
        };

        Assert.Equal(["() => p.X gives <Int32 1>", "() => p.X gives <Int32 3>"], (project with { RuntimeBinder = false }).Run());
    }

    [Fact]
    public void AClassWhoseBaseIsInALibraryIsServed()
    {
        var project = new TestProject(
            """
            public class Point { public int X => 1; }
            public class Addon : Plugin { public int X => 2; }
            public static class Program
            {
                public static void Run() => Use(new Addon());
                static void Use([LikeTypes.Like<Point>] dynamic p) => Probe.Value(() => p.X);
            }
            """
        )
        {
            RuntimeBinder = false,
        };

        Assert.Equal(["() => p.X gives <Int32 2>"], project.Run(new TestProject("public class Plugin { }") { Name = "Deployed" }));
    }
}

using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Generation;

/// <summary>A library's sites on an application's classes, and the other way round, with the runtime binder off in both.</summary>
public class AcrossAssembliesTests
{
    private static readonly TestProject Library = new(
        """
        using LikeTypes;
        [assembly: VarDyn]
        public interface IShape { double Area { get; } string Name { get; set; } string this[int corner] { get; } IShape Scaled(int by); event Action Changed; }
        public class Rock { public int Weight => 7; public static implicit operator long(Rock rock) => 70; }
        public class Pebble : Rock { }
        public static class Shapes
        {
            public static object Describe([Like<IShape>] dynamic shape) => (shape.Name += "!") + shape[1] + shape.Scaled(2).Area;
            public static void Watch([Like<IShape>] dynamic shape, Action handler) => shape.Changed += handler;
            public static object Twice(dynamic value) => value + value;
            public static T Sum<T>(T a, T b) => (dynamic)a + b;
            public static object Dig() => new Rock();
            public static object DigDeeper() => new Pebble();
        }
        """
    )
    {
        Name = "Library",
    };

    [Theory]
    [InlineData("Shapes.Describe(new Square())")]
    [InlineData("Shapes.Describe(new Tagged<Uri>())")]
    [InlineData("Shapes.Describe(new Dot())")]
    [InlineData("{ var square = new Square(); Shapes.Watch(square, () => Probe.Effect(\"changed\", 0)); return square.Scaled(1).Area; }")]
    [InlineData("Shapes.Twice(new Dot())")]
    [InlineData("Shapes.Twice(1.5m)")]
    [InlineData("Shapes.Sum(new Dot(), new Dot())")]
    [InlineData("Shapes.Sum(1L, 2L)")]
    [Trait(Speed.Name, Speed.Slow)]
    public void AnApplicationsClassesAreServedInALibrary(string operation) =>
        AssertServed(
            $$"""
            public class Square
            {
                public string Name = "square";
                public event Action Changed;
                public float Area { get; init; } = 1;
                public string this[long corner] => "corner " + corner;
                public Square Scaled(long by) { Changed?.Invoke(); return new() { Area = Area * by * by }; }
            }
            public class Tagged<T> : Square { public new string Name { get; set; } = typeof(T).Name; }
            public struct Dot
            {
                public string Name { get; set; }
                public int Area => 0;
                public char this[int corner] => '.';
                public Dot Scaled(double by) => this;
                public static Dot operator +(Dot a, Dot b) => Probe.Effect("added", a);
            }
            public static class Program { public static void Run() => Probe.Value(() => {{operation}}); }
            """
        );

    [Theory]
    [InlineData("((dynamic)Shapes.Dig()).Weight")]
    [InlineData("((dynamic)Shapes.DigDeeper()).Weight")]
    [InlineData("(long)(dynamic)Shapes.Dig()")]
    [InlineData("(dynamic)Shapes.Dig() * 2")]
    [Trait(Speed.Name, Speed.Slow)]
    public void NamedReceiversAreServed(string operation)
    {
        var source = $$"""
            [assembly: LikeTypes.VarDyn]
            public static class Program { public static void Run() => Probe.Value(() => {{operation}}); }
            """;

        Assert.EndsWith(
            Outcomes.Miss,
            Assert.Single(new TestProject(source) { RuntimeBinder = false }.Run(Library)),
            StringComparison.Ordinal
        );
        AssertServed("[assembly: LikeTypes.Receivers(typeof(Rock))]" + source);
    }

    private static void AssertServed(string source)
    {
        var plain = new TestProject(source) { Stubs = false }.Run(Library with { Stubs = false });

        Assert.Contains(" gives ", Assert.Single(plain), StringComparison.Ordinal);
        Outcomes.AssertSame(plain, new TestProject(source) { RuntimeBinder = false }.Run(Library with { RuntimeBinder = false }));
        Outcomes.AssertSame(plain, new TestProject(source).Run(Library));
    }
}

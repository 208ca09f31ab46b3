using System.Runtime.Loader;
using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Generation;

/// <summary>
/// A library as an earlier release generated it, on today's run-time library and under an application of today's generator.
/// Its binder is off, so an operation throws if a site key or an OpenSite description is no longer understood.
/// </summary>
public class EarlierReleaseTests
{
    private const string Application = """
        public class Square
        {
            public string Name { get; set; } = "square";
            public event Action Changed { add => value(); remove { } }
            public string this[long corner] => "corner " + corner;
            public int this[string key] { set => Probe.Effect(key + value, 0); }
            public float Scale(long by) => by * by;
            public static string operator +(Square a, Square b) => "two squares";
            public static string operator -(Square a) => "a hole";
            public static explicit operator long(Square a) => 4;
        }

        public static class Program
        {
            public static void Run()
            {
                foreach (var shape in new object[] { new Circle(), new Square() })
                {
                    Probe.Do(() => Shapes.Rename(shape, "renamed"));
                    Probe.Value(() => Shapes.Name(shape));
                    Probe.Value(() => Shapes.Corner(shape));
                    Probe.Value(() => Shapes.Scale(shape));
                    Probe.Do(() => Shapes.Watch(shape, () => Probe.Effect("watched", 0)));
                    Probe.Value(() => Shapes.Viewed(shape));
                }

                foreach (var value in new object[] { 2.5m, new Square() })
                {
                    Probe.Value(() => Shapes.Twice(value));
                    Probe.Value(() => Shapes.Negated(value));
                    Probe.Value(() => Shapes.Converted(value));
                }

                Probe.Do(() => Shapes.Stored(new Square()));
                Probe.Value(() => Shapes.Labelled("text"));
                Probe.Value(() => Shapes.Copied());
            }
        }
        """;

    public static TheoryData<string> Releases =>
        [.. Directory.GetDirectories(Repository.PathOf("tests/Inputs/Releases")).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Releases))]
    public void ItsLibraryServesItsOwnClassesAndANewApplications(string release)
    {
        var folder = Repository.PathOf($"tests/Inputs/Releases/{release}");
        var plainLibrary = new TestProject(File.ReadAllText(Path.Combine(folder, "Library.cs"))) { Name = "Library", Stubs = false };
        var plain = new TestProject(Application) { Stubs = false }.Run(plainLibrary);

        Assert.All(plain, line => Assert.Contains(" gives ", line, StringComparison.Ordinal));
        Outcomes.AssertSame(plain, RunApplication(CompileWithoutGenerator(folder)));
    }

    private static byte[] CompileWithoutGenerator(string folder)
    {
        var library = new TestProject([.. Directory.GetFiles(folder).Select(File.ReadAllText)]) { Name = "Library", Specialize = true };
        using var image = new MemoryStream();
        var result = library.Compile().Emit(image);
        Assert.True(result.Success, string.Join("\n", result.Diagnostics));
        return image.ToArray();
    }

    private static List<string> RunApplication(byte[] library)
    {
        var application = new TestProject(Application) { RuntimeBinder = false, References = [MetadataReference.CreateFromImage(library)] };
        var context = new AssemblyLoadContext(null);
        context.LoadFromStream(new MemoryStream(library));
        var assembly = context.LoadFromStream(new MemoryStream(application.WithProbe().Emit()));

        assembly.GetType("Program").GetMethod("Run").Invoke(null, null);
        return (List<string>)assembly.GetType("Probe").GetField("Lines").GetValue(null);
    }
}

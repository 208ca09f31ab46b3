using System.Collections;
using System.Globalization;
using System.Reflection;
using LikeTypes.Analyzers.Dispatch.Code;
using LikeTypes.Analyzers.Generation;
using LikeTypes.Tests.Support;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Tests.Generation;

/// <summary>When code is generated, and what the pipeline promises about it.</summary>
public class GeneratorTests
{
    private const string Types = """
        public class Point { public int X { get; set; } public void Move(int by) { } }
        public class Cursor { public long X; public void Move(long by) { } }
        """;

    private const string Uses = """
        using LikeTypes;
        public class Canvas
        {
            public int Nudge([Like(typeof(Point))] dynamic p)
            {
                p.Move(2);
                return p.X;
            }
        }
        """;

    private static readonly TestProject Project = new(Types, Uses);
    private static readonly TestProject WithView = new(Types, Uses, "class Viewing { int Read(LikeTypes.Like<Point> p) => p.X; }");

    [Fact]
    public Task StubsReadAsIfWrittenByHand() =>
        Verifier.Verify(Project.Optimized().Generate().SyntaxTrees.Single(tree => tree.FilePath.EndsWith("Stubs.g.cs", StringComparison.Ordinal)).ToString());

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task AProjectWithoutAnnotationsGetsNothing(bool runtimeBinder)
    {
        var project = new TestProject(Types, Uses.Replace("[Like(typeof(Point))]", "", StringComparison.Ordinal).Replace("Move", "Hog", StringComparison.Ordinal)) { RuntimeBinder = runtimeBinder };

        Assert.Empty(project.GeneratedCode());
        Assert.Equal(runtimeBinder ? [] : ["LIKE301", "LIKE301"], (await project.AnalyzeAsync()).Select(diagnostic => diagnostic.Id));
    }

    [Fact]
    public async Task WithStubsOffTheChecksRemain()
    {
        var project = new TestProject(Types, Uses.Replace("Move", "Hog", StringComparison.Ordinal)) { Stubs = false };

        Assert.Empty(project.GeneratedCode());
        Assert.Equal("LIKE001", Assert.Single(await project.AnalyzeAsync()).Id);
    }

    [Theory]
    [InlineData("class Own { System.Runtime.CompilerServices.CallSite site; }", true, "move this code to another project")]
    [InlineData("using static Microsoft.CSharp.RuntimeBinder.Binder;", false, "which Native AOT lacks")]
    [InlineData("using System.Runtime.CompilerServices; class Own { CallSite<Action> site; }", true, "names 'CallSite'")]
    public async Task AProjectThatNamesAReplacedTypeGetsNoStubsAndIsWarned(string source, bool runtimeBinder, string words) =>
        Assert.Contains(words, await StandDownWarningAsync(new(Types, Uses, source) { RuntimeBinder = runtimeBinder }), StringComparison.Ordinal);

    [Fact]
    public async Task AProjectInAnOlderLanguageGetsNoStubsAndIsWarned() =>
        Assert.Contains("raise LangVersion", await StandDownWarningAsync(Project with { Language = LanguageVersion.CSharp7 }), StringComparison.Ordinal);

    [Theory]
    [InlineData(typeof(Microsoft.CSharp.RuntimeBinder.Binder), typeof(Microsoft.CSharp.RuntimeBinder.RuntimeBinderException))]
    [InlineData(typeof(System.Runtime.CompilerServices.CallSite), typeof(System.Dynamic.ExpandoObject))]
    public async Task AProjectThatWantsTheAssemblyOfAReplacedTypeIsShownAnotherWayToIt(Type replaced, Type neighbour)
    {
        static TestProject Naming(Type type) => new(Types, Uses, $"class Own {{ object Where => typeof({type.FullName}).Assembly; }}");

        Assert.Contains($"write 'typeof({neighbour.FullName})'", await StandDownWarningAsync(Naming(replaced)), StringComparison.Ordinal);
        Assert.Equal(replaced.Assembly, neighbour.Assembly);
        await AssertCleanStubsAsync(Naming(neighbour));
    }

    [Theory]
    [InlineData("class Binder { System.Reflection.Binder other; int CallSite; }")]
    [InlineData("namespace Microsoft.CodeAnalysis { internal sealed class EmbeddedAttribute : System.Attribute { } }")]
    [InlineData("namespace LikeTypes { class Stub { } class Type { } class Action<A, B, C> { } }")]
    public Task OtherTypesWithTheSameNamesDoNoHarm(string source) => AssertCleanStubsAsync(new(Types, Uses, source));

    [Fact]
    public Task OutputCompilesAsCSharp73() => AssertCleanStubsAsync(Project with { Language = LanguageVersion.CSharp7_3 });

    [Fact]
    public Task OutputCompilesUnderNullable() => AssertCleanStubsAsync(Project with { Options = Project.Options.WithNullableContextOptions(NullableContextOptions.Enable) });

    [Theory]
    [InlineData(Uses)]
    [InlineData("public class Plain { public int Nudge(dynamic p) => p.X; System.Runtime.CompilerServices.CallSite<Action> Real => null; }")]
    public void AFriendAssemblyDoesNotSeeTheGeneratedTypes(string friendSource)
    {
        var library = new TestProject(Types, Uses.Replace("Canvas", "Inner", StringComparison.Ordinal), """[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("App")]""") { Name = "Library" };
        var friend = new TestProject(friendSource) { References = [library.AsReference()] };

        Assert.DoesNotContain(friend.Generate().Emit(Stream.Null).Diagnostics, diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);
    }

    [Fact]
    public Task ATypeBehindAnExternAliasIsNotNamed() => AssertCleanStubsAsync(new(Types, Uses, """
        extern alias Far;
        class Near { object Use([LikeTypes.Like<Far::Distant>] dynamic p) => p.Y; }
        """)
    { References = [new TestProject("public class Distant { public int Y; }") { Name = "Library" }.AsReference().WithAliases(["Far"])] });

    [Fact]
    public void TheOrderOfFilesDoesNotMatter()
    {
        const string More = "public class Arrow { public short X; public short Aim([LikeTypes.Like<Cursor>] dynamic c) => (short)c.X; }";

        Assert.Equal(new TestProject(Types, Uses, More).GeneratedCode(), new TestProject(More, Uses, Types).GeneratedCode());
    }

    [Theory]
    [InlineData("class Unrelated { int Y => 1; }", IncrementalStepRunReason.Cached, IncrementalStepRunReason.Cached)]
    [InlineData("class Unrelated { object Y(dynamic d) => d.Z; }", IncrementalStepRunReason.Cached, IncrementalStepRunReason.Cached)]
    [InlineData("class Related { public int X => 1; }", IncrementalStepRunReason.Cached, IncrementalStepRunReason.Modified)]
    [InlineData("class Viewer { LikeTypes.Like<Cursor> Cursor; }", IncrementalStepRunReason.Modified, IncrementalStepRunReason.Modified)]
    public void OnlyAnEditThatChangesAViewOrAStubRegenerates(string added, IncrementalStepRunReason views, IncrementalStepRunReason stubs)
    {
        var compilation = WithView.Compile();
        var driver = Project.Driver().RunGenerators(compilation).RunGenerators(compilation.AddSyntaxTrees(CSharpSyntaxTree.ParseText(added, Project.ParseOptions)));
        IncrementalStepRunReason Reason(string output) => driver.GetRunResult().Results.Single().TrackedOutputSteps[output].SelectMany(step => step.Outputs).Min(step => step.Reason);
        Assert.Equal((views, stubs), (Reason(WellKnownGeneratorOutputs.SourceOutput), Reason(WellKnownGeneratorOutputs.ImplementationSourceOutput)));
    }

    [Fact]
    public void ThePlanHoldsNoRoslynObject()
    {
        static IEnumerable<object> Reachable(object value) => value switch
        {
            null => [],
            string or ValueType => [value],
            IEnumerable items => items.Cast<object>().SelectMany(Reachable),
            _ => value.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).SelectMany(field => Reachable(field.GetValue(value))).Prepend(value),
        };

        var steps = Project.Driver().RunGenerators(WithView.Compile()).GetRunResult().Results.Single().TrackedSteps;
        var plan = new[] { LikeTypesGenerator.ViewsStep, LikeTypesGenerator.PlanStep }.Select(step => steps[step].Single().Outputs.Single().Value).ToList();

        Assert.Contains(Reachable(plan), value => value is StubCase);
        Assert.DoesNotContain(Reachable(plan), value => value.GetType().Namespace.StartsWith("Microsoft.CodeAnalysis", StringComparison.Ordinal));
    }

    private static async Task<string> StandDownWarningAsync(TestProject project)
    {
        Assert.Empty(project.GeneratedCode());
        var diagnostic = Assert.Single(await project.AnalyzeAsync());
        Assert.Equal(("LIKE301", DiagnosticSeverity.Warning), (diagnostic.Id, diagnostic.Severity));
        return diagnostic.GetMessage(CultureInfo.InvariantCulture);
    }

    private static async Task AssertCleanStubsAsync(TestProject project)
    {
        Assert.Contains("Call_Move", project.GeneratedCode(), StringComparison.Ordinal);
        Assert.Empty(await project.AnalyzeAsync());
        Assert.NotEmpty(project.Emit());
    }
}

using System.Text.RegularExpressions;
using LikeTypes.Analyzers.Copies.Project;
using LikeTypes.Analyzers.Emit;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Tests.Support;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Tests.Copies;

/// <summary>Each copy costs build time, so one is generated only if it can run and gains something.</summary>
public class CopyCostTests
{
    [Fact]
    public void ACopyCallsTheOriginalOfAMethodThatWouldGainNothing()
    {
        var project = Project(
            """
            static dynamic Work(dynamic a) { Note(AppContext.GetData("nothing")); Ignore(a); return One() + a; }
            static void Note(dynamic value) => Probe.Effect("note", (object)value);
            static bool Ignore(dynamic value) => value is int;
            static dynamic One() => 1;
            public static void Run() => Probe.Value(() => Work(1));
            """
        );

        Assert.Equal(["Ignore_Int32", "One_Typed", "Work_Int32"], CopiesIn(project));
        Outcomes.AssertSame((project with { Stubs = false }).Run(), project.Run());
    }

    [Fact]
    public void ADynamicCallGetsNoCopyOfANamesakeInAnotherClass()
    {
        var project = Project(
            """
            internal sealed class Called { public dynamic Next(dynamic a) => a + 1; }
            internal sealed class Namesake { public dynamic Next(dynamic a) { dynamic one = 1; return one + 1; } }
            public static void Run() { dynamic target = new Called(); Probe.Value(() => target.Next(1)); }
            """
        );

        Assert.Equal(["Next_Int32"], CopiesIn(project));
        Assert.EndsWith("no call of it is in sight", ReasonFor(project, "Next"), StringComparison.Ordinal);
    }

    [Fact]
    public void ACopyThatNoStubChoosesIsLeftOut()
    {
        var project = Project(
            """
            static int Pick(int first, int second) { dynamic one = 1; return one + 1; }
            static int Pick(int number) => number;
            public static void Run() { dynamic number = 1; Probe.Value(() => Pick(number)); }
            """
        );

        Assert.Empty(CopiesIn(project));
        Assert.EndsWith("none of its calls can be sent to a copy", ReasonFor(project, "Pick"), StringComparison.Ordinal);
    }

    [Fact]
    public void TheCallersOfARefusedMethodForgetItsResult()
    {
        var project = Project(
            """
            class Secret { }
            static dynamic Refused(dynamic a) { _ = typeof(Secret); return a + 1; }
            static dynamic Inner(dynamic a) => a > 0 ? Refused(a) : a;
            static dynamic Outer(dynamic a) => Inner(a) + a * 2;
            public static void Run() => Probe.Value(() => Outer(1));
            """
        );

        Assert.Equal(["Inner_Int32", "Outer_Int32"], CopiesIn(project));
        Outcomes.AssertSame((project with { Stubs = false }).Run(), project.Run());
    }

    [Fact]
    public void AMethodWhoseCalleesGiveTheirTypesOneByOneIsGivenUp()
    {
        var links = Enumerable.Range(1, 100).Reverse().ToList();
        var project = Project(
            $$"""
            static dynamic All(dynamic a) { {{string.Concat(links.Select(i => $"Link{i}();"))}} return a + 1; }
            {{string.Concat(links.Select(i => $"static dynamic Link{i}() => Link{i - 1}();"))}}
            static dynamic Link0() => 1;
            public static void Run() => Probe.Value(() => All(1));
            """
        );

        Assert.EndsWith("its types take too long to work out", ReasonFor(project, "All"), StringComparison.Ordinal);
        Outcomes.AssertSame((project with { Stubs = false }).Run(), project.Run());
    }

    [Fact]
    public void ATypedLeftSideOfAShortCircuitReachesItsSiteUnboxed()
    {
        var project = Project(
            """
            static object Unseen = true;
            static dynamic Both(dynamic a, bool flag) { dynamic other = Unseen; return flag && a + 1 > 0 && other || flag || other; }
            static dynamic First(dynamic a, bool flag) { dynamic other = Unseen; _ = a + 1; return flag && other; }
            public static void Run() { Probe.Value(() => Both(1, true)); Probe.Value(() => First(1, true)); }
            """
        );

        Assert.Equal(["Both_Int32", "First_Int32"], CopiesIn(project));
        Outcomes.AssertSame((project with { Stubs = false }).Run(), project.Run());
    }

    [Fact]
    public void ClassesShareATypeSwitchAndEachKeepsItsOwnSite()
    {
        static string Class(string name) =>
            $$"""
                internal sealed class {{name}}
                {
                    int Length => {{name.Length}};
                    public static dynamic Size(bool isText)
                    {
                        dynamic value = "text";
                        if (!isText)
                            value = AppContext.GetData("value");
                        return value.Length;
                    }
                }
                """;

        var project = Project(
            $$"""
            {{Class("One")}} {{Class("Other")}}
            public static void Run()
            {
                foreach (var value in new object[] { new One(), new Other() })
                {
                    AppContext.SetData("value", value);
                    Probe.Value(() => One.Size(false));
                    Probe.Value(() => Other.Size(false));
                    Probe.Value(() => Other.Size(true));
                }
            }
            """
        );

        Assert.Equal(["Size_Typed", "Size_Typed"], CopiesIn(project));
        Assert.Equal(1, Regex.Count(project.WithProbe().GeneratedCode(), "class Site_Get_Length"));
        Outcomes.AssertSame((project with { Stubs = false }).Run(), project.Run());
    }

    [Fact]
    public void TheCheckOfCopiesCoversTheMethodsThatTheyCall()
    {
        var broken = new Method("Broken", "int", [], [], Fragment.Of("return true;")) { IsInternal = true };

        var errors = new CopyCompiler(Project("").Compile(), CancellationToken.None).Errors(CopyPlan.Empty, [broken]);

        Assert.Equal("Stubs.Broken", Assert.Single(errors).Method);
    }

    private static TestProject Project(string members) =>
        new($"[assembly: LikeTypes.VarDyn] public static class Program {{ {members} }}") { Specialize = true, IsApplication = true };

    private static IEnumerable<string> CopiesIn(TestProject project)
    {
        var files = project.WithProbe().Generate().SyntaxTrees.Where(tree => tree.FilePath.Contains("CopiesOf", StringComparison.Ordinal));
        var methods = files.SelectMany(file => file.GetRoot().DescendantNodes().OfType<MethodDeclarationSyntax>());
        return methods.Select(method => method.Identifier.Text).Order(StringComparer.Ordinal);
    }

    private static string ReasonFor(TestProject project, string method)
    {
        project.WithProbe().Generate(out var reported);
        var messages = reported.Select(diagnostic => diagnostic.GetMessage(null));
        return Assert.Single(messages, message => message.StartsWith($"Calls of '{method}'", StringComparison.Ordinal));
    }
}

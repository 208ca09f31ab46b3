using System.Text.RegularExpressions;
using LikeTypes.PackageTests.Support;
using LikeTypes.Tests.Support;

namespace LikeTypes.PackageTests;

/// <summary>Publishes native programs, and compares what they print with plain dynamic under the JIT.</summary>
[Collection(nameof(PackedClone))]
public partial class NativeAotTests(PackedClone clone)
{
    private static readonly string[] Programs = ["Operators", "Receivers", "Statements", "Calls", "Conversions", "Members", "Places"];

    [NativeAotFact]
    public void TheSamplePrintsWhatPlainDynamicPrints() =>
        Assert.Contains(
            "step * step gives the Double 25\n",
            AssertSameAsPlain(Path.Combine(clone.Root, "samples/NativeAot")),
            StringComparison.Ordinal
        );

    [NativeAotFact]
    public void EveryKindOfOperationAndReceiverRuns()
    {
        var library = clone.Project(
            "NativeLibrary",
            """
            public interface INamed { string Name { get; } }
            public static class Greeter
            {
                public static string Greet([LikeTypes.Like<INamed>] dynamic named) => "hello " + named.Name;
                public static string Call(LikeTypes.Like<INamed> named) => LikeTypes.LikeExtensions.IsLike<INamed>(named.Underlying) ? "dear " + named.Name : "nobody";

                [LikeTypes.VarDyn] public static T Twice<T>(T value) => (dynamic)value + value;
            }
            """,
            clone.PackageReference + "<PropertyGroup><OutputType>Library</OutputType></PropertyGroup>"
        );
        var project = clone.Project(
            "Native",
            $$"""
            [assembly: LikeTypes.VarDyn]
            {{string.Concat(Programs.Select(name => $"{name}.Program.Run();"))}}
            Probe.Value(() => Greeter.Greet(new Guest()) + Greeter.Twice(2.5) + Greeter.Twice(new Operators.Length(2)));
            Views.Program.Run();
            Probe.Value(() => Greeter.Call(new(new Guest())) + Greeter.Call(new(new { Name = " anonymous" })) + Greeter.Call(new(1)));
            Probe.Lines.ForEach(Console.WriteLine);
            public class Guest { public string Name = "guest"; }
            """,
            $"""
            <PropertyGroup>
              <PublishAot>true</PublishAot>
              <ImplicitUsings>enable</ImplicitUsings>
              <NoWarn>CS0067;CS0169;CS0414;CS0649;CS9113;LIKE301</NoWarn>
            </PropertyGroup>
            <ItemGroup>
              <ProjectReference Include="{library}/NativeLibrary.csproj" />
              <Compile Include="{Repository.PathOf("tests/Inputs/Probe.cs")}" />
            </ItemGroup>
            """
        );
        foreach (var name in Programs)
        {
            var source = Repository
                .Read($"tests/Inputs/Programs/Stubbed/{name}.cs")
                .Replace("[assembly: VarDyn]", "", StringComparison.Ordinal);
            File.WriteAllText(Path.Combine(project, name + ".cs"), $"namespace {name} {{\n{source}\n}}");
        }

        File.WriteAllText(Path.Combine(project, "Views.cs"), $"namespace Views {{\n{Repository.Read("tests/Inputs/Views/Uses.cs")}\n}}");
        var output = AssertSameAsPlain(project);
        Assert.Contains("hello guest5Length { Metres = 4 }", output, StringComparison.Ordinal);
        Assert.Contains("dear guestdear  anonymousnobody", output, StringComparison.Ordinal);
    }

    [NativeAotFact]
    public void TypedCopiesRun()
    {
        var project = clone.Project(
            "NativeCopies",
            Repository.Read("tests/Inputs/Specialized/Members.cs")
                + "static class Start { static void Main() { Program.Run(); Probe.Lines.ForEach(Console.WriteLine); } }",
            $"""
            {clone.PackageReference}
            <PropertyGroup>
              <PublishAot>true</PublishAot>
              <ImplicitUsings>enable</ImplicitUsings>
              <EmitCompilerGeneratedFiles>true</EmitCompilerGeneratedFiles>
              <NoWarn>CS0067;CS0649;LIKE103;LIKE301</NoWarn>
            </PropertyGroup>
            <ItemGroup><Compile Include="{Repository.PathOf("tests/Inputs/Probe.cs")}" /></ItemGroup>
            """
        );

        AssertSameAsPlain(project);
        Assert.Single(Directory.GetFiles(project, "LikeTypes_CopiesOf_Account.g.cs", SearchOption.AllDirectories));
    }

    private static string AssertSameAsPlain(string project)
    {
        var plain = Dotnet.Run(project, "run", "-p:PublishAot=false", "-p:LikeTypesStubs=false").Succeeded();

        Assert.DoesNotMatch(Warning(), Dotnet.Run(project, "publish", "-o", "bin/native").Succeeded());
        var native = Dotnet.Start(Path.Combine(project, "bin/native", Path.GetFileName(project)), project).Succeeded();
        Assert.Equal(plain.Split('\n'), native.Replace(" (no stub)", "", StringComparison.Ordinal).Split('\n'));
        return native;
    }

    [GeneratedRegex(@"warning [A-Z]+\d+")]
    private static partial Regex Warning();
}

using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Generation;

/// <summary>The one intended difference: a value that really is a T serves as like T where plain dynamic throws.</summary>
public class LikeRouteTests
{
    private const string Explicit = "gives <String explicit>";

    private static readonly TestProject Library = new(
        """
        public interface INamed { string Name(); }
        public interface IOther { string Name(); }
        public class ExplicitElsewhere : INamed { string INamed.Name() => "explicit"; }
        public class BothElsewhere : INamed { string INamed.Name() => "explicit"; public string Name() => "public"; }
        public class ImplicitElsewhere : INamed { public string Name() => "public"; }
        public static class Factory { public static object Hidden() => new Secret();
            public static object Both() => new BothElsewhere(); class Secret : INamed { public string Name() => "explicit"; } }
        """
    )
    {
        Name = "Library",
    };

    [Theory]
    [InlineData("new ExplicitHere()")]
    [InlineData("new ExplicitElsewhere()")]
    [InlineData("Factory.Hidden()")]
    public void AnInstanceServesWherePlainDynamicThrows(string value)
    {
        Assert.EndsWith(Outcomes.BinderFailure, Outcome(Program(value) with { Stubs = false }), StringComparison.Ordinal);
        Assert.EndsWith(Explicit, Outcome(Program(value)), StringComparison.Ordinal);
        Assert.EndsWith(Explicit, Outcome(Program(value) with { RuntimeBinder = false }), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("new BothHere()", "gives <String public>")]
    [InlineData("new ImplicitElsewhere()", "gives <String public>")]
    [InlineData("new BothElsewhere()", "gives <String public>")]
    [InlineData("Factory.Both()", Outcomes.Miss)]
    public void APublicMemberStillWins(string value, string withoutBinder)
    {
        Assert.EndsWith("gives <String public>", Outcome(Program(value)), StringComparison.Ordinal);
        Assert.EndsWith(withoutBinder, Outcome(Program(value) with { RuntimeBinder = false }), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("static object Plain(dynamic p) => p.Name();")]
    [InlineData("static object Other([Like<IOther>] dynamic p) => p.Name();")]
    public void ASiteThatSharesTheStubAndIsNotAlikeKeepsThePlainMeaning(string neighbour) =>
        Assert.EndsWith(Outcomes.BinderFailure, Outcome(Program("new ExplicitHere()", neighbour)), StringComparison.Ordinal);

    [Fact]
    public void ACalleeThatThrowsTheBindersExceptionRunsOnce() =>
        Assert.EndsWith(
            Outcomes.BinderFailure + ", after called",
            Outcome(
                Program(
                    "new Failing()",
                    """
                    class Failing : INamed { public string Name() => throw Probe.Effect("called", new Microsoft.CSharp.RuntimeBinder.RuntimeBinderException()); }
                    """
                )
            ),
            StringComparison.Ordinal
        );

    [Fact]
    public void AMissNamesTheMemberTheTypeAndTheRemedy()
    {
        var outcome = Outcome(
            Program(
                "Caught()",
                """
                static object Caught() { try { return Use(new Version()); } catch (Exception e) { return new Said(e.Message); } }
                public record Said(string Message) { public string Name() => Message; }
                """
            ) with
            {
                RuntimeBinder = false,
            }
        );

        Assert.Contains("No generated stub can call 'Name' on 'System.Version'", outcome, StringComparison.Ordinal);
        Assert.Contains("LikeTypesRuntimeBinder", outcome, StringComparison.Ordinal);
    }

    private static string Outcome(TestProject project) => Assert.Single(project.Run(Library));

    private static TestProject Program(string value, string members = "") =>
        new(
            $$"""
            using LikeTypes;
            public class ExplicitHere : INamed { string INamed.Name() => "explicit"; }
            public class BothHere : INamed { string INamed.Name() => "explicit"; public string Name() => "public"; }
            public static class Program
            {
                public static void Run() => Probe.Value(() => Use((object){{value}}));
                static object Use([Like<INamed>] dynamic p) => p.Name();
                {{members}}
            }
            """
        );
}

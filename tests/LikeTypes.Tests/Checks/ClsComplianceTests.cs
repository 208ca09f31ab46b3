using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Checks;

public class ClsComplianceTests
{
    [Fact]
    public void ACompliantAssemblyCanUseEveryAttribute()
    {
        var project = new TestProject(
            """
            using LikeTypes;
            [assembly: CLSCompliant(true), VarDyn, Receivers(typeof(Uri)), Receivers(typeof(Version), typeof(Guid))]
            [Var]
            public class Uses
            {
                [Dyn] public dynamic Field;
                public object Generic([Like<string>] dynamic text) => text.Length;
                public object Older([Like(typeof(string))] dynamic text) => text.Length;
                public int View(Like<string> text) => text.Length;

                [Like<string>("a"), Like(typeof(Uri), "b", "c"), Dyn("d"), Var("e"), VarDyn("f", "g", "h", "i", "j", "k", "l", "m")]
                public void Locals(object any) { dynamic a = any, b = any, c = any, d = any, e = any, f = any, g = any, h = any, i = any, j = any, k = any, l = any, m = any; }
            }
            """
        );

        Assert.Empty(project.Generate().GetDiagnostics().Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning));
    }

    [Fact]
    public Task EachFormOfAnAttributeNamesItsLocals() =>
        Markers.VerifyAsync(
            new(
                """
                using LikeTypes;
                class Uses
                {
                    [Like<string>("a", "b")]
                    [Like(typeof(string), new[] { "c" })]
                    [Like<string>(locals: "d")]
                    void Locals(object any)
                    {
                        dynamic a = any, b = any, c = any, d = any, e = any;
                        _ = a.Lenght; // error LIKE001
                        _ = b.Lenght; // error LIKE001
                        _ = c.Lenght; // error LIKE001
                        _ = d.Lenght; // error LIKE001
                        _ = e.Lenght;
                    }
                }
                """
            )
        );

    [Fact]
    public void AnAttributeListsOnlyWhatItWasGiven()
    {
        Assert.Empty(new DynAttribute().Locals);
        Assert.Equal(["a", "b"], new LikeAttribute(typeof(Uri), "a", "b").Locals);
        Assert.Equal([typeof(Uri)], new ReceiversAttribute(typeof(Uri)).Types);
    }
}

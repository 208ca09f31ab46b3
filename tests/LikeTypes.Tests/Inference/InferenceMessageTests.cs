using System.Globalization;
using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Inference;

/// <summary>Pins the words of each kind of fault, its place, and the places that explain it.</summary>
public class InferenceMessageTests
{
    [Theory]
    [InlineData("dynamic d = \"a\"; _ = d.Lenght;", "Lenght <- \"a\"", "'string' has no member 'Lenght'; did you mean 'Length'?")]
    [InlineData(
        "_ = union.Size;",
        "Size <- 1, \"one\"",
        "The value may be 'int' or 'string', and none supports reading 'Size': 'int' has no member 'Size'; use a member that it has, or mark the value [Dyn] to skip the check"
    )]
    [InlineData(
        "_ = union.Length;",
        "Length <- 1, \"one\"",
        "The value may be 'int' or 'string', and reading 'Length' fails on 'int'; test its type first, or mark it [VarDyn]"
    )]
    [InlineData(
        "Math.Abs(union);",
        "union <- \"one\", 1",
        "The value may be 'int' or 'string', and calling 'Abs' fails on 'string'; add an overload, test the type first, or mark the value [VarDyn]"
    )]
    [InlineData(
        "Measure(2.5);",
        "2.5 <- value.Length",
        "In 'Measure', reading 'Length' fails on 'double', which this call gives it through 'value'; pass a value that supports it"
    )]
    [InlineData(
        "Describe(2.5);",
        "2.5 <- value.Length, value.Trim(), value << 1",
        "In 'Describe', reading 'Length' fails on 'double', which this call gives it through 'value'; calling 'Trim' and operator '<<' fail too; pass a value that supports them"
    )]
    [InlineData(
        "Forward(2.5);",
        "2.5 <- value.Length, value.Trim(), value.Count",
        "In 'Forward', reading 'Length' fails on 'double', which this call gives it through 'value'; calling 'Trim' and reading 'Count' fail too; pass a value that supports them"
    )]
    [InlineData(
        "if (union.Equals(\"one\")) _ = union.Length;",
        "Length <- 1, \"one\"",
        "Inference cannot follow the test that should keep out 'int', so reading 'Length' cannot be verified; test its type first, or mark it [VarDyn]"
    )]
    [InlineData(
        "dynamic lenient = union; int n = lenient;",
        "lenient <- \"one\", 1",
        "The value may be 'int' or 'string', and not all of that fits 'int'; cast it to show that this can fail on 'string'"
    )]
    [InlineData(
        "dynamic bag = new ExpandoObject(); bag.Title = 1; _ = bag.Titel;",
        "Titel <- new ExpandoObject()",
        "This ExpandoObject has not been given 'Titel'; did you mean 'Title'?"
    )]
    [InlineData(
        "dynamic bag = new ExpandoObject(); if (flag) bag.A = 1; _ = bag.A;",
        "A <- new ExpandoObject()",
        "This ExpandoObject is given 'A' only on some paths; assign it on all, or mark the value [VarDyn]"
    )]
    [InlineData(
        "var empty = new dynamic[1]; _ = empty[0].Length;",
        "Length <- ",
        "No store reaches this value, so it is null and reading 'Length' fails; assign it first"
    )]
    [InlineData(
        "((dynamic)outside).Run();",
        "Run <- ",
        "The type of this value is unknown, so calling 'Run' cannot be verified; test its type first, or mark it [VarDyn]"
    )]
    [InlineData(
        "Measure(outside);",
        "outside <- value.Length",
        "In 'Measure', reading 'Length' cannot be verified for what this call gives it through 'value'; test its type first, or mark it [VarDyn]"
    )]
    [InlineData(
        "_ = Other.Make().Name;",
        "Name <- new Hidden()",
        "'Other.Hidden' is not accessible here, so it counts as its base class: 'object' has no member 'Name'; use a member that it has, or mark the value [Dyn] to skip the check"
    )]
    [Trait(Speed.Name, Speed.Slow)]
    public async Task AFaultIsExplained(string statements, string places, string message)
    {
        var project = new TestProject(
            $$"""
            using System.Dynamic; using LikeTypes;
            [assembly: Var]
            class Other { public static dynamic Make() => new Hidden(); private sealed class Hidden { public int Name => 0; } }
            class C
            {
                static int Measure(dynamic value) => value.Length;

                static void Describe(dynamic value) { _ = value.Length; _ = value.Trim(); _ = value << 1; _ = value + 1; }

                [VarDyn] static void Inspect(dynamic value) { _ = value.Length; _ = value.Trim(); }

                [VarDyn] static void Forward(dynamic value) { Inspect(value); _ = value.Count; }

                [VarDyn("lenient")]
                void M(bool flag, object outside) { dynamic union = flag ? 1 : (dynamic)"one"; { {{statements}} } { dynamic lenient; } }
            }
            """
        );

        var diagnostic = Assert.Single(await project.AnalyzeAsync());
        static string Text(Location place) => place.SourceTree.GetText().ToString(place.SourceSpan);
        Assert.Equal(message, diagnostic.GetMessage(CultureInfo.InvariantCulture));
        Assert.Equal(places, $"{Text(diagnostic.Location)} <- {string.Join(", ", diagnostic.AdditionalLocations.Select(Text))}");
    }

    [Fact]
    public Task TopLevelStatementsAreInferred() =>
        Markers.VerifyAsync(
            new(
                """
                [assembly: LikeTypes.VarDyn]
                dynamic count = args.Length;
                Show();
                _ = count.Length; // error LIKE101
                void Show() => Console.WriteLine(count + 1);
                """
            )
        );

    [Fact]
    public Task AcrossAssembliesAnnotationsHoldAndValuesAreUnknown() =>
        Markers.VerifyAsync(
            new(
                """
                class C
                {
                    void M()
                    {
                        _ = Library.Strict().Length; // warning LIKE106
                        _ = Library.Lenient().Length;
                        Library.Measure(1);
                    }
                }
                """
            )
            {
                References =
                [
                    new TestProject(
                        """
                        using LikeTypes;
                        public static class Library { [Var] public static dynamic Strict() => 1; [VarDyn] public static dynamic Lenient() => 1; [Var] public static int Measure(dynamic value) => value.Length; }
                        """
                    )
                    {
                        Name = "Library",
                    }.AsReference(),
                ],
            }
        );
}

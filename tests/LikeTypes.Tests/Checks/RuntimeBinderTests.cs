using System.Globalization;
using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Checks;

/// <summary>LIKE301 where the runtime binder is off.</summary>
public class RuntimeBinderTests
{
    private const string Annotated = "using LikeTypes; [assembly: VarDyn]";

    public static TheoryData<string> StubbedPrograms =>
        [
            "tests/Inputs/Programs/Stubbed/Operators.cs",
            "tests/Inputs/Programs/Stubbed/Receivers.cs",
            "tests/Inputs/Programs/Stubbed/Statements.cs",
        ];

    [Theory]
    [MemberData(nameof(StubbedPrograms))]
    public async Task AnApplicationThatStubsServeGetsNoWarning(string file) =>
        Assert.Empty(
            await new TestProject(Repository.Read(file)) { RuntimeBinder = false, IsApplication = true }
                .WithProbe()
                .AnalyzeAsync()
        );

    [Theory]
    [InlineData(
        "object Read(dynamic row) => row.Name;",
        "'row' may come from code that is not in sight, with a type that has no stub; annotate it with [Like<T>]"
    )]
    [InlineData("object Read() => ((dynamic)AppContext.GetData(\"a\")).Name;", "or name its types in [assembly: Receivers(typeof(...))]")]
    [InlineData(
        "object Write<T>(List<T> items) => items.Contains((dynamic)1);",
        "with type arguments that are not in sight, and find no stub; make the generic code internal"
    )]
    [InlineData("object Read(Stream stream) => ((dynamic)stream).Name;", "depends on a subclass of 'Stream' that is not in sight")]
    [InlineData(
        "object Read() => ((dynamic)new Row()).Name; class Row : IDynamicMetaObjectProvider { public DynamicMetaObject GetMetaObject(System.Linq.Expressions.Expression self) => null; }",
        "'C.Row' binds its own operations"
    )]
    [InlineData(
        "object Add() => (dynamic)new Bag() + (dynamic)typeof(int); class Bag : DynamicObject { }",
        "depends on a subclass of 'Type' that is not in sight"
    )]
    [InlineData(
        "object Same() => (dynamic)new Tag() == (dynamic)typeof(int); class Tag { public static bool operator ==(Tag a, object b) => true; public static bool operator !=(Tag a, object b) => false; }",
        "depends on a subclass of 'Type' that is not in sight"
    )]
    [InlineData("object Read() => ((dynamic)DayOfWeek.Monday).value__;", "No stub can do this operation on 'DayOfWeek'")]
    public async Task TheWarningSaysWhyAndWhatToDo(string member, string words)
    {
        var warning = Assert.Single(await Warnings($"using System.Dynamic; {Annotated} public class C {{ public {member} }}"));

        Assert.Contains(words, warning.GetMessage(CultureInfo.InvariantCulture), StringComparison.Ordinal);
    }

    [Fact]
    public async Task TooManyCombinationsAreReported()
    {
        var numbers = Enumerable.Range(0, 40).ToList();
        var warning = Assert.Single(
            await Warnings(
                $$"""
                {{Annotated}}
                {{string.Concat(numbers.Select(n => $"class C{n} {{ }}"))}}
                static class Pairs
                {
                    static int Take<T, U>(T a, U b) => 0;
                    static object Use(int i) { dynamic[] all = [{{string.Join(
                    ", ",
                    numbers.Select(n => $"new C{n}()")
                )}}]; return Take(all[i], all[0]); }
                }
                """
            )
        );

        Assert.Contains("than the 1024 cases of a stub", warning.GetMessage(CultureInfo.InvariantCulture), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "public object Read([Like<Uri>] dynamic address) => address.Port;")]
    [InlineData("[assembly: Receivers(typeof(Uri))]", "public object Read(dynamic address) => address.Port;")]
    [InlineData("[assembly: Receivers(typeof(FileStream))]", "public object Read(Stream stream) => ((dynamic)stream).Name;")]
    [InlineData("", "public object Read(dynamic row) => nameof(row.Name);")]
    [InlineData("", "public IDisposable Read(dynamic row) => row;")]
    [InlineData("", "public object Write(int a) => Twice(a); static object Twice<T>(T a) => (dynamic)a + a;")]
    public async Task WhatIsVouchedForOrNeedsNoCaseIsSilent(string attribute, string member) =>
        Assert.Empty(await Warnings($"{Annotated} {attribute} public class C {{ {member} }}"));

    [Theory]
    [InlineData(true, "info")]
    [InlineData(false, "warning")]
    public Task AnUnannotatedOperationIsReported(bool runtimeBinder, string severity) =>
        Markers.VerifyAsync(
            new(
                $$"""
                class C
                {
                    object Annotated([LikeTypes.Like<Uri>] dynamic address) => address.Port;
                    object Plain(dynamic address) => address.Host; // {{severity}} LIKE301
                }
                """
            )
            {
                RuntimeBinder = runtimeBinder,
            }
        );

    [Fact]
    public async Task AnotherGeneratorsOperationIsReported()
    {
        var project = new TestProject(Annotated)
        {
            RuntimeBinder = false,
            GeneratedElsewhere = "// <auto-generated/>\nclass View { object Title(dynamic bag) => bag.Title; }",
        };

        Assert.Contains(
            "another generator's output",
            Assert.Single(await project.AnalyzeAsync()).GetMessage(CultureInfo.InvariantCulture),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public Task AReceiverMustBeATypeOfObjects() =>
        Markers.VerifyAsync(
            new(
                """
                using LikeTypes;
                [assembly: VarDyn, Receivers(typeof(int?), typeof(List<string>), typeof(Stream), typeof(int[]), null), Receivers(null)]
                [assembly: Receivers(typeof(List<>))] // error LIKE201
                [assembly: Receivers(typeof(IDisposable))] // error LIKE201
                [assembly: Receivers(typeof(Math))] // error LIKE201
                [assembly: Receivers(typeof(Span<int>))] // error LIKE201
                public class C { public object Size(dynamic any) => any.Length; }
                """
            )
            {
                RuntimeBinder = false,
            }
        );

    private static async Task<IEnumerable<Diagnostic>> Warnings(string source) =>
        (await new TestProject(source) { RuntimeBinder = false }.AnalyzeAsync()).Where(diagnostic =>
            diagnostic is { Id: "LIKE301", Severity: DiagnosticSeverity.Warning }
        );
}

using System.Globalization;
using LikeTypes.Analyzers.Generation;
using LikeTypes.Tests.Support;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Tests.Views;

/// <summary>What the compiler and an editor see of a view.</summary>
public class ViewDeclarationTests
{
    // Framework types have every kind of signature.
    [Theory]
    [InlineData(
        "string, int, ulong, decimal, bool, char, DayOfWeek, DateTime, Guid, nint, (int, string), object, dynamic, Enum, Array, Delegate, Action<int>, int[], int?"
    )]
    [InlineData(
        "List<int>, Dictionary<string, int>, Dictionary<int, int>.KeyCollection, IDictionary<string, object>, Task<int>, ValueTask, Memory<byte>, System.Numerics.BigInteger"
    )]
    [InlineData(
        "Stream, Type, Exception, System.Text.StringBuilder, System.Net.Http.HttpClient, System.Text.Json.JsonElement, System.Xml.Linq.XElement, System.Data.DataRow, System.Dynamic.ExpandoObject"
    )]
    [Trait(Speed.Name, Speed.Slow)]
    public async Task TheViewOfAnyTypeCompiles(string types)
    {
        var fields = SyntaxFactory
            .ParseTypeName($"G<{types}>")
            .DescendantNodes()
            .OfType<TypeArgumentListSyntax>()
            .First()
            .Arguments.Select((type, i) => $"public LikeTypes.Like<{type}> F{i};");
        var project = new TestProject($"public class C {{ {string.Concat(fields)} }}");
        Assert.Contains("extension", project.GeneratedCode(), StringComparison.Ordinal);
        Assert.NotEmpty(project.Emit());
        Assert.Empty(await project.AnalyzeAsync());
    }

    [Theory]
    [InlineData(
        "interface T<view, result> { view site(result target, int arg1); U M<U, typed>(U result, typed T) where U : class, IDisposable, new(); }",
        "T<int, int>"
    )]
    [InlineData(
        "class B<V> { public void M(V a) { } public void M(int a) { } public void N<U>() where U : V { } } class T : B<int> { }",
        "T"
    )]
    [InlineData(
        "interface A { int X { get; } void M(int a); } interface B { string X { get; } void M(int b); } interface T : A, B { int get_X(); int Get_X_1 { get; } }",
        "T"
    )]
    [InlineData(
        "unsafe class T { public int* P; public ref int R => ref F; public int F; public void M(in int a, scoped ref Span<int> b, params ReadOnlySpan<int> c) { } public int I { get; init; } }",
        "T"
    )]
    [InlineData(
        "class T { public void M(DayOfWeek? d = DayOfWeek.Monday, decimal m = 1.5m, string s = \"\\\"\\n\", double n = double.NaN, nint i = 3, params int[] r) { } }",
        "T"
    )]
    [InlineData(
        "struct T { public int X; public void Bump() => X++; public int this[int a = 1, params int[] b] { get => 0; set { } } public event Action E; }",
        "T"
    )]
    [InlineData("namespace @class { record T(int @int, dynamic D, (int A, int B) Pair); }", "@class.T")]
    [InlineData(
        "interface T { static T operator +(T a, T b) => a; static bool operator !(T a) => true; int this[int value] { get; } int Item2 { set; } }",
        "T"
    )]
    [InlineData("class O<T> { public class I<T> { public T M<T>(T a) => a; public O<T> N; } }", "O<int>.I<long>")]
    public void OddDeclarationsCompile(string declarations, string type) =>
        Assert.NotEmpty(new TestProject($"{declarations} class C {{ LikeTypes.Like<{type}> _view; }}").Emit());

    [Fact]
    public void MembersHaveTheDocCommentsOfTheLikeType()
    {
        var project = new TestProject(
            """
            interface IBase
            {
                /// <summary>Grows by <paramref name="by"/> &amp; more.</summary>
                void Grow(int by);
            }
            interface IShape : IBase { }
            class C { void M(LikeTypes.Like<IShape> shape) => shape.Grow(1); }
            """
        );
        var compilation = project.Generate();
        var model = compilation.GetSemanticModel(compilation.SyntaxTrees.First());
        var method = model.GetSymbolInfo(model.SyntaxTree.GetRoot().DescendantNodes().OfType<InvocationExpressionSyntax>().Single()).Symbol;
        Assert.Contains(
            """<summary>Grows by <paramref name="by" /> &amp; more.</summary>""",
            method.GetDocumentationCommentXml(CultureInfo.InvariantCulture),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void NullabilityAndObsolescenceCarryOver()
    {
        var project = new TestProject(
            """
            #nullable enable
            interface IStore { string? Maybe { get; } bool TryGet([System.Diagnostics.CodeAnalysis.NotNullWhen(true)] out string? text); [Obsolete] void Old(); }
            #nullable disable
            interface IOld { void Take(string text); }
            #nullable enable
            class C
            {
                int A(LikeTypes.Like<IStore> store) => store.Maybe.Length;
                int B(LikeTypes.Like<IStore> store) => store.TryGet(out var text) ? text.Length : 0;
                void D(LikeTypes.Like<IStore> store, LikeTypes.Like<IOld> old) { store.Old(); old.Take(null); }
            }
            """
        );
        Assert.Equal(
            ["CS0612", "CS8602"],
            project
                .Generate()
                .GetDiagnostics()
                .Where(found => found.Severity >= DiagnosticSeverity.Warning)
                .Select(found => found.Id)
                .Order()
        );
    }

    [Fact]
    public void WhatCompilesQuietlyOnTheTypeDoesOnItsView()
    {
        var project = new TestProject(
            """
            #nullable enable
            #pragma warning disable MY001
            using System.Diagnostics.CodeAnalysis;
            interface IRules
            {
                [AllowNull] string Name { get; set; }
                [DoesNotReturn] void Fail(string why = "", nint code = 3);
                void Assert([DoesNotReturnIf(false)] bool holds);
                [Obsolete("old", DiagnosticId = "MY001")] void Old();
                [Experimental("MY002")] void New();
                [System.Runtime.CompilerServices.OverloadResolutionPriority(1)] void Take(string? text);
                void Take(Uri? address);
            }
            class C
            {
                int M(LikeTypes.Like<IRules> rules, LikeTypes.Like<System.Text.StringBuilder> text, string? a, string? b)
                {
                    if (a is null) rules.Fail();
                    rules.Assert(b is not null);
                    rules.Old();
                    rules.New();
                    rules.Take(null);
                    rules.SetName(null);
                    return a.Length + b.Length + text.Append($"{a}{1}").Length;
                }
            }
            """
        );
        Assert.Equal(
            ["MY002"],
            project.Generate().GetDiagnostics().Where(found => found.Severity >= DiagnosticSeverity.Warning).Select(found => found.Id)
        );
    }

    [Fact]
    public void TheMembersCompileInAHostThatSkipsTheirBodies()
    {
        var project = new TestProject(Repository.Read("tests/Inputs/Views/Uses.cs")).WithProbe();
        CSharpGeneratorDriver
            .Create(
                [new LikeTypesGenerator().AsSourceGenerator()],
                parseOptions: project.ParseOptions,
                driverOptions: new(IncrementalGeneratorOutputKind.Implementation)
            )
            .RunGeneratorsAndUpdateCompilation(project.Compile(), out var compilation, out _);
        Assert.Single(compilation.SyntaxTrees, tree => tree.FilePath.EndsWith(".g.cs", StringComparison.Ordinal));
        Assert.DoesNotContain(compilation.GetDiagnostics(), found => found.Severity == DiagnosticSeverity.Error);
    }

    [Theory]
    [InlineData(
        "interface IShape { int Area { get; } }",
        "_ = view.Area;",
        LanguageVersion.CSharp13,
        "The members of 'Like<IShape>' need C# 14"
    )]
    [InlineData("interface IShape { void Grow(); }", "view.Grow();", LanguageVersion.CSharp10, "set LangVersion to 14")]
    [InlineData(
        "private interface IShape { int Area { get; } }",
        "_ = view.Area;",
        LanguageVersion.Latest,
        "make that type internal or public"
    )]
    [InlineData(
        "internal interface IShape { int this[int i] { get; } }",
        "_ = view[0];",
        LanguageVersion.Latest,
        "call 'GetItem(index)' or 'SetItem(index, value)'"
    )]
    [InlineData(
        "internal interface IShape { event Action Changed; }",
        "view.Changed += () => { };",
        LanguageVersion.Latest,
        "call 'AddChanged(handler)' or 'RemoveChanged(handler)'"
    )]
    [InlineData(
        "internal interface IShape { int Size { get; set; } }",
        "foreach (var one in new[] { view }) one.Size = 1;",
        LanguageVersion.Latest,
        "call 'SetSize(value)'"
    )]
    [InlineData(
        "internal interface IShape { int Size { get; set; } }",
        "new List<LikeTypes.Like<IShape>>()[0].Size += 1;",
        LanguageVersion.Latest,
        "call 'SetSize(value)'"
    )]
    [InlineData(
        "internal unsafe interface IShape { int* Data { get; } }",
        "_ = view.Data;",
        LanguageVersion.Latest,
        "cast its 'Underlying' to"
    )]
    public async Task AMemberThatAViewLacksIsExplained(string declaration, string use, LanguageVersion language, string words)
    {
        var project = new TestProject($"class C {{ {declaration} void M(LikeTypes.Like<IShape> view) {{ {use} _ = view.Absent; }} }}")
        {
            Language = language,
        };
        var found = Assert.Single(await project.AnalyzeAsync(mustCompile: false));
        Assert.Equal("LIKE009", found.Id);
        Assert.Contains(
            words,
            found.GetMessage(CultureInfo.InvariantCulture).Replace("C.IShape", "IShape", StringComparison.Ordinal),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public Task AnObjectThatOnlyTheBinderServesIsReportedWhereThatIsOff() =>
        Markers.VerifyAsync(
            new(
                """
                using System.Dynamic;
                using LikeTypes;
                interface IShape { int Area { get; } }
                class Row : IDynamicMetaObjectProvider { public DynamicMetaObject GetMetaObject(System.Linq.Expressions.Expression self) => null; }
                class C { int M() => new Row().Like<IShape>().Area; } // warning LIKE301
                """
            )
            {
                RuntimeBinder = false,
            }
        );
}

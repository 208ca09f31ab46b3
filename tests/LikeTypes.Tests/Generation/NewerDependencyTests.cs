using System.Reflection;
using System.Runtime.Loader;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;
using LikeTypes.Tests.Support;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Tests.Generation;

/// <summary>A program is built against one version of a library and runs beside another, with the same name and version number.</summary>
public class NewerDependencyTests
{
    private const string Draw = "public string Draw(object o) => \"object\";";

    public static TheoryData<string, string, string> Changes =>
        new()
        {
            { $"class Widget {{ {Draw} }}", $"class Widget {{ {Draw} public string Draw(int n) => \"int\"; }}", "widget.Draw(one)" },
            { "class Widget { public string Old() => \"old\"; }", "class Widget { }", "widget.Old()" },
            {
                "class Widget { public int Size(int by = 1) => by; }",
                "class Widget { public int Size(int by = 2) => by; }",
                "widget.Size()"
            },
            { "class Widget { public int Size() => 1; }", "class Widget { public int Size(int by = 2) => by; }", "widget.Size()" },
            {
                "class Widget { public int Less(int a, int b) => a - b; }",
                "class Widget { public int Less(int b, int a) => b - a; }",
                "widget.Less(a: 5, b: one)"
            },
            { "class Widget { public int Size = 1; }", "class Widget { public long Size => 2; }", "widget.Size" },
            {
                "class Widget { public int Size { get; set; } }",
                "class Widget { public int Size { get; private set; } }",
                "widget.Size = 3"
            },
            {
                "class Widget { public string this[long i] => \"long\"; }",
                "class Widget { public string this[long i] => \"long\"; public string this[int i] => \"int\"; }",
                "widget[one]"
            },
            {
                $"class Base {{ {Draw} }} public class Widget : Base {{ }}",
                $"class Base {{ {Draw} }} public class Widget : Base {{ public new string Draw(object o) => \"hidden\"; }}",
                "widget.Draw(one)"
            },
            {
                $"class Widget {{ {Draw} }}",
                $"class Widget {{ {Draw} public string Draw(int n) => \"int\"; }}",
                "((dynamic)new Own()).Draw(one)"
            },
            {
                "class Widget { public static int Of(long n) => 1; }",
                "class Widget { public static int Of(long n) => 1; public static int Of(int n) => 2; }",
                "Widget.Of(one)"
            },
            {
                "class Widget { public static int Of(int n) => 1; }",
                "class Widget { public static int Of(long n) => 2; }",
                "Widget.Of(one)"
            },
            {
                "class Widget { public int N; public Widget(long n = 0) => N = 1; }",
                "class Widget { public int N; public Widget(long n = 0) => N = 1; public Widget(int n) => N = 2; }",
                "new Widget(one).N"
            },
            {
                "class Widget { public static int operator +(Widget w, long n) => 1; }",
                "class Widget { public static int operator +(Widget w, int n) => 2; }",
                "widget + one"
            },
            {
                "class Widget { public static implicit operator int(Widget w) => 1; }",
                "class Widget { public static implicit operator long(Widget w) => 2; }",
                "(long)widget"
            },
            { "class Widget { }", "class Widget : IComparable { public int CompareTo(object o) => 0; }", "Kind(widget)" },
            { "class Widget { }", "class Widget : IComparable { public int CompareTo(object o) => 0; }", "Constrained(widget)" },
            {
                "class Widget { }",
                "class Widget : IComparable { public int CompareTo(object o) => 0; }",
                "Kinds((dynamic)new List<Widget>())"
            },
            { "class Widget { public int Size = 1; }", "class Widget { public volatile int Size = 2; }", "widget.Size" },
            { "class Widget { public int Size { get; set; } }", "class Widget { public int Size { get; init; } }", "widget.Size = 3" },
            {
                "class Widget { public Part Get() => new(); } public sealed class Part { public int Size => 1; }",
                "class Widget { public Part Get() => new Sub(); } public class Part { public int Size => 1; } public class Sub : Part { public new int Size => 2; }",
                "widget.Get().Size"
            },
            {
                "class Widget { public static implicit operator long(Widget w) => 1; }",
                "class Widget { public static implicit operator int(Widget w) => 2; }",
                "Wide(widget)"
            },
            {
                "class Widget { public Act Act = n => n; } public delegate int Act(int n);",
                "class Widget { public Act Act = n => 2; } public delegate int Act(long n);",
                "widget.Act(one)"
            },
            {
                "class Widget { }",
                "class Widget : System.Dynamic.DynamicObject { public new string ToString() => \"own\"; }",
                "widget.ToString()"
            },
        };

    [Theory]
    [MemberData(nameof(Changes))]
    [Trait(Speed.Name, Speed.Slow)]
    public void AnOperationBindsToTheLibraryThatIsLoaded(string before, string after, string operation)
    {
        var (older, newer) = (Library(before), Library(after));
        var project = Program(operation, older).Optimized();
        var plain = (project with { Stubs = false }).Emit();
        var expected = Run(plain, newer);

        Assert.NotEqual(Run(plain, older), expected);
        Assert.Equal(expected, Run(project.Emit(), newer));
        Assert.Equal(expected, Run((project with { Specialize = true }).Emit(), newer));
    }

    [Fact]
    public void AnUnchangedMemberKeepsItsStubAndItsCopy()
    {
        const string Caller =
            "[System.Runtime.CompilerServices.MethodImpl(8)] public string Caller(long n) => new System.Diagnostics.StackTrace().ToString();";
        var (older, newer) = (Library($"class Widget {{ {Caller} }}"), Library($"class Widget {{ {Caller} public int Added; }}"));
        var project = Program("widget.Caller(one) + \"\"", older);

        Assert.Contains("Stubs.Call_Caller", Run(project.Emit(), newer), StringComparison.Ordinal);
        Assert.Contains("Use_Int32", Run((project with { Specialize = true }).Emit(), newer), StringComparison.Ordinal);
    }

    [Fact]
    public void TheGeneratorAndTheRunTimeDescribeEveryTypeOfARealLibraryAlike()
    {
        var assembly = typeof(SyntaxTree).Assembly;
        var reference = MetadataReference.CreateFromFile(assembly.Location);
        var symbol = (IAssemblySymbol)
            CSharpCompilation.Create("App", references: TestProject.DefaultReferences.Add(reference)).GetAssemblyOrModuleSymbol(reference);
        var members = assembly
            .GetExportedTypes()
            .Select(type => (Type: type, Symbol: symbol.GetTypeByMetadataName(type.FullName)))
            .SelectMany(pair =>
                pair.Symbol.GetMembers().Select(member => member.Name).Distinct().Select(name => (pair.Type, pair.Symbol, Name: name))
            )
            .Where(member => member.Symbol.TypeKind != TypeKind.Enum)
            .ToList();

        Assert.True(members.Count > 5000);
        Assert.Empty(
            members
                .Where(member =>
                    !Dependency.HasMembers(() => member.Type, 0, member.Name, false, ApiText.Members(member.Symbol, member.Name, false))
                )
                .Select(member => $"{member.Type}.{member.Name}: {ApiText.Members(member.Symbol, member.Name, false)}")
        );
        Assert.All(members.DistinctBy(member => member.Type), member =>
            Assert.True(
                Dependency.HasConversions(() => member.Type, 0, ApiText.Conversions(member.Symbol))
                    && Dependency.HasInterfaces(() => member.Type, 0, ApiText.Interfaces(member.Symbol)),
                member.Symbol.FullMetadataName()
            )
        );
    }

    private static byte[] Library(string types) => new TestProject("public " + types) { Name = "Library" }.Emit();

    private static TestProject Program(string operation, byte[] library) =>
        new(
            $$"""
            [assembly: LikeTypes.VarDyn]
            class Own : Widget { }
            public static class Program
            {
                public static string Run() { try { return "gives " + Use(1); } catch (Exception thrown) { return thrown.GetType().Name; } }
                static object Use(dynamic one) { dynamic widget = new Widget(); _ = one + 1; return {{operation}}; }
                static string Kind(object any) => "object";
                static string Kind(IComparable any) => "comparable";
                static string Constrained(object any) => "object";
                static string Constrained<T>(T any) where T : IComparable => "comparable";
                static string Kinds(object any) => "object";
                static string Kinds(IEnumerable<IComparable> any) => "comparables";
                static string Wide(int any) => "int";
                static string Wide(long any) => "long";
            }
            """
        )
        {
            References = [MetadataReference.CreateFromImage(library)],
            IsApplication = true,
        };

    private static string Run(byte[] program, byte[] library)
    {
        var context = new AssemblyLoadContext("App");
        context.LoadFromStream(new MemoryStream(library));
        var run = context.LoadFromStream(new MemoryStream(program)).GetType("Program").GetMethod("Run");
        return (string)run.Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null);
    }
}

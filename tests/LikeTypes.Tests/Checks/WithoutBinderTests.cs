using System.Globalization;
using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Checks;

/// <summary>With the runtime binder off, an operation works or has a warning, and the remedy that a warning names works.</summary>
public class WithoutBinderTests
{
    private const string Folder = "tests/Inputs/WithoutBinder/";
    private const string Make = "static object Make(string type) => Activator.CreateInstance(Type.GetType(type));";
    private const string Builder = "Make(\"System.Text.StringBuilder\")";
    private const string Big = "Make(\"System.Int128\")";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    [Trait(Speed.Name, Speed.Slow)]
    public async Task EveryFormOfOperationIsServedWithoutAWarning(bool specialize)
    {
        var project = Operations("Served.txt") with { Specialize = specialize };
        var plain = (project with { Stubs = false }).Run();

        Assert.All(plain, line => Assert.Contains(" gives ", line, StringComparison.Ordinal));
        Assert.Equal([], (await Warnings(project)).Select(warning => warning.ToString()));
        Outcomes.AssertSame(plain, project.Run());
    }

    [Fact]
    public async Task EachOperationThatMissesHasAWarning()
    {
        var project = Operations("Warned.txt");
        var plain = (project with { Stubs = false }).Run();
        var warned = (await Warnings(project))
            .Select(warning => warning.Location.GetLineSpan())
            .Where(place => place.Path == "File0.cs")
            .Select(place => place.StartLinePosition.Line)
            .Distinct();

        Assert.All(plain, line => Assert.Contains(" gives ", line, StringComparison.Ordinal));
        Assert.All(project.Run(), line => Assert.EndsWith(Outcomes.Miss, line, StringComparison.Ordinal));
        Assert.Equal(Enumerable.Range(0, plain.Count), warned);
    }

    [Theory]
    [InlineData($"((dynamic){Builder}).Capacity", "System.Text.StringBuilder", "Version")]
    [InlineData($"((dynamic){Builder}).Append('a').Length", "System.Text.StringBuilder", "System.Text.Json.Nodes.JsonArray")]
    [InlineData($"(long)(dynamic){Big}", "Int128", "Uri")]
    [InlineData($"-(dynamic){Big}", "Int128", "string")]
    [InlineData("(dynamic)Make(\"System.Int64\") * 2", "long", "string")]
    [InlineData($"Math.Abs((dynamic)Make(\"System.Int64\"))", "long", "Uri")]
    [InlineData($"Int128.Abs((dynamic){Big})", "Int128", "Uri")]
    [InlineData(
        "((dynamic)typeof(string).GetMember(\"Length\")[0]).GetValue(\"abc\")",
        "System.Reflection.PropertyInfo",
        "System.Reflection.EventInfo"
    )]
    [InlineData(
        "(bool)(dynamic)System.Xml.Linq.XDocument.Parse(\"<a>true</a>\").FirstNode",
        "System.Xml.Linq.XElement",
        "System.Xml.Linq.XText"
    )]
    [InlineData("((dynamic)Array.CreateInstance(Type.GetType(\"System.Guid\"), 1))[0]", "Guid[]", "Uri")]
    [InlineData("((dynamic)typeof(object)).IsAssignableFrom(typeof(string))", "System.Reflection.TypeInfo", "Type")]
    [InlineData("Tuple.Create((dynamic)Make(\"System.IO.MemoryStream\")).ToString()", "MemoryStream", "Stream")]
    [Trait(Speed.Name, Speed.Slow)]
    public async Task ANamedReceiverSilencesAWarningOnlyWhereItIsServed(string operation, string right, string wrong)
    {
        TestProject Naming(string type) => Application($"[assembly: LikeTypes.Receivers(typeof({type}))]", Make, operation);

        Assert.Contains("Receivers", Message((await Warnings(Naming(wrong)))[..1]), StringComparison.Ordinal);
        await AssertServedAsync(Naming(right));
    }

    [Fact]
    public async Task ALikeTypeOrANamedReceiverThatBindsItselfIsReported()
    {
        const string Row =
            "public class Row : System.Dynamic.IDynamicMetaObjectProvider { public int Id; "
            + "public System.Dynamic.DynamicMetaObject GetMetaObject(System.Linq.Expressions.Expression self) => new(self, System.Dynamic.BindingRestrictions.Empty, this); }";
        var liked = Application(
            "",
            $"{Make} {Row} static object Read([LikeTypes.Like<Row>] dynamic row) => row.Id;",
            "Read(Make(\"Program+Row\"))"
        );
        var named = Application("[assembly: LikeTypes.Receivers(typeof(Program.Row))]", Make + Row, "((dynamic)Make(\"Program+Row\")).Id");

        Assert.Contains("cast the value to 'object' and then to its own type", Message(await Warnings(liked)), StringComparison.Ordinal);
        Assert.NotEmpty(await Warnings(named));
    }

    [Theory]
    [InlineData("static object Read([LikeTypes.Like<System.Text.StringBuilder>] dynamic text) => text.Capacity;", $"Read({Builder})")]
    [InlineData(
        """
            static object Load() => System.Text.Json.JsonSerializer.Deserialize<System.Dynamic.ExpandoObject>("{}");
            static object Show([LikeTypes.Like<Guid>] dynamic id) => id.ToString("N");
            """,
        "Show(Make(\"System.Guid\"))"
    )]
    [InlineData("", $"((System.Text.StringBuilder)(object)(dynamic){Builder}).Capacity")]
    [InlineData(
        "class Box<T> { public int Put(int n) => n; public override string ToString() => Outside(this, 1); } static string Outside([LikeTypes.Like<Box<Guid>>] dynamic box, dynamic n) => $\"{box.Put(n)}\";",
        "Make(\"Program+Box`1[System.Guid]\").ToString()"
    )]
    public Task TheOtherRemediesWork(string members, string operation) => AssertServedAsync(Application("", Make + members, operation));

    [Fact]
    public async Task GenericCodeThatOnlyReflectionInstantiatesIsNotToldToBecomeInternal()
    {
        var project = Application("", "class Box<T> { int Put(int n) => n; public object Go() => Put((dynamic)1); }", "0");

        Assert.EndsWith(
            "find no stub; move the operation to code that is not generic, and pass its operands as dynamic",
            Message(await Warnings(project)),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task AGenericMethodThatReflectionLooksUpIsReportedThoughItIsCalledToo() =>
        Assert.NotEmpty(
            await Warnings(
                Application(
                    "",
                    "public static T Twice<T>(T item) => (dynamic)item + item;",
                    """Twice(1) + "" + typeof(Program).GetMethod("Twice").MakeGenericMethod(typeof(TimeSpan)).Invoke(null, [TimeSpan.Zero])"""
                )
            )
        );

    [Theory]
    [InlineData("static object Run<A, B, C, D, E>() => new Walker<A, B, C, D, E>().Go(1);")]
    [InlineData("static object Run<A, B, C, D, E>() { return Local<E, D>(); object Local<X, Y>() => new Walker<A, B, C, Y, X>().Go(1); }")]
    [InlineData(
        "static object Run<A, B, C, D, E>() => Outer<A, B>.Make<C, D, E>(); class Outer<A, B> { public static object Make<C, D, E>() => new Walker<A, B, C, D, E>().Go(1); }"
    )]
    [InlineData(
        """
            static object Run<A, B, C, D, E>() => ((Base<A, B>)new Sub<A, B>()).Make<C, D, E>();
            abstract class Base<A, B> { public abstract object Make<C, D, E>(); }
            class Sub<A, B> : Base<A, B> { public override object Make<C, D, E>() => new Walker<A, B, C, D, E>().Go(1); }
            """
    )]
    public async Task TypeArgumentsAreKeptAsTheProgramGivesThem(string run)
    {
        const string Walker = """
            class Walker<A, B, C, D, E>
            {
                public string Walk(int number) => "int";
                public string Walk(string text) => "string";
                public object Go(dynamic value) => Walk(value);
            }
            """;
        string[] types = ["bool", "int", "string"];
        var calls = types.Select(type => $"Run<{string.Join(", ", Enumerable.Repeat(type, 5))}>()");
        var project = Application("", Walker + run, $"string.Concat({string.Join(", ", calls)})");

        await AssertServedAsync(project);
        Assert.Equal(types.Length, project.GeneratedCode().Split("new Stubs().Call_Walk").Length - 1);
    }

    [Fact]
    public async Task UnderPublishAotAProgramIsWarnedAndKeepsTheBinderOnTheJit()
    {
        var project = Application("", Make, $"((dynamic){Builder}).Capacity") with { RuntimeBinder = true, PublishAot = true };

        Assert.Single(await Warnings(project));
        Assert.EndsWith("gives <Int32 16>", Assert.Single(project.Run()), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("[LikeTypes.VarDyn] public object Read() => ((dynamic)AppContext.GetData(\"a\")).Major;", false, true)]
    [InlineData(
        "[LikeTypes.VarDyn] public object Read() => ((dynamic)\"a\").Length; public object Plain(dynamic any) => any.Major;",
        false,
        true
    )]
    [InlineData("public object Read([LikeTypes.Like<Version>] dynamic version) => version.Major;", false, false)]
    [InlineData("[LikeTypes.VarDyn] public object Read() => ((dynamic)AppContext.GetData(\"a\")).Major;", true, false)]
    public async Task AnApplicationIsWarnedOfALibraryWhoseOwnBuildDidNotWarn(string members, bool wasWarned, bool isExpected)
    {
        var library = new TestProject($"public class Settings {{ {members} }}") { Name = "Library", PublishAot = wasWarned };
        var application = Application("", "", "0") with { References = [library.AsReference()] };
        var warnings = await Warnings(application);

        Assert.Equal(isExpected ? ["'Library' has"] : [], warnings.Select(warning => Message([warning])[..13]));
        Assert.Empty(await Warnings(application with { RuntimeBinder = true }));
    }

    /// <summary>Each operation is on its own line and in its own class, so that it shares no other's stub.</summary>
    private static TestProject Operations(string file)
    {
        const string Values =
            """dynamic one = 1, text = "t", yes = true, node = JsonNode.Parse("{\"title\":\"Emma\"}"); MemberInfo member = typeof(string).GetProperty("Length");""";
        var lines = Repository.Read(Folder + file).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var classes = lines.Select(
            (line, i) => $"static class Case{i} {{ public static void Run() {{ {Values} Probe.Value(() => {line}); }} }}"
        );
        var program =
            $"public static class Program {{ public static void Run() {{ {string.Concat(lines.Select((_, i) => $"Case{i}.Run(); "))} }} }}";
        return new(string.Join('\n', classes), Repository.Read(Folder + "Types.cs"), program)
        {
            RuntimeBinder = false,
            IsApplication = true,
        };
    }

    [Theory]
    [InlineData("\"text\" + Value", null, false)]
    [InlineData("(dynamic)new object() != Value", null, false)]
    [InlineData("1 + Value", "Leaf", true)]
    [InlineData("1 + Value", "Node", true)]
    [InlineData("\"text\" + Value", "Node", true)]
    public async Task ASelfBindingObjectOnTheRightOfAnOperatorIsServedOrWarnedOf(string operation, string? converting, bool misses)
    {
        string Conversion(string type) => type == converting ? $"public static implicit operator int({type} value) => 1;" : "";
        var library = new TestProject(
            $$"""
            public abstract class Node : System.Dynamic.DynamicObject { public static Node Make() => new Leaf(); {{Conversion("Node")}} }
            public sealed class Leaf : Node { {{Conversion("Leaf")}} }
            """
        )
        {
            Name = "Library",
        };
        var project = Application("", "static dynamic Value => Node.Make();", operation);

        var warnings = await Warnings(project with { References = [library.AsReference()] });

        Assert.Contains(" gives ", Assert.Single((project with { Stubs = false }).Run(library)), StringComparison.Ordinal);
        Assert.Equal(misses, Assert.Single(project.Run(library)).EndsWith(Outcomes.Miss, StringComparison.Ordinal));
        Assert.Equal(misses, warnings.Count > 0);
    }

    private static TestProject Application(string attributes, string members, string operation) =>
        new(
            $$"""
            [assembly: LikeTypes.VarDyn] {{attributes}}
            public static class Program
            {
                {{members}}
                public static void Run() => Probe.Value(() => {{operation}});
            }
            """
        )
        {
            RuntimeBinder = false,
            IsApplication = true,
        };

    private static async Task AssertServedAsync(TestProject project)
    {
        var plain = (project with { Stubs = false }).Run();

        Assert.Contains(" gives ", Assert.Single(plain), StringComparison.Ordinal);
        Assert.Empty(await Warnings(project));
        Assert.Equal(plain, project.Run());
    }

    private static string Message(List<Diagnostic> warnings) => Assert.Single(warnings).GetMessage(CultureInfo.InvariantCulture);

    private static async Task<List<Diagnostic>> Warnings(TestProject project) =>
        [
            .. (await project.WithProbe().AnalyzeAsync()).Where(diagnostic =>
                diagnostic is { Id: "LIKE301", Severity: DiagnosticSeverity.Warning }
            ),
        ];
}

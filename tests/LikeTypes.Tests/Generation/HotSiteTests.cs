using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Generation;

/// <summary>A site that makes many slow calls gets the runtime binder's rule in front of its stub. No result may change by that.</summary>
public class HotSiteTests
{
    private const string Types = """
        using System.Dynamic;
        using System.Linq.Expressions;
        [assembly: LikeTypes.VarDyn]
        public interface INamed { string Name { get; } }
        public class Explicit : INamed { string INamed.Name => "explicit"; }
        public class Bag : DynamicObject { public override bool TryGetMember(GetMemberBinder binder, out object result) { result = binder.Name; return true; } }
        public struct Counter { public int Count; public int Next() => ++Count; }
        public class Row : IDynamicMetaObjectProvider
        {
            public static int Binds;
            public DynamicMetaObject GetMetaObject(Expression self) => new Meta(self, this);
            class Meta(Expression self, Row row) : DynamicMetaObject(self, BindingRestrictions.Empty, row)
            {
                public override DynamicMetaObject BindGetMember(GetMemberBinder binder) =>
                    new(Expression.Constant(++Binds, typeof(object)), BindingRestrictions.GetTypeRestriction(Expression, typeof(Row)));
            }
        }
        public class PerInstance : IDynamicMetaObjectProvider
        {
            static int s_binds;
            public DynamicMetaObject GetMetaObject(Expression self) => new Meta(self, this);
            class Meta(Expression self, PerInstance one) : DynamicMetaObject(self, BindingRestrictions.Empty, one)
            {
                public override DynamicMetaObject BindGetMember(GetMemberBinder binder) =>
                    new(Expression.Constant(++s_binds, typeof(object)), BindingRestrictions.GetInstanceRestriction(Expression, Value));
            }
        }
        public static class Values
        {
            // Through a collection that the generator does not follow, so that the stubs have no cases for them.
            public static dynamic Unseen(object value) => new System.Collections.ArrayList { value }[0];
            public static dynamic Expando(string name) { var made = new ExpandoObject(); made.TryAdd(name, 0); made.TryAdd("Name", name); return made; }
            public static string Caller() => new System.Diagnostics.StackTrace().GetFrames().Any(frame => frame.GetMethod()?.DeclaringType?.Name == "Stubs") ? "stub" : "rule";
        }
        """;

    [Theory]
    [InlineData("a * b", "3L, 1.5", "2, 3", "null, 1", "\"x\", 1", "2m, 3")]
    [InlineData("checked(a + b)", "1L, 2L", "long.MaxValue, 1L", "\"x\", 1")]
    [InlineData("(int)a", "1.5, 0", "DayOfWeek.Friday, 0", "\"x\", 0")]
    [InlineData("a.Name", "Expando(\"x\"), 0", "Expando(\"y\"), 0", "new Bag(), 0", "null, 0")]
    [InlineData("a.Name", "new Bag(), 0", "typeof(int), 0")]
    [InlineData("a.Name", "new Row(), 0", "Expando(\"x\"), 0")]
    [InlineData("a.Name", "new PerInstance(), 0", "new PerInstance(), 0", "new Row(), 0")]
    [InlineData("a.Next()", "new Counter(), 0", "new Random(1), 0")]
    [InlineData("Math.Max(a, b)", "1L, 2", "1.5, 2")]
    public void AHotSiteGivesWhatPlainDynamicGives(string operation, string hot, params string[] others)
    {
        string Pair(string operands) => $"Use({string.Join(", ", operands.Split(", ").Select(operand => $"Unseen({operand})"))})";
        var project = new TestProject(
            Types,
            $$"""
            using static Values;
            public static class Program
            {
                static object Operate(dynamic a, dynamic b) => {{operation}};
                static void Use(object a, object b)
                {
                    Probe.Value(() => Operate(a, b));
                    if (Probe.Lines[^1].Contains(" gives "))
                        Probe.Value(() => Enumerable.Range(0, 100_000).Select(_ => Operate(a, b)).Distinct().Take(100_000).Last());
                }
                public static void Run() { {{string.Concat(others.Prepend(hot).Append(hot).Select(operands => Pair(operands) + "; "))}} }
            }
            """.Replace("Use(Unseen", "Use((object)Unseen", StringComparison.Ordinal).Replace(
                ", Unseen",
                ", (object)Unseen",
                StringComparison.Ordinal
            )
        );

        Outcomes.AssertSame((project with { Stubs = false }).Run(), project.Optimized().Run());
    }

    [Theory]
    [InlineData(true, "rule")]
    [InlineData(false, "stub")]
    public void OnlyASiteThatHasTheBinderLeavesItsSlowStub(bool runtimeBinder, string expected)
    {
        var project = new TestProject(
            Types,
            """
            public class Job { public bool Looks; public string Work() => Looks ? Values.Caller() : ""; }
            public static class Program
            {
                static string Work(dynamic job) => job.Work();
                public static void Run()
                {
                    Probe.Lines.Add(Work(new Job { Looks = true }));
                    for (var i = 0; i < 20_000; i++)
                        Work(new Job());
                    Probe.Lines.Add(Work(new Job { Looks = true }));
                }
            }
            """
        )
        {
            RuntimeBinder = runtimeBinder,
        };

        Assert.Equal(["stub", expected], project.Run());
    }

    [Fact]
    public void AHotSiteStillServesAnExplicitImplementationAsItsLikeType() =>
        Assert.Equal(
            ["explicit"],
            new TestProject(
                Types,
                """
                public static class Program
                {
                    static string NameOf([LikeTypes.Like<INamed>] dynamic named) => named.Name;
                    public static void Run() => Probe.Lines.AddRange(Enumerable.Range(0, 20_000).Select(_ => NameOf(new Explicit())).Distinct());
                }
                """
            ).Run()
        );
}

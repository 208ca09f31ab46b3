using System.Runtime.CompilerServices;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Binding;

/// <summary>Remembered verdicts are shared where the question is the same, and only there.</summary>
public class BinderCacheTests
{
    private const string Source = """
        public class Target
        {
            public byte Small(byte value) => value;
            public DayOfWeek Day(DayOfWeek value) => value;
            public T Same<T>(T value) => value;
            public string Pick(object value) => "";
            private int Pick(int value) => 0;
        }

        public class Other
        {
            public List<object> Objects;
            public List<dynamic> Dynamics;
            public (int A, int B) First;
            public (int X, int Y) Second;
        }
        """;

    private readonly Conversions _conversions = new(new TestProject(Source).Compile());

    [Fact]
    public void AConstantCountsByTheTypesThatItFits()
    {
        var binder = BinderIn("Other");

        Assert.Same(Call(binder, "Small", Constant(1)), Call(binder, "Small", Constant(2)));
        Assert.IsType<Bound>(Call(binder, "Small", Constant(255)));
        Assert.IsType<Failed>(Call(binder, "Small", Constant(256)));
        Assert.IsType<Failed>(Call(binder, "Small", Constant(null)));
        Assert.IsType<Bound>(Call(binder, "Day", Constant(0)));
        Assert.IsType<Failed>(Call(binder, "Day", Constant(1)));
    }

    [Fact]
    public void TypesThatAreOneAtRunTimeKeepTheirOwnSpelling()
    {
        var binder = BinderIn("Other");
        foreach (var field in TypeNamed("Other").GetMembers().OfType<IFieldSymbol>())
        {
            var result = Assert.IsType<Bound>(Call(binder, "Same", Operand.Of(field.Type))).Type;
            Assert.Equal(field.Type.ToDisplayString(), result.ToDisplayString());
        }
    }

    [Fact]
    public void ClassesShareAResolutionOnlyIfTheySeeTheSameOverloads()
    {
        var inside = BinderIn("Target");
        var outside = BinderIn("Other");

        Assert.Same(Call(inside, "Small", Constant(1)), Call(outside, "Small", Constant(1)));
        Assert.Equal(SpecialType.System_Int32, Assert.IsType<Bound>(Call(inside, "Pick", Constant(1))).Type.SpecialType);
        Assert.Equal(SpecialType.System_String, Assert.IsType<Bound>(Call(outside, "Pick", Constant(1))).Type.SpecialType);
    }

    [Fact]
    public void NoCacheKeepsACompilationAlive()
    {
        var compilation = BindInAnotherCompilation();
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect();

        Assert.False(compilation.IsAlive);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference BindInAnotherCompilation()
    {
        var other = new BinderCacheTests();
        other.Call(other.BinderIn("Other"), "Same", Operand.Of(other.TypeNamed("Other")));
        Assert.False(other.TypeNamed("Target").BindsItself());
        return new(other._conversions.Compilation);
    }

    private Verdict Call(ActionBinder binder, string name, Operand argument) =>
        binder.Bind(new DynamicAction.Call(name, [], IsResultUsed: true, CallForm.OnObject), Operand.Of(TypeNamed("Target")), argument);

    private Operand Constant(int? value) => Operand.Of(TypeNamed("System.Int32")) with { Constant = value };

    private ActionBinder BinderIn(string type) => new(new(_conversions, TypeNamed(type)), new(_conversions));

    private INamedTypeSymbol TypeNamed(string name) => _conversions.Compilation.GetTypeByMetadataName(name);
}

using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Binding;

public class ConversionOperatorTests
{
    // The runtime takes a ulong[] for a long[], and C# has no cast between them.
    private const string ArraysOfOneSize = """
        [assembly: LikeTypes.Dyn]

        public struct Unsigned { public static implicit operator ulong[](Unsigned value) => new ulong[] { 0 }; }
        public struct Days { public static implicit operator DayOfWeek[](Days value) => new[] { DayOfWeek.Sunday }; }
        public struct Cast { public static explicit operator ulong[](Cast value) => new ulong[] { 0 }; }
        public class Taker { public static implicit operator Taker(long[] values) => new Taker(); }

        public class Reader
        {
            public string Longs(long[] values) => values.GetType().Name;
            public string Ints(int[] values) => values.GetType().Name;
            public string Take(Taker taker) => "taken";
        }

        public static class Program
        {
            public static void Run()
            {
                dynamic array = new[] { 7 }, reader = new Reader();
                foreach (dynamic value in new object[] { new Unsigned(), new Days(), new Cast(), new ulong[1] })
                {
                    Probe.Value(() => array.GetValue(value));
                    Probe.Value(() => reader.Longs(value));
                    Probe.Value(() => reader.Ints(value));
                    Probe.Value(() => reader.Take(value));
                    Probe.Value(() => { long[] longs = value; return longs; });
                    Probe.Value(() => (long[])value);
                    Probe.Value(() => (int[])value);
                    Probe.Value(() => (Taker)value);
                }
            }
        }
        """;

    [Fact]
    public void AnOperatorOnAnArrayOfAnotherIntegerTypeDoesWhatPlainDynamicDoes()
    {
        var project = new TestProject(ArraysOfOneSize);
        var plain = (project with { Stubs = false }).Run();

        Outcomes.AssertSame(plain, project.Run());
        Outcomes.AssertSame(plain, (project with { RuntimeBinder = false }).Run(), mayMiss: true);
    }
}

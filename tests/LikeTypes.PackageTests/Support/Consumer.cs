namespace LikeTypes.PackageTests.Support;

/// <summary>A user's program, in C# 7.3.</summary>
internal static class Consumer
{
    public const string Source = """
        using System;
        using LikeTypes;

        public class Point { public int X { get; set; } public void Move(int by) => X += by; }
        public class Cursor
        {
            public static bool IsCalledByStub;
            public int X;

            public void Move(long by)
            {
                X += 10 * (int)by;
                IsCalledByStub = new System.Diagnostics.StackFrame(1).GetMethod()?.DeclaringType?.Name == "Stubs";
            }
        }

        public static class Program
        {
            public static void Main()
            {
                Console.WriteLine("moved to " + Nudge(new Point()) + " and " + Nudge(new Cursor()));
                Console.WriteLine(Cursor.IsCalledByStub ? "by stubs" : "by the binder");
            }

            private static int Nudge([Like(typeof(Point))] dynamic p)
            {
                p.Move(2);
                return p.X;
            }
        }
        """;

    /// <summary>A program in C# 11 that says whether a typed copy ran.</summary>
    public const string Specializable = """
        [assembly: LikeTypes.VarDyn]

        public static class Program
        {
            public static void Main() => System.Console.WriteLine((string)Twice(21));

            [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
            private static dynamic Twice(dynamic number) => number * 2 + " in " + Caller();

            [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
            internal static string Caller() => new System.Diagnostics.StackFrame(1).GetMethod().Name;

            private static dynamic Unused(dynamic number) => number * 2;
        }
        """;

    public const string ByCopy = "42 in Twice_Int32\n";

    public const string Moved = "moved to 2 and 20\n";

    public static string WithTypo => Source.Replace("p.Move(", "p.Mvoe(", StringComparison.Ordinal);
}

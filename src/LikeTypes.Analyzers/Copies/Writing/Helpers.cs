using LikeTypes.Analyzers.Stubs.Code;

namespace LikeTypes.Analyzers.Copies.Writing;

/// <summary>The small methods of the class of stubs that do what no C# expression can. The JIT inlines them.</summary>
internal static class Helpers
{
    private const string Inlined = "[MethodImpl(MethodImplOptions.AggressiveInlining)]\ninternal static";

    /// <summary>
    /// Keeps a loop able to see another thread's writes. The JIT cannot look into a call site, so on plain dynamic
    /// <c>while (!done) n += step;</c> reads <c>done</c> in each iteration. Without the site it would read it once, and spin for ever.
    /// A volatile store to the stack is one instruction, and shares no cache line. The JIT does hoist past a volatile read.
    /// </summary>
    public static Snippet Fence { get; } =
        new("Fence", $"{Inlined} void ", $"() {{ int own = 0; global::System.Threading.Volatile.Write(ref own, 0); }}");

    /// <summary>Gives a value, and declares a variable with it in the middle of an expression.</summary>
    public static Snippet Keep { get; } = new("Keep", $"{Inlined} T ", $"<T>(T value, out T kept) => kept = value;");

    /// <summary>Gives the value that a variable had before the store that is its second argument.</summary>
    public static Snippet First { get; } = new("First", $"{Inlined} T ", $"<T>(T first, T second) => first;");

    /// <summary>Returns its argument, which the compiler then no longer treats as a constant.</summary>
    public static Snippet Variable { get; } = new("Variable", $"{Inlined} T ", $"<T>(T value) => value;");
}

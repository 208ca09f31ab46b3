using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace LikeTypes.CompilerServices;

/// <summary>
/// For generated code only: whether a tool measures the code coverage of an assembly. Typed copies are then not
/// called, because the tool would count the methods that they replace as never run.
/// </summary>
/// <typeparam name="TInAssembly">A type of that assembly.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Coverage<TInAssembly>
{
    /// <summary>A constant in optimized code, so that only the first call pays for the test.</summary>
    [SuppressMessage("Design", "CA1000", Justification = "Each assembly needs a field of its own.")]
    public static bool IsMeasured
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
#if NET
        get => RuntimeFeature.IsDynamicCodeSupported && Answer.Value;
#else
        get => Answer.Value;
#endif
    }

    // A class of its own, so that the initializer runs only when it is needed, and never under Native AOT.
    private static class Answer
    {
        public static readonly bool Value = CoverageTools.Measure(typeof(TInAssembly).Assembly);
    }
}

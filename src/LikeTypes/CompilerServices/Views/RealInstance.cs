using System.ComponentModel;
using System.Diagnostics;

namespace LikeTypes.CompilerServices;

/// <summary>For generated code only: serves the members of a view that <see langword="dynamic"/> cannot run.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[DebuggerNonUserCode]
public static class RealInstance
{
    /// <summary>The view's object as a real instance of the like type. It throws if that is something else.</summary>
    public static T Of<T>(Like<T> view, string member) =>
        view.Underlying switch
        {
            T real => real,
            null => throw ViewFailures.Empty(typeof(T), $"use '{member}'"),
            var other => throw ViewFailures.NotReal(typeof(T), member, other),
        };
}

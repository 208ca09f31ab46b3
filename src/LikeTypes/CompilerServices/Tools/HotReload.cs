using System.ComponentModel;

namespace LikeTypes.CompilerServices;

/// <summary>
/// For generated code only: keeps stubs out of a program that can be edited while it runs. A site keeps its stub through
/// an edit, and the stub's cases would then describe classes that have changed.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class HotReload
{
#if NET
    private static bool MayEdit => System.Reflection.Metadata.MetadataUpdater.IsSupported;
#else
    private static bool MayEdit => System.Diagnostics.Debugger.IsAttached;
#endif

    /// <summary>
    /// The stub of an unoptimized build. Under <c>dotnet watch</c> or a debugger, it serves only a site that has no runtime binder.
    /// </summary>
    public static Stub? Editable(Stub? stub)
    {
        stub?.YieldsToRuntimeBinder = MayEdit;
        return stub;
    }
}

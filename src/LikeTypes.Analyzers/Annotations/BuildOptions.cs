using Microsoft.CodeAnalysis.Diagnostics;

namespace LikeTypes.Analyzers.Annotations;

/// <summary>Whether a program has the runtime binder for the operations that no stub serves.</summary>
internal enum BinderAccess
{
    Always,

    /// <summary>It is published with Native AOT, which has no binder, but may also run on the JIT.</summary>
    OnJitOnly,
    Never,
}

/// <summary>The project's MSBuild properties. The package's targets fill in their defaults.</summary>
internal sealed record BuildOptions(bool Stubs, BinderAccess Binder, bool Specialize)
{
    /// <summary>Whether an operation without a stub works wherever the program runs.</summary>
    public bool RuntimeBinder => Binder == BinderAccess.Always;

    /// <summary>Whether the trimmer removes the members that no code names.</summary>
    public bool IsTrimmed { get; init; }

    public static BuildOptions From(AnalyzerConfigOptionsProvider provider)
    {
        bool Is(string property, string wanted) =>
            provider.GlobalOptions.TryGetValue("build_property." + property, out var value)
            && string.Equals(value.Trim(), wanted, StringComparison.OrdinalIgnoreCase);

        var binder = BinderAccess.Always;
        if (Is("LikeTypesRuntimeBinder", "false"))
            binder = Is("LikeTypesForbidsRuntimeBinder", "true") ? BinderAccess.Never : BinderAccess.OnJitOnly;
        return new(Stubs: !Is("LikeTypesStubs", "false"), binder, Specialize: Is("LikeTypesSpecialize", "true"))
        {
            IsTrimmed = Is("PublishTrimmed", "true"),
        };
    }
}

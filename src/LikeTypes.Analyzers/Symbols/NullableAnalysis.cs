using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Symbols;

/// <summary>Roslyn's analysis of nullable references takes about as long as binding, and nothing that we generate depends on it.</summary>
internal static class NullableAnalysis
{
    /// <summary>The directive that spares a generated file the analysis. It needs C# 8.</summary>
    public const string Off = "#nullable disable warnings";

    /// <summary>Whether the compiler analyses files that do not say otherwise. It does so even for generated ones.</summary>
    public static bool IsOnIn(Compilation compilation) => compilation.Options.NullableContextOptions.WarningsEnabled();

    /// <summary>The same project with the same annotations, whose bodies are bound without the analysis.</summary>
    public static Compilation TurnedOffIn(Compilation compilation)
    {
        if (!IsOnIn(compilation) || compilation.Options is not CSharpCompilationOptions options)
            return compilation;
        return compilation.WithOptions(
            options.WithNullableContextOptions(options.NullableContextOptions & ~NullableContextOptions.Warnings)
        );
    }
}

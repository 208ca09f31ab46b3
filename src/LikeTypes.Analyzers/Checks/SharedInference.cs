using System.Runtime.CompilerServices;
using LikeTypes.Analyzers.Inference.Interpreter;

namespace LikeTypes.Analyzers.Checks;

/// <summary>
/// Lets the analyzers of one compilation share one model, so that each method is inferred once. It lives as long as the compilation.
/// </summary>
internal static class SharedInference
{
    private static readonly ConditionalWeakTable<Compilation, InferenceModel> Models = new();

    public static InferenceModel Of(Compilation compilation) => Models.GetValue(compilation, static key => new(new(key)));
}

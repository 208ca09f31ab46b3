using System.Runtime.CompilerServices;
using LikeTypes.Analyzers.Inference.Interpreter;

namespace LikeTypes.Analyzers.Checks;

/// <summary>Lets the analyzers of one compilation infer each method once between them. A model lives as long as its compilation.</summary>
internal static class SharedInference
{
    private static readonly ConditionalWeakTable<Compilation, InferenceModel> Models = new();

    public static InferenceModel Of(Compilation compilation) => Models.GetValue(compilation, static key => new(new(key)));
}

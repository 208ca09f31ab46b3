using LikeTypes.Analyzers.Inference.Interpreter;
using LikeTypes.Analyzers.Inference.Retyping;
using LikeTypes.Analyzers.LikeTyping;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Checks;

/// <summary>LIKE302: an inferred local that need not be dynamic.</summary>
internal static class ConcreteTypeCheck
{
    public static IEnumerable<Finding> Run(
        InferenceModel inference,
        List<IOperation> operations,
        BodyModel? body,
        CancellationToken cancellationToken
    )
    {
        if (body is null || !operations.Any(operation => DeclaresInferredLocal(operation, body)))
            yield break;

        var source = inference.Bodies.Of(body.Owner, operations[^1], operations, body, cancellationToken);
        if (source is null || inference.RootOf(source, cancellationToken) is not { IsAbandoned: false } root)
            yield break;

        foreach (var local in new ConcreteLocals(body, root.Values).All())
        {
            var name = local.Declaration.Variables[0].Identifier.ValueText;
            var finding = new Finding(Descriptors.OneTypeWouldDo, local.Declaration.Type, name, Display.Of(local.Type));
            yield return finding.With(FixProperties.Type, Display.AsSource(local.Type));
        }
    }

    private static bool DeclaresInferredLocal(IOperation operation, BodyModel body) =>
        operation is IVariableDeclaratorOperation declarator && body.Variables.Of(declarator.Symbol).IsInferred;
}

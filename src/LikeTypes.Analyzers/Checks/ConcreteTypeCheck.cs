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
        if (
            body is null
            || !operations.Any(operation =>
                operation is IVariableDeclaratorOperation declarator && body.Variables.Of(declarator.Symbol).IsInferred
            )
            || inference.Bodies.Of(body.Owner, operations[^1], operations, body, cancellationToken) is not { } source
            || inference.RootOf(source, cancellationToken) is not { IsAbandoned: false } root
        )
        {
            return [];
        }

        return new ConcreteLocals(body, root.Values)
            .All()
            .Select(local =>
                new Finding(
                    Descriptors.OneTypeWouldDo,
                    local.Declaration.Type,
                    local.Declaration.Variables[0].Identifier.ValueText,
                    Display.Of(local.Type)
                ).With(FixProperties.Type, Display.AsSource(local.Type))
            );
    }
}

using LikeTypes.Analyzers.Binding;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Operations;

/// <summary>An argument of a dynamic call, index or construction, or an operand of an operator or a conversion.</summary>
internal readonly record struct DynamicArgument(IOperation Value, string? Name = null, RefKind RefKind = RefKind.None);

/// <summary>
/// One operation that the runtime binder resolves. Like typing, inference and the search for sites all read this, so that each
/// takes Roslyn's operations apart in the same way. <see cref="DynamicOperations"/> makes it.
/// </summary>
/// <param name="Source">Roslyn's operation.</param>
/// <param name="Action">What is asked of the runtime binder.</param>
/// <param name="Receiver">The value that it acts on, dynamic or not; null if there is none, as in a static call.</param>
/// <param name="Arguments">The other operands, in the order written.</param>
internal sealed record DynamicOperation(
    IOperation Source,
    DynamicAction Action,
    IOperation? Receiver,
    ImmutableArray<DynamicArgument> Arguments
)
{
    /// <summary>In a call by name, the part before the parentheses.</summary>
    public IDynamicMemberReferenceOperation? Callee { get; init; }

    /// <summary>The operand of an action that has just one, such as a conversion or an await.</summary>
    public IOperation OnlyOperand => Receiver ?? Arguments[0].Value;

    /// <summary>The same call, among the candidates that the compiler has found for it.</summary>
    public DynamicAction.ChooseOverload Among(IReadOnlyList<FoundMember> candidates) =>
        Action is DynamicAction.Call call
            ? new(candidates, call.TypeArguments, call.IsResultUsed)
            : new(candidates, [], IsResultUsed: false);
}

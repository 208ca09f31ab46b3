using LikeTypes.Analyzers.Inference.Lattice;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>What a parameter receives: a value, or for <c>ref</c> and <c>out</c> an address.</summary>
internal sealed record Argument(PossibleTypes Value, IOperation? Operation);

/// <summary>A call of a method, an accessor or a constructor, however it was bound.</summary>
/// <param name="Site">The operation that makes it.</param>
/// <param name="Method">The method, with its type arguments.</param>
/// <param name="Receiver">Empty for a static method.</param>
/// <param name="Arguments">In the order of the parameters.</param>
internal sealed record Call(IOperation Site, IMethodSymbol Method, PossibleTypes Receiver, ImmutableArray<Argument> Arguments)
{
    /// <summary>Whether the receiver's class chooses among overrides.</summary>
    public bool IsVirtual { get; init; }

    public IOperation? ReceiverOperation { get; init; }

    public IEnumerable<PossibleTypes> Values => Arguments.Select(argument => argument.Value).Prepend(Receiver);
}

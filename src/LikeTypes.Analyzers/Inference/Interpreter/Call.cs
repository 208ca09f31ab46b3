using LikeTypes.Analyzers.Inference.Lattice;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>What a parameter receives: a value, or for <c>ref</c> and <c>out</c> an address.</summary>
internal sealed record CallArgument(PossibleTypes Value, IOperation? Operation);

/// <summary>A call of a method, an accessor or a constructor, however it was bound.</summary>
/// <param name="At">The operation that makes it.</param>
/// <param name="Method">The method, with its type arguments.</param>
/// <param name="Receiver">Empty for a static method.</param>
/// <param name="Arguments">In the order of the parameters.</param>
internal sealed record Call(IOperation At, IMethodSymbol Method, PossibleTypes Receiver, ImmutableArray<CallArgument> Arguments)
{
    /// <summary>Whether the receiver's class chooses among overrides.</summary>
    public bool IsVirtual { get; init; }

    public IOperation? ReceiverOperation { get; init; }

    /// <summary>The receiver, and then the arguments.</summary>
    public List<PossibleTypes> Values()
    {
        var values = new List<PossibleTypes>(1 + Arguments.Length) { Receiver };
        foreach (var argument in Arguments)
            values.Add(argument.Value);
        return values;
    }

    /// <summary>The expression that a parameter is given; null if the call does not spell one.</summary>
    public IOperation? OperationOf(int ordinal) => ordinal < Arguments.Length ? Arguments[ordinal].Operation : null;
}

using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>One write into a variable, or into an object that the variable holds.</summary>
/// <param name="Target">The root that changes: a variable, a member or a local function.</param>
/// <param name="Value">The code that decides the stored value.</param>
/// <param name="At">The operation that stores it.</param>
internal sealed record Store(ISymbol Target, IOperation Value, IOperation At)
{
    /// <summary>True for <c>order = …</c>, and false for <c>order.Id = …</c>.</summary>
    public bool ReplacesRoot => At is ISimpleAssignmentOperation assignment && Roots.NamedBy(assignment.Target) is not null;

    /// <summary>Whether the root loses what it held, or an element of that.</summary>
    public bool Drops => ReplacesRoot || At is IInvocationOperation { TargetMethod.Name: "Remove" or "RemoveAt" or "Clear" };
}

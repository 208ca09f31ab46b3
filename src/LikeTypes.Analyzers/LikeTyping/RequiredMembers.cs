using System.Collections.Concurrent;
using LikeTypes.Analyzers.Operations;

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>A member that a method uses on a parameter.</summary>
internal sealed record RequiredMember(string Name, Location Location);

/// <summary>Finds the members that a method uses on every path when a parameter is not null.</summary>
internal sealed class RequiredMembers(Compilation compilation)
{
    private readonly ConcurrentDictionary<ISymbol, ImmutableArray<RequiredMember>> _known = new(SymbolEqualityComparer.Default);

    public ImmutableArray<RequiredMember> Of(IParameterSymbol parameter, CancellationToken cancellationToken) =>
        _known.GetOrAdd(parameter.OriginalDefinition, definition => Find((IParameterSymbol)definition, cancellationToken));

    private ImmutableArray<RequiredMember> Find(IParameterSymbol parameter, CancellationToken cancellationToken)
    {
        var method = (IMethodSymbol)parameter.ContainingSymbol;
        method = method.PartialImplementationPart ?? method;
        var variable = method.Parameters[parameter.Ordinal];
        if (MethodBodies.Of(compilation, method, cancellationToken) is not { } body)
            return [];

        // An iterator's body may never run, and a parameter that is written may no longer hold the argument.
        bool SpoilsTheProof(IOperation operation) =>
            operation.Kind is OperationKind.YieldReturn or OperationKind.Invalid
            || (SymbolEqualityComparer.Default.Equals(operation.Variable(), variable) && operation.MayBeWritten());

        if (OperationFacts.InEvaluationOrder([body]).Any(SpoilsTheProof))
            return [];
        return MethodBodies.GraphOf(body, cancellationToken) is { } graph ? new ParameterPaths(graph, variable).RequiredMembers() : [];
    }
}

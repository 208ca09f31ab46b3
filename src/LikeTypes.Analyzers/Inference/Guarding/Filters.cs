using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>Finds the values that have passed a predicate, as all that comes out of <c>items.Where(HasPort)</c> has.</summary>
internal sealed class Filters
{
    // Calls and variables between a predicate and a read. It bounds the work for each read.
    private const int MaxSteps = 32;

    private readonly Stores _stores;
    private readonly bool _hasPredicates;

    // A lambda that is passed to a call gets its arguments from that call's receiver.
    private readonly Dictionary<ISymbol, IOperation> _sequences = new(SymbolEqualityComparer.Default);

    public Filters(IReadOnlyList<IOperation> operations, Stores stores)
    {
        (_stores, _hasPredicates) = (stores, operations.Any(TakesPredicate));
        foreach (var lambda in operations.OfType<IAnonymousFunctionOperation>())
        {
            if (lambda.Parent?.Parent is not IArgumentOperation { Parent: IInvocationOperation call } || SourceOf(call) is not { } sequence)
                continue;
            foreach (var parameter in lambda.Symbol.Parameters)
                _sequences[parameter] = sequence;
        }
    }

    public static bool TakesPredicate(IOperation operation) =>
        operation is IInvocationOperation call && call.TargetMethod.Parameters.Any(parameter => parameter.Type.Contains(IsPredicate));

    public bool Passed(IOperation value)
    {
        List<IOperation> sources = _hasPredicates ? [value] : [];
        for (var i = 0; i < sources.Count; i++)
        {
            if (TakesPredicate(sources[i]))
                return true;
            sources.AddRange(SourcesOf(sources[i]).Take(MaxSteps - sources.Count));
        }

        return false;
    }

    private static bool IsPredicate(ITypeSymbol type) =>
        type
            is INamedTypeSymbol { DelegateInvokeMethod: { ReturnType.SpecialType: SpecialType.System_Boolean, Parameters.IsEmpty: false } };

    private static IOperation? SourceOf(IOperation value) =>
        value switch
        {
            IInvocationOperation { TargetMethod.IsExtensionMethod: true, Instance: null, Arguments: [var first, ..] } => first.Value,
            ITranslatedQueryOperation query => query.Operation,
            _ => Roots.OwnerOf(value),
        };

    private IEnumerable<IOperation> SourcesOf(IOperation value)
    {
        if (value.Variable() is not { } variable)
            return SourceOf(value) is { } source ? [source] : [];
        return _sequences.TryGetValue(variable, out var sequence) ? [sequence] : _stores.Into(variable).Select(store => store.Value);
    }
}

using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>Finds the values that have passed a predicate, as all that comes out of <c>items.Where(HasPort)</c> has.</summary>
internal sealed class Filters
{
    // How many calls and variables may lie between a predicate and a read. It bounds the work for each read.
    private const int MaxSteps = 32;

    private readonly HashSet<IOperation> _filteringCalls;
    private readonly Stores _stores;

    // Maps a lambda's parameter to the receiver of the call that takes the lambda: in `items.Select(x => …)`, x comes from items.
    private readonly Dictionary<ISymbol, IOperation> _sequences = new(SymbolEqualityComparer.Default);

    /// <param name="operations">The operations of a body.</param>
    /// <param name="filteringCalls">Those of them that <see cref="TakesPredicate"/> accepts.</param>
    /// <param name="stores">The body's stores.</param>
    public Filters(IReadOnlyList<IOperation> operations, HashSet<IOperation> filteringCalls, Stores stores)
    {
        _filteringCalls = filteringCalls;
        _stores = stores;
        if (filteringCalls.Count == 0)
            return;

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

    /// <summary>Follows a value back through calls and variables, breadth first, to a call that takes a predicate.</summary>
    public bool HasPassedPredicate(IOperation value)
    {
        if (_filteringCalls.Count == 0)
            return false;

        List<IOperation> sources = [value];
        for (var i = 0; i < sources.Count; i++)
        {
            if (_filteringCalls.Contains(sources[i]))
                return true;
            sources.AddRange(SourcesOf(sources[i]).Take(MaxSteps - sources.Count));
        }

        return false;
    }

    private static bool IsPredicate(ITypeSymbol type) =>
        type.DelegateInvoke() is { ReturnType.SpecialType: SpecialType.System_Boolean, Parameters.IsEmpty: false };

    private static IOperation? SourceOf(IOperation value) =>
        value switch
        {
            IInvocationOperation { TargetMethod.IsExtensionMethod: true, Instance: null, Arguments: [var first, ..] } => first.Value,
            ITranslatedQueryOperation query => query.Operation,
            _ => Roots.OwnerOf(value),
        };

    private IEnumerable<IOperation> SourcesOf(IOperation value)
    {
        if (value.Variable() is { } variable)
            return _sequences.TryGetValue(variable, out var sequence) ? [sequence] : _stores.Into(variable).Select(store => store.Value);

        var source = SourceOf(value);
        return source is null ? [] : [source];
    }
}

using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>
/// Relates the roots of one body through its stores, in any order of its statements. A test <i>involves</i> every root that its outcome
/// is computed from: after <c>ok = Has(value, "Port")</c>, <c>if (ok)</c> involves <c>value</c>. The <i>sources</i> of a root are those
/// that may hold the same object, or one around it: after <c>item = order.First</c>, <c>order</c> is a source of <c>item</c>.
/// A test concerns a read if it involves one of the read's sources.
/// </summary>
/// <param name="body">The body.</param>
/// <param name="tracked">Tells through which types a dynamic value can travel.</param>
/// <param name="named">Tells which members the project's helpers use.</param>
/// <param name="stores">The body's stores.</param>
/// <param name="guardsOver">For a statement or an expression, the guards that decide whether its stores run.</param>
internal sealed class Dependencies(
    SourceBody body,
    TrackedTypes tracked,
    NamedMembers named,
    Stores stores,
    ILookup<IOperation, Guard> guardsOver
)
{
    // The nearest roots are kept. It bounds the work for each test in a method where all depends on all.
    private const int MaxRoots = 128;

    private readonly ExpressionRoots _expressions = new(body, tracked);
    private readonly Dictionary<ISymbol, List<ISymbol>> _inputs = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, List<ISymbol>> _directSources = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, List<ISymbol>> _sources = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, List<ISymbol>> _factories = new(SymbolEqualityComparer.Default);

    public List<ISymbol> InvolvedIn(IOperation test) => Closure(_expressions.MentionedIn(test), InputsOf);

    /// <summary>The root itself, and then its sources, the nearest first.</summary>
    public List<ISymbol> SourcesOf(ISymbol root) =>
        _sources.TryGetValue(root, out var known) ? known : Remember(_sources, root, Closure([root], DirectSourcesOf));

    /// <summary>The methods of the project whose result a dynamic variable is given.</summary>
    public List<ISymbol> FactoriesOf(ISymbol root) =>
        _factories.TryGetValue(root, out var known) ? known : Remember(_factories, root, FindFactories(root));

    private List<ISymbol> InputsOf(ISymbol root) =>
        _inputs.TryGetValue(root, out var known) ? known : Remember(_inputs, root, FindInputs(root));

    private List<ISymbol> DirectSourcesOf(ISymbol root) =>
        _directSources.TryGetValue(root, out var known) ? known : Remember(_directSources, root, FindDirectSources(root));

    private IEnumerable<ISymbol> FindFactories(ISymbol root)
    {
        if (!IsDynamicVariable(root))
            return [];
        return stores.Into(root).Select(store => Roots.Of(store.Value)).OfType<IMethodSymbol>().Where(tracked.IsOwn);
    }

    /// <summary>The roots that a root's value is computed from in one step. For a helper, those are the members that it names.</summary>
    private IEnumerable<ISymbol> FindInputs(ISymbol root)
    {
        var inputs = stores.Into(root).SelectMany(store => _expressions.MentionedIn(store.Value).Concat(Deciding(store)));

        // Two values are not related just because one method made both.
        if (IsDynamicVariable(root))
            inputs = inputs.Where(input => input is not IMethodSymbol);
        return inputs.Concat(named.By(root));
    }

    private IEnumerable<ISymbol> FindDirectSources(ISymbol root)
    {
        // A dynamic call may do anything with its arguments, but they do not become its receiver.
        foreach (var store in stores.Into(root).Where(store => store.At is not IDynamicInvocationOperation))
        {
            foreach (var source in _expressions.CarriedBy(store.Value).Concat(Deciding(store).Where(IsDynamicVariable)))
                yield return source;
        }

        foreach (var member in named.By(root).Where(member => tracked.Holds(member.ValueType())))
            yield return member;

        // A test of typeof(T) tells about every value of type T.
        if (root.ValueType() is ITypeParameterSymbol parameter)
            yield return parameter;
    }

    /// <summary>
    /// The roots that decide whether a store runs. After <c>if (value is string) isText = true;</c> the flag
    /// tells about the value.
    /// </summary>
    private IEnumerable<ISymbol> Deciding(Store store)
    {
        // A variable that is declared in a branch cannot be tested outside it.
        if (store.At is IVariableDeclaratorOperation or IForEachLoopOperation)
            return [];

        var guards = store.At.Ancestors().SelectMany(outer => guardsOver[outer]).Take(MaxRoots);
        return guards.SelectMany(guard => _expressions.MentionedIn(guard.Test));
    }

    private static bool IsDynamicVariable(ISymbol root) => root is not IMethodSymbol && root.ValueType().IsObjectOrDynamic();

    private static List<ISymbol> Remember(Dictionary<ISymbol, List<ISymbol>> table, ISymbol root, IEnumerable<ISymbol> related)
    {
        var nearest = related.Distinct(SymbolEqualityComparer.Default).Take(MaxRoots).ToList();
        table.Add(root, nearest);
        return nearest;
    }

    /// <summary>The first roots and all that they lead to, breadth first, until there are enough.</summary>
    private static List<ISymbol> Closure(List<ISymbol> first, Func<ISymbol, List<ISymbol>> next)
    {
        var seen = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        var found = first.FindAll(seen.Add);
        for (var i = 0; i < found.Count && found.Count < MaxRoots; i++)
        {
            foreach (var root in next(found[i]))
            {
                if (seen.Add(root))
                    found.Add(root);
            }
        }

        return found;
    }
}

using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>
/// Works out how the roots of one body (see <see cref="Roots"/>) depend on each other through its stores, ignoring the order of statements.
/// A test <i>involves</i> every root that its outcome is computed from: after <c>ok = Has(value, "Port")</c>, <c>if (ok)</c> involves
/// <c>value</c>. The <i>sources</i> of a root are the roots that may hold the same object, or one that contains it: after
/// <c>item = order.First</c>, <c>order</c> is a source of <c>item</c>. A test concerns a read if it involves one of the read's sources.
/// </summary>
/// <param name="body">The body.</param>
/// <param name="tracked">Knows the types through which a dynamic value can travel.</param>
/// <param name="named">Knows which members the project's helpers use.</param>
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
    // Only the nearest roots are kept. That bounds the work for each test in a method where every variable depends on every other.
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

    /// <summary>The methods of the project whose results are assigned to a dynamic variable.</summary>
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
        return stores.Into(root).Select(store => Roots.Of(store.Value)).OfType<IMethodSymbol>().Where(tracked.IsInProject);
    }

    /// <summary>The roots that a root's value is computed from in one step. For a helper, those are the members that it names.</summary>
    private IEnumerable<ISymbol> FindInputs(ISymbol root)
    {
        var inputs = stores.Into(root).SelectMany(store => _expressions.MentionedIn(store.Value).Concat(RootsDeciding(store)));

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
            foreach (var source in _expressions.CarriedBy(store.Value).Concat(RootsDeciding(store).Where(IsDynamicVariable)))
                yield return source;
        }

        foreach (var member in named.By(root).Where(member => tracked.Holds(member.ValueType())))
            yield return member;

        // A test of typeof(T) reveals the type of every value of type T.
        if (root.ValueType() is ITypeParameterSymbol parameter)
            yield return parameter;
    }

    /// <summary>
    /// The roots that decide whether a store runs. After <c>if (value is string) isText = true;</c> a test of <c>isText</c> is a test of
    /// <c>value</c>.
    /// </summary>
    private IEnumerable<ISymbol> RootsDeciding(Store store)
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

    /// <summary>
    /// The roots in <paramref name="first"/> and all that they lead to, breadth first, up to about <see cref="MaxRoots"/>.
    /// </summary>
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

using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>The stores of one body, by the root that they change.</summary>
internal sealed class Stores
{
    private readonly ILookup<ISymbol, Store> _byTarget;

    // Both are filled for a root when it is first asked about.
    private readonly Dictionary<ISymbol, SpanIndex<Store>> _replacements = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, SpanIndex<Store>> _drops = new(SymbolEqualityComparer.Default);

    public Stores(SourceBody body, NamedMembers named)
    {
        var stores = new List<Store>();
        foreach (var operation in body.Operations)
            AddWrittenAt(operation, stores);

        var sideEffects = new SideEffects(body.Written, named, stores);
        foreach (var operation in body.Operations)
            stores.AddRange(sideEffects.Of(operation));

        _byTarget = stores.ToLookup<Store, ISymbol>(store => store.Target, SymbolEqualityComparer.Default);
    }

    public IEnumerable<Store> Into(ISymbol root) => _byTarget[root];

    /// <summary>Whether a store that starts in the text makes the root lose what it held, or an element of that.</summary>
    public bool Drops(ISymbol root, TextSpan within)
    {
        if (!_drops.TryGetValue(root, out var drops))
        {
            drops = _drops[root] = new();
            foreach (var store in Into(root).Where(store => store.Drops))
                drops.Add(store.At.Syntax.Span, store);
        }

        return drops.AnyStartsIn(within);
    }

    /// <summary>The last position at which a root is given a new value on every way to a read; -1 if there is none.</summary>
    public int LastReplacement(ISymbol root, IOperation read)
    {
        if (!_replacements.TryGetValue(root, out var replacements))
        {
            replacements = _replacements[root] = new();
            foreach (var store in Into(root))
                replacements.Add(AlwaysAfter(store), store);
        }

        var lastStore = replacements.At(read.Syntax.SpanStart).Select(entry => entry.Span.Start).DefaultIfEmpty(-1).First();
        return Math.Max(DeclarationBefore(root, read), lastStore);
    }

    /// <summary>The position at which a local or a parameter is declared, if that is before the read; else -1.</summary>
    private static int DeclarationBefore(ISymbol root, IOperation read)
    {
        if (root is not (ILocalSymbol or IParameterSymbol) || root.Locations is not [var place])
            return -1;

        var isBefore = place.SourceTree == read.Syntax.SyntaxTree && place.SourceSpan.Start <= read.Syntax.SpanStart;
        return isBefore ? place.SourceSpan.Start : -1;
    }

    /// <summary>The text that runs only after a store has replaced the root: the rest of its block. It is empty for other stores.</summary>
    private static TextSpan AlwaysAfter(Store store)
    {
        var end = store.At.Syntax.Span.End;
        if (store.At is IVariableDeclaratorOperation)
            return TextSpan.FromBounds(end, int.MaxValue);

        var statement = store.ReplacesRoot ? store.At.Syntax.Parent as ExpressionStatementSyntax : null;
        return statement?.Parent switch
        {
            GlobalStatementSyntax => TextSpan.FromBounds(end, int.MaxValue),
            BlockSyntax or SwitchSectionSyntax => TextSpan.FromBounds(end, statement.Parent.Span.End),
            _ => new(end, length: 0),
        };
    }

    private static void AddWrittenAt(IOperation at, List<Store> stores)
    {
        var (targets, value) = Describe(at);
        if (value is null)
            return;

        foreach (var target in targets)
        {
            if (target is not null)
                stores.Add(new(target, value, at));
        }
    }

    private static (IEnumerable<ISymbol?> Targets, IOperation? Value) Describe(IOperation at) =>
        at switch
        {
            IVariableDeclaratorOperation declarator => ([declarator.Symbol], declarator.GetVariableInitializer()?.Value),
            ILocalFunctionOperation function => ([function.Symbol], function.Body),
            IAssignmentOperation assignment => (Assigned(assignment.Target), assignment.Value),
            IIncrementOrDecrementOperation step => ([Roots.Of(step.Target)], step.Target),
            IForEachLoopOperation loop => (loop.Locals, loop.Collection),
            IIsPatternOperation match => (Declared(match.Pattern), match.Value),
            IPatternCaseClauseOperation { Parent.Parent: ISwitchOperation choice } clause => (Declared(clause.Pattern), choice.Value),
            ISwitchExpressionArmOperation { Parent: ISwitchExpressionOperation choice } arm => (Declared(arm.Pattern), choice.Value),
            IInvocationOperation or IDynamicInvocationOperation => (Changed(at), at),
            _ => ([], null),
        };

    private static IEnumerable<ISymbol?> Assigned(IOperation target) =>
        target is ITupleOperation or IDeclarationExpressionOperation
            ? target.DescendantsAndSelf().Select(Roots.NamedBy)
            : [Roots.Of(target)];

    private static IEnumerable<ISymbol?> Declared(IPatternOperation pattern) => pattern.DescendantsAndSelf().Select(DeclaredBy);

    private static ISymbol? DeclaredBy(IOperation pattern) =>
        (pattern as IDeclarationPatternOperation)?.DeclaredSymbol ?? (pattern as IRecursivePatternOperation)?.DeclaredSymbol;

    /// <summary>The roots that a call may change: those passed by reference and, if the call's result is not used, its receiver.</summary>
    private static IEnumerable<ISymbol?> Changed(IOperation call)
    {
        var changed = PassedByReference(call);
        if (!call.IsResultUsed())
            changed = changed.Append(call is IDynamicInvocationOperation dynamicCall ? dynamicCall.Operation : Roots.OwnerOf(call));

        // The root of `this` is its class, which stands for no one variable.
        return changed.Select(Roots.Of).Where(root => root is not ITypeSymbol);
    }

    private static IEnumerable<IOperation?> PassedByReference(IOperation call)
    {
        if (call is not IInvocationOperation bound)
            return call.DynamicArguments().Where(argument => argument.RefKind != RefKind.None).Select(argument => argument.Value);
        return bound
            .Arguments.Where(argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out)
            .Select(argument => argument.Value);
    }
}

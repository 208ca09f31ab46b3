using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>Something that a variable, or an object in it, is given.</summary>
/// <param name="Target">The variable, the member or the local function.</param>
/// <param name="Value">The code that decides what it is given.</param>
/// <param name="Site">Where that happens.</param>
internal sealed record Store(ISymbol Target, IOperation Value, IOperation Site)
{
    public bool ReplacesRoot => Site is ISimpleAssignmentOperation assignment && Roots.NamedBy(assignment.Target) is not null;

    /// <summary>Whether the root loses what it held, or an element of that.</summary>
    public bool Drops => ReplacesRoot || (Site as IInvocationOperation)?.TargetMethod.Name is "Remove" or "RemoveAt" or "Clear";
}

/// <summary>The stores of one body, by the root that they change.</summary>
internal sealed class Stores
{
    private readonly ILookup<ISymbol, Store> _byTarget;
    private readonly Dictionary<ISymbol, SpanIndex<Store>> _replacements = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, SpanIndex<Store>> _drops = new(SymbolEqualityComparer.Default);

    public Stores(SourceBody body, NamedMembers named)
    {
        var visible = body.Operations.SelectMany(At).ToList();
        var inCallees = body.Operations.SelectMany(new SideEffects(body.Written, named, visible).Of);
        _byTarget = visible.Concat(inCallees).ToLookup<Store, ISymbol>(store => store.Target, SymbolEqualityComparer.Default);
        foreach (var same in _byTarget)
        {
            _replacements[same.Key] = new(same.Select(store => (AlwaysAfter(store), store)));
            _drops[same.Key] = new(same.Where(store => store.Drops).Select(store => (store.Site.Syntax.Span, store)));
        }
    }

    public IEnumerable<Store> Into(ISymbol root) => _byTarget[root];

    public bool Drops(ISymbol root, TextSpan within) => _drops.TryGetValue(root, out var drops) && drops.AnyStartsIn(within);

    /// <summary>The last position at which a root is given a new value on every way to a read; -1 if there is none.</summary>
    public int LastReplacement(ISymbol root, IOperation read)
    {
        var position = read.Syntax.SpanStart;
        var declared =
            root is ILocalSymbol or IParameterSymbol && root.Locations is [var place] && place.SourceTree == read.Syntax.SyntaxTree
                ? place.SourceSpan.Start
                : -1;
        var stored = _replacements.TryGetValue(root, out var stores) ? stores.At(position).Select(entry => entry.Span.Start) : [];
        return Math.Max(declared <= position ? declared : -1, stored.DefaultIfEmpty(-1).First());
    }

    /// <summary>The text that runs only after a store has replaced the root: the rest of its block.</summary>
    private static TextSpan AlwaysAfter(Store store)
    {
        var end = store.Site.Syntax.Span.End;
        var block = store.ReplacesRoot ? (store.Site.Syntax.Parent as ExpressionStatementSyntax)?.Parent : null;
        var last =
            store.Site is IVariableDeclaratorOperation || block is GlobalStatementSyntax ? int.MaxValue
            : block is BlockSyntax or SwitchSectionSyntax ? block.Span.End
            : end;
        return TextSpan.FromBounds(end, last);
    }

    private static IEnumerable<Store> At(IOperation site)
    {
        var (targets, value) = Describe(site);
        return value is null ? [] : targets.OfType<ISymbol>().Select(target => new Store(target, value, site));
    }

    private static (IEnumerable<ISymbol?> Targets, IOperation? Value) Describe(IOperation site) =>
        site switch
        {
            IVariableDeclaratorOperation declarator => ([declarator.Symbol], declarator.GetVariableInitializer()?.Value),
            ILocalFunctionOperation function => ([function.Symbol], function.Body),
            IAssignmentOperation assignment => (Assigned(assignment.Target), assignment.Value),
            IIncrementOrDecrementOperation step => ([Roots.Of(step.Target)], step.Target),
            IForEachLoopOperation loop => (loop.Locals, loop.Collection),
            IIsPatternOperation match => (Declared(match.Pattern), match.Value),
            IPatternCaseClauseOperation { Parent.Parent: ISwitchOperation choice } clause => (Declared(clause.Pattern), choice.Value),
            ISwitchExpressionArmOperation { Parent: ISwitchExpressionOperation choice } arm => (Declared(arm.Pattern), choice.Value),
            IInvocationOperation or IDynamicInvocationOperation => (Changed(site), site),
            _ => ([], null),
        };

    private static IEnumerable<ISymbol?> Assigned(IOperation target) =>
        target is ITupleOperation or IDeclarationExpressionOperation
            ? target.DescendantsAndSelf().Select(Roots.NamedBy)
            : [Roots.Of(target)];

    private static IEnumerable<ISymbol?> Declared(IPatternOperation pattern) =>
        pattern
            .DescendantsAndSelf()
            .Select(part => (part as IDeclarationPatternOperation)?.DeclaredSymbol ?? (part as IRecursivePatternOperation)?.DeclaredSymbol);

    /// <summary>A call may change what it is given by reference. One whose result is not used is there to change its receiver.</summary>
    private static IEnumerable<ISymbol?> Changed(IOperation call)
    {
        var byReference = call is IInvocationOperation bound
            ? bound
                .Arguments.Where(argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out)
                .Select(argument => argument.Value)
            : call.DynamicArguments().Where(argument => argument.RefKind != RefKind.None).Select(argument => argument.Value);
        var receiver = call is IDynamicInvocationOperation { Operation: var callee } ? callee : Roots.OwnerOf(call);
        return byReference.Append(call.IsResultUsed() ? null : receiver).Select(Roots.Of).Where(root => root is not ITypeSymbol);
    }
}

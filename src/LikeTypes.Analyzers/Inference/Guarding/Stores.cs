using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>Something that a variable, or an object in it, is given.</summary>
/// <param name="Target">The variable, the member or the local function.</param>
/// <param name="Value">The code that decides what it is given.</param>
/// <param name="Site">Where that happens.</param>
internal sealed record Store(ISymbol Target, IOperation Value, IOperation Site);

/// <summary>The stores of one body, by the root that they change.</summary>
internal sealed class Stores(IReadOnlyList<IOperation> operations)
{
    private readonly ILookup<ISymbol, Store> _byTarget =
        operations.SelectMany(At).ToLookup<Store, ISymbol>(store => store.Target, SymbolEqualityComparer.Default);

    public IEnumerable<Store> Into(ISymbol root) => _byTarget[root];

    /// <summary>Whether a root is given a new value after a position, on every way from there to a read.</summary>
    public bool IsReplaced(ISymbol root, int after, IOperation read)
    {
        var position = read.Syntax.SpanStart;
        bool Replaces(Store store) =>
            store.Site is ISimpleAssignmentOperation { Parent.Syntax: ExpressionStatementSyntax { Parent: { } block } statement } assignment
            && statement.SpanStart >= after && statement.Span.End <= position
            && block is BlockSyntax or SwitchSectionSyntax or GlobalStatementSyntax
            && (block is GlobalStatementSyntax || block.Span.Contains(position))
            && Roots.NamedBy(assignment.Target) is not null;

        return (root is ILocalSymbol or IParameterSymbol && root.Locations is [{ SourceSpan.Start: var start } declared]
                && declared.SourceTree == read.Syntax.SyntaxTree && start >= after && start < position)
            || Into(root).Any(Replaces);
    }

    private static IEnumerable<Store> At(IOperation site)
    {
        var (targets, value) = Describe(site);
        return value is null ? [] : targets.OfType<ISymbol>().Select(target => new Store(target, value, site));
    }

    private static (IEnumerable<ISymbol?> Targets, IOperation? Value) Describe(IOperation site) => site switch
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

    private static IEnumerable<ISymbol?> Assigned(IOperation target) => target is ITupleOperation or IDeclarationExpressionOperation
        ? target.DescendantsAndSelf().Select(Roots.NamedBy)
        : [Roots.Of(target)];

    private static IEnumerable<ISymbol?> Declared(IPatternOperation pattern) => pattern.DescendantsAndSelf().Select(part =>
        (part as IDeclarationPatternOperation)?.DeclaredSymbol ?? (part as IRecursivePatternOperation)?.DeclaredSymbol);

    /// <summary>A call may change what it is given by reference. One whose result is not used is there to change its receiver.</summary>
    private static IEnumerable<ISymbol?> Changed(IOperation call)
    {
        var byReference = call is IInvocationOperation bound
            ? bound.Arguments.Where(argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out).Select(argument => argument.Value)
            : call.DynamicArguments().Where(argument => argument.RefKind != RefKind.None).Select(argument => argument.Value);
        var receiver = call is IDynamicInvocationOperation { Operation: var callee } ? callee : Roots.OwnerOf(call);
        return byReference.Append(call.IsResultUsed() ? null : receiver).Select(Roots.Of).Where(root => root is not ITypeSymbol);
    }
}

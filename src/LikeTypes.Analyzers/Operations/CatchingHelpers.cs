using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Operations;

/// <summary>
/// One search for a helper that runs a delegate and catches what the runtime binder throws, as in <c>Try(() => d.Missing)</c>.
/// It follows the delegate, and the task that it starts, into each parameter, variable or field that may hold it, and from there to
/// each use of that holder.
/// </summary>
/// <param name="compilation">The project.</param>
/// <param name="references">Finds the uses of its symbols.</param>
/// <param name="takesCatchAll">
/// Whether a helper counts even if it does not name RuntimeBinderException, as with <c>catch (Exception)</c>.
/// </param>
internal sealed class CatchingHelpers(Compilation compilation, References references, bool takesCatchAll)
{
    // How many parameters, variables and fields are followed. It bounds the search, and the analyzer's own stack.
    private const int MaxHolders = 64;

    private static readonly string[] LibraryVerbs = ["Try", "Catch", "Throws", "Safe"];

    private readonly HashSet<ISymbol> _seen = new(SymbolEqualityComparer.Default);

    /// <summary>Whether a lambda, a local function or a method group reaches such a helper.</summary>
    public bool Receive(IOperation function) => ReachesHandler(function, isInHelper: false);

    /// <param name="value">The delegate or the task, or a use of something that holds it.</param>
    /// <param name="isInHelper">
    /// Whether the value has left the method that created it. A catch-all in that method itself does not count.
    /// </param>
    private bool ReachesHandler(IOperation value, bool isInHelper)
    {
        Func<ICatchClauseOperation, bool> catchesIt = isInHelper && takesCatchAll ? Swallows : IntendedFailure.NamesBinderException;
        if (IntendedFailure.Handlers(value).Any(catchesIt))
            return true;

        bool IsPassedOn(IOperation outer) =>
            ParametersFor(outer).Any(parameter => ReachesHandlerAsArgument(outer, parameter))
            || HoldersOf(outer).Any(holder => ReachesHandlerFrom(holder, isInHelper));
        return value.Ancestors().Prepend(value).Any(IsPassedOn);
    }

    private bool ReachesHandlerFrom(ISymbol? holder, bool isInHelper)
    {
        if (holder is null || !MayHoldCode(holder) || _seen.Count >= MaxHolders || !_seen.Add(holder.OriginalDefinition))
            return false;

        var leavesMethod = holder is IFieldSymbol or IPropertySymbol;
        return references.To(holder).Any(use => ReachesHandler(use, isInHelper || leavesMethod));
    }

    private bool ReachesHandlerAsArgument(IOperation argument, IParameterSymbol parameter)
    {
        if (!MayHoldCode(parameter))
            return false;

        var method = parameter.ContainingSymbol as IMethodSymbol;
        if (method?.MethodKind == MethodKind.DelegateInvoke)
        {
            var lambda = LambdaIn((argument.Parent as IInvocationOperation)?.Instance);
            return ReachesHandlerFrom(lambda?.Parameters.ElementAtOrDefault(parameter.Ordinal), isInHelper: true);
        }

        if (method is not null && !method.IsInAssemblyOf(compilation))
            return takesCatchAll && IsDeclaredLikeHelper(method);
        return WithOverrides(parameter).Any(holder => ReachesHandlerFrom(holder, isInHelper: true));
    }

    private static bool MayHoldCode(ISymbol holder) => holder is IMethodSymbol || holder.ValueType().Contains(IsDelegateOrTask);

    private static bool IsDelegateOrTask(ITypeSymbol type) =>
        type.TypeKind == TypeKind.Delegate
        || type.SpecialType == SpecialType.System_Delegate
        || type.Name is "Task" or "ValueTask" or "Lazy";

    /// <summary>
    /// Whether a handler swallows RuntimeBinderException. A catch-all does, unless it filters for other exceptions or always rethrows.
    /// </summary>
    private static bool Swallows(ICatchClauseOperation handler)
    {
        if (IntendedFailure.NamesBinderException(handler))
            return true;

        var isForOthers = handler.Filter is IIsTypeOperation test && !IntendedFailure.IsBinderException(test.TypeOperand);
        return IntendedFailure.IsCatchAll(handler.ExceptionType) && !isForOthers && !AlwaysRethrows(handler.Handler);
    }

    private static bool AlwaysRethrows(IBlockOperation block) =>
        block.Operations is [.., IThrowOperation { Exception: null }]
        && !block.Descendants().Any(operation => operation is IReturnOperation or IBranchOperation);

    // We cannot see another assembly's code, so we guess: a catching helper has a name like `Try…`, or returns the exception.
    private static bool IsDeclaredLikeHelper(IMethodSymbol method)
    {
        if (method.ContainingType?.Namespaces().FirstOrDefault() == "System")
            return false;

        var givesException = method.ReturnType.Contains(static part => part.Is("System", nameof(Exception)));
        return givesException || LibraryVerbs.Any(verb => method.Name.StartsWith(verb, StringComparison.Ordinal));
    }

    /// <summary>The symbols that an operation stores a value in.</summary>
    private static IEnumerable<ISymbol?> HoldersOf(IOperation value) =>
        value switch
        {
            ILocalFunctionOperation function => [function.Symbol],
            IVariableDeclaratorOperation declarator => [declarator.Symbol],
            IFieldInitializerOperation initializer => [.. initializer.InitializedFields],
            IArgumentOperation { Parent: IInvocationOperation { TargetMethod.Name: "Add", Instance: { } list } } => [SymbolOf(list)],
            { Parent: IAssignmentOperation assignment } when assignment.Value == value => [SymbolOf(assignment.Target)],
            { Parent: IForEachLoopOperation loop } when loop.Collection == value => [.. loop.Locals],
            _ => [],
        };

    // A collection stands for all its elements.
    private static ISymbol? SymbolOf(IOperation place) =>
        place switch
        {
            IPropertyReferenceOperation { Property.IsIndexer: true, Instance: { } table } => SymbolOf(table),
            IArrayElementReferenceOperation element => SymbolOf(element.ArrayReference),
            _ => place.Variable() ?? (place as IMemberReferenceOperation)?.Member,
        };

    /// <summary>The parameter that an argument goes to; in a dynamic call, that of each candidate.</summary>
    private static IEnumerable<IParameterSymbol> ParametersFor(IOperation value)
    {
        if (value is IArgumentOperation { Parameter: { } parameter })
            return [parameter];
        if (value.Parent is not IDynamicInvocationOperation call || !call.Arguments.Contains(value))
            return [];

        var position = call.Arguments.IndexOf(value);
        var called = call.SemanticModel!.GetSymbolInfo(call.Syntax);
        var candidates = called.CandidateSymbols.Append(called.Symbol);
        return candidates.Select(method => method?.Parameters().ElementAtOrDefault(position)).OfType<IParameterSymbol>();
    }

    /// <summary>The lambda with which a local that is called was declared.</summary>
    private static IMethodSymbol? LambdaIn(IOperation? called)
    {
        if (called is not ILocalReferenceOperation { Local.DeclaringSyntaxReferences: [var declaration] })
            return null;

        var declarator = called.SemanticModel!.GetOperation(declaration.GetSyntax()) as IVariableDeclaratorOperation;
        var creation = declarator?.Initializer?.Value as IDelegateCreationOperation;
        return (creation?.Target as IAnonymousFunctionOperation)?.Symbol;
    }

    /// <summary>The parameter, and the same one of each method in the project that may override or implement its method.</summary>
    private IEnumerable<IParameterSymbol> WithOverrides(IParameterSymbol parameter)
    {
        if (parameter.ContainingSymbol is not IMethodSymbol method || !method.CanBeOverridden())
            return [parameter];

        bool IsDeclaringType(ITypeSymbol type) =>
            SymbolEqualityComparer.Default.Equals(type.OriginalDefinition, method.ContainingType.OriginalDefinition);
        bool MayOverride(ISymbol other) =>
            other.Parameters().Length == method.Parameters.Length && other.ContainingType.SelfAndSupertypes().Any(IsDeclaringType);

        var namesakes = compilation.GetSymbolsWithName(method.Name, SymbolFilter.Member);
        return namesakes.Where(MayOverride).Select(other => other.Parameters()[parameter.Ordinal]);
    }
}

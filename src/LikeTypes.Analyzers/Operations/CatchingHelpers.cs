using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Operations;

/// <summary>
/// One search for a helper that runs a delegate and catches what the binder throws. It follows the delegate through
/// arguments, variables and fields, and the task that it starts.
/// </summary>
/// <param name="compilation">The project.</param>
/// <param name="references">Finds the uses of its symbols.</param>
/// <param name="takesCatchAll">Whether a helper counts that does not name the exception.</param>
internal sealed class CatchingHelpers(Compilation compilation, References references, bool takesCatchAll)
{
    // Parameters, variables and fields on the way. It bounds the search, and the analyzer's own stack.
    private const int MaxHolders = 64;

    private static readonly string[] LibraryVerbs = ["Try", "Catch", "Throws", "Safe"];

    private readonly HashSet<ISymbol> _seen = new(SymbolEqualityComparer.Default);

    /// <summary>Whether a lambda, a local function or a method group reaches such a helper.</summary>
    public bool Receive(IOperation function) => Reaches(function, isInHelper: false);

    private static bool HoldsCode(ISymbol holder) =>
        holder is IMethodSymbol
        || holder
            .ValueType()
            .Contains(static part =>
                part.TypeKind == TypeKind.Delegate
                || part.SpecialType == SpecialType.System_Delegate
                || part.Name is "Task" or "ValueTask" or "Lazy"
            );

    /// <summary>A catch-all counts too, unless it is for other exceptions or only passes this one on.</summary>
    private static bool Swallows(ICatchClauseOperation handler)
    {
        var isForOthers = (handler.Filter as IIsTypeOperation)?.TypeOperand is { } tested && !IntendedFailure.IsBinderException(tested);
        var rethrows =
            handler.Handler.Operations is [.., IThrowOperation { Exception: null }]
            && !handler.Handler.Descendants().Any(operation => operation is IReturnOperation or IBranchOperation);
        return IntendedFailure.NamesBinderException(handler)
            || (IntendedFailure.IsCatchAll(handler.ExceptionType) && !isForOthers && !rethrows);
    }

    // The code of another assembly cannot be seen, so its declaration must tell.
    private static bool LooksLikeOne(IMethodSymbol method) =>
        method.ContainingType?.Namespaces().FirstOrDefault() != "System"
        && (
            LibraryVerbs.Any(verb => method.Name.StartsWith(verb, StringComparison.Ordinal))
            || method.ReturnType.Contains(static part => part.Is("System", nameof(Exception)))
        );

    private bool Reaches(IOperation value, bool isInHelper) =>
        IntendedFailure
            .Handlers(value)
            .Any(handler => isInHelper && takesCatchAll ? Swallows(handler) : IntendedFailure.NamesBinderException(handler))
        || value.Ancestors().Prepend(value).Any(outer => IsPassed(outer) || KeepersOf(outer).Any(keeper => Holds(keeper, isInHelper)));

    private static IEnumerable<ISymbol?> KeepersOf(IOperation value) =>
        value switch
        {
            ILocalFunctionOperation function => [function.Symbol],
            IVariableDeclaratorOperation declarator => [declarator.Symbol],
            IFieldInitializerOperation initializer => [.. initializer.InitializedFields],
            IArgumentOperation { Parent: IInvocationOperation { TargetMethod.Name: "Add", Instance: { } collection } } =>
            [
                Named(collection),
            ],
            { Parent: IAssignmentOperation assignment } when assignment.Value == value => [Named(assignment.Target)],
            { Parent: IForEachLoopOperation loop } when loop.Collection == value => [.. loop.Locals],
            _ => [],
        };

    private static ISymbol? Named(IOperation place) =>
        place switch
        {
            IPropertyReferenceOperation { Property.IsIndexer: true, Instance: { } table } => Named(table),
            IArrayElementReferenceOperation element => Named(element.ArrayReference),
            _ => place.Variable() ?? (place as IMemberReferenceOperation)?.Member,
        };

    private bool IsPassed(IOperation value) =>
        ParametersFor(value)
            .Where(HoldsCode)
            .Any(parameter =>
                parameter switch
                {
                    { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.DelegateInvoke } } => LambdasIn(
                            (value.Parent as IInvocationOperation)?.Instance
                        )
                        .Any(lambda => Holds(lambda.Parameters.ElementAtOrDefault(parameter.Ordinal), isInHelper: true)),
                    { ContainingSymbol: IMethodSymbol method }
                        when !SymbolEqualityComparer.Default.Equals(method.ContainingAssembly, compilation.Assembly) => takesCatchAll
                        && LooksLikeOne(method),
                    _ => Implementations(parameter).Any(own => Holds(own, isInHelper: true)),
                }
            );

    private static IEnumerable<IParameterSymbol> ParametersFor(IOperation value)
    {
        if (value is IArgumentOperation { Parameter: { } parameter })
            return [parameter];
        if (value.Parent is not IDynamicInvocationOperation call || call.Arguments.IndexOf(value) is not (>= 0 and var position))
            return [];

        var called = call.SemanticModel!.GetSymbolInfo(call.Syntax);
        return called
            .CandidateSymbols.Append(called.Symbol)
            .Select(method => method?.Parameters().ElementAtOrDefault(position))
            .OfType<IParameterSymbol>();
    }

    /// <summary>The lambda with which a local that is called was declared.</summary>
    private static IEnumerable<IMethodSymbol> LambdasIn(IOperation? called) =>
        called is ILocalReferenceOperation { Local.DeclaringSyntaxReferences: [var declaration] }
        && called.SemanticModel!.GetOperation(declaration.GetSyntax()) is IVariableDeclaratorOperation declarator
        && declarator.Initializer?.Value is IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda }
            ? [lambda.Symbol]
            : [];

    private IEnumerable<IParameterSymbol> Implementations(IParameterSymbol parameter)
    {
        if (parameter.ContainingSymbol is not IMethodSymbol method || !method.CanBeOverridden())
            return [parameter];

        bool IsDeclarer(ITypeSymbol type) =>
            SymbolEqualityComparer.Default.Equals(type.OriginalDefinition, method.ContainingType.OriginalDefinition);
        return compilation
            .GetSymbolsWithName(method.Name, SymbolFilter.Member)
            .Where(other =>
                other.Parameters().Length == method.Parameters.Length && other.ContainingType.SelfAndSupertypes().Any(IsDeclarer)
            )
            .Select(other => other.Parameters()[parameter.Ordinal]);
    }

    private bool Holds(ISymbol? holder, bool isInHelper) =>
        holder is not null
        && HoldsCode(holder)
        && _seen.Count < MaxHolders
        && _seen.Add(holder.OriginalDefinition)
        && references.To(holder).Any(use => Reaches(use, isInHelper || holder is IFieldSymbol or IPropertySymbol));
}

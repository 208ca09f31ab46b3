using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>Recognises the loops that cannot be waiting for another thread: they count, or walk a collection, and have no other way out.</summary>
internal static class BoundedLoops
{
    public static bool IsBounded(this ILoopOperation loop, SharedVariables shared) =>
        !loop.Body.DescendantsAndSelf().Any(IsJumpOut)
        && loop switch
        {
            IForLoopOperation counting => Counts(counting, shared),
            IForEachLoopOperation walking => IsFinite(walking.Collection.WithoutImplicitConversions().Type),
            _ => false,
        };

    private static bool IsJumpOut(IOperation operation) =>
        operation is IReturnOperation or IThrowOperation or IBranchOperation { BranchKind: not BranchKind.Continue };

    private static bool IsFinite(ITypeSymbol? collection) =>
        collection is IArrayTypeSymbol or { SpecialType: SpecialType.System_String }
        || collection.Is("System.Collections.Generic", "List`1");

    /// <summary>Whether it is like <c>for (…; i &lt; n; i++)</c>, and its body changes nothing that its header reads.</summary>
    private static bool Counts(IForLoopOperation loop, SharedVariables shared)
    {
        if (loop is not { Condition: { } condition, AtLoopBottom: [IExpressionStatementOperation { Operation: var step }] })
            return false;

        var header = condition.DescendantsAndSelf().Concat(step.DescendantsAndSelf()).ToList();
        var variables = new HashSet<ISymbol>(header.Select(part => part.Variable()).OfType<ISymbol>(), SymbolEqualityComparer.Default);
        bool ChangesHeader(IOperation use) => use.Variable() is { } variable && variables.Contains(variable) && use.MayBeWritten();

        var counter = ((step as IIncrementOrDecrementOperation)?.Target ?? (step as ICompoundAssignmentOperation)?.Target)?.Variable();
        return counter is not null
            && condition.Descendants().Any(part => SymbolEqualityComparer.Default.Equals(part.Variable(), counter))
            && header.All(IsLocalArithmetic)
            && !variables.Any(shared.Contains)
            && !loop.Body.Descendants().Any(ChangesHeader)
            && !loop.Ancestors().Last().Descendants().Any(use => ChangesHeader(use) && IsCaptured(use));
    }

    private static bool IsCaptured(IOperation use) =>
        use.EnclosingFunction() is { } function && !SymbolEqualityComparer.Default.Equals(function, use.Variable()!.ContainingSymbol);

    private static bool IsLocalArithmetic(IOperation operation) =>
        operation.ConstantValue.HasValue
        || operation switch
        {
            ILocalReferenceOperation { Local.IsRef: false } or IParameterReferenceOperation { Parameter.RefKind: RefKind.None } => true,
            IPropertyReferenceOperation { Property.Name: nameof(Array.Length), Instance.Type: IArrayTypeSymbol } => true,
            IBinaryOperation or IUnaryOperation or IConversionOperation => operation.OperatorMethod() is null,
            _ => operation is IIncrementOrDecrementOperation or ICompoundAssignmentOperation,
        };
}

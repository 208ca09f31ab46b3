using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>The loops that cannot be waiting for another thread: they count or walk a collection, and have no other exit.</summary>
internal sealed class BoundedLoops(VariableUses uses, SharedVariables shared)
{
    public bool Contains(ILoopOperation loop)
    {
        var endsByItself = loop switch
        {
            IForLoopOperation counting => IsCounting(counting),
            IForEachLoopOperation walking => IsFinite(walking.Collection.WithoutImplicitConversions().Type),
            _ => false,
        };
        return endsByItself && !loop.Body.DescendantsAndSelf().Any(IsExit);
    }

    private static bool IsExit(IOperation operation) =>
        operation is IReturnOperation or IThrowOperation or IBranchOperation { BranchKind: not BranchKind.Continue };

    private static bool IsFinite(ITypeSymbol? collection) =>
        collection is IArrayTypeSymbol or { SpecialType: SpecialType.System_String }
        || collection.Is("System.Collections.Generic", "List`1");

    private static bool IsCaptured(IOperation use, ISymbol variable)
    {
        var function = use.EnclosingFunction();
        return function is not null && !SymbolEqualityComparer.Default.Equals(function, variable.ContainingSymbol);
    }

    private static bool IsLocalArithmetic(IOperation operation) =>
        operation switch
        {
            { ConstantValue.HasValue: true } => true,
            ILocalReferenceOperation { Local.IsRef: false } or IParameterReferenceOperation { Parameter.RefKind: RefKind.None } => true,
            IPropertyReferenceOperation { Property.Name: nameof(Array.Length), Instance.Type: IArrayTypeSymbol } => true,
            IBinaryOperation or IUnaryOperation or IConversionOperation => operation.OperatorMethod() is null,
            _ => operation is IIncrementOrDecrementOperation or ICompoundAssignmentOperation,
        };

    /// <summary>Whether the loop is like <c>for (…; i &lt; n; i++)</c>, and nothing but that step changes what the header reads.</summary>
    private bool IsCounting(IForLoopOperation loop)
    {
        if (loop is not { Condition: { } condition, AtLoopBottom: [IExpressionStatementOperation { Operation: var step }] })
            return false;

        var stepped = (step as IIncrementOrDecrementOperation)?.Target ?? (step as ICompoundAssignmentOperation)?.Target;
        if (stepped?.Variable() is not { } counter)
            return false;
        if (!condition.Descendants().Any(part => SymbolEqualityComparer.Default.Equals(part.Variable(), counter)))
            return false;

        var header = condition.DescendantsAndSelf().Concat(step.DescendantsAndSelf()).ToList();
        var variables = header.Select(part => part.Variable()).OfType<ISymbol>();
        return header.All(IsLocalArithmetic) && !variables.Any(variable => MayChangeDuring(loop.Body, variable));
    }

    private bool MayChangeDuring(IOperation body, ISymbol variable) =>
        shared.Contains(variable)
        || uses.WritesOf(variable).Any(write => body.Syntax.Span.Contains(write.Syntax.Span) || IsCaptured(write, variable));
}

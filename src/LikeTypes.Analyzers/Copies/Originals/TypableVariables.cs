using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>A dynamic local or parameter that a copy can give a type.</summary>
/// <param name="Symbol">The variable.</param>
/// <param name="Declaration">Its declarator, or its parameter.</param>
/// <param name="HasFirstValue">Whether an initializer or a call gives it a value.</param>
internal sealed record TypableVariable(ISymbol Symbol, SyntaxNode Declaration, bool HasFirstValue);

/// <summary>Finds the dynamic variables of a method whose every store a copy can see and write with a type.</summary>
internal sealed class TypableVariables(VariableUses uses, SharedVariables shared, OperationSites sites)
{
    /// <param name="operations">All the operations of a method.</param>
    /// <param name="functions">The method, and its local functions that are typed with it.</param>
    public IEnumerable<TypableVariable> In(IReadOnlyList<IOperation> operations, IEnumerable<IMethodSymbol> functions)
    {
        foreach (var local in operations.OfType<IVariableDeclaratorOperation>())
        {
            if (IsPlainDynamic(local) && !MayBeSetBeforeDeclaration(local) && HasOnlyTypableUses(local.Symbol))
                yield return new(local.Symbol, local.Syntax, HasFirstValue: local.Initializer is not null);
        }

        foreach (var parameter in functions.SelectMany(function => function.Parameters))
        {
            if (IsPlainDynamic(parameter) && HasOnlyTypableUses(parameter))
                yield return new(parameter, parameter.DeclaringSyntaxReferences[0].GetSyntax(), HasFirstValue: true);
        }
    }

    private static bool IsPlainDynamic(IParameterSymbol parameter)
    {
        var isOfLocalFunction = parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.LocalFunction };
        return parameter.Type.IsDynamic()
            && parameter is { RefKind: RefKind.None, IsParams: false }
            && !(isOfLocalFunction && parameter.IsOptional);
    }

    private static bool IsPlainDynamic(IVariableDeclaratorOperation local)
    {
        if (local.Symbol is not { Type.TypeKind: TypeKind.Dynamic, IsUsing: false, IsConst: false, IsRef: false })
            return false;
        return local.Parent is IForEachLoopOperation { IsAsynchronous: false }
            || local.Syntax.Parent?.Parent is LocalDeclarationStatementSyntax or ForStatementSyntax;
    }

    // A copy gives each local a first value, which would replace the 5 in `Set(); dynamic b; void Set() => b = 5;`.
    private bool MayBeSetBeforeDeclaration(IVariableDeclaratorOperation local)
    {
        if (local.Initializer is not null || local.Parent is IForEachLoopOperation)
            return false;

        bool IsOtherFunction(IOperation outer) => outer is ILocalFunctionOperation && !outer.Syntax.Contains(local.Syntax);
        return uses.HasGoto || uses.WritesOf(local.Symbol).Any(write => write.Ancestors().Any(IsOtherFunction));
    }

    // Another thread could see half of a union or a decimal, but never half of a reference to a box.
    private bool HasOnlyTypableUses(ISymbol variable) => !shared.Contains(variable) && uses.WritesOf(variable).All(IsTypableWrite);

    private bool IsTypableWrite(IOperation write) =>
        write.Parent is ICompoundAssignmentOperation or IIncrementOrDecrementOperation
            ? sites.OperatorOf(write.Parent) is not null
            : ReachingStores.IsStore(write);
}

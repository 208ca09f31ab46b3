using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Retyping;

/// <summary>An expression that was dynamic and now has a static type, at the point where ordinary code takes it over.</summary>
/// <param name="value">The expression.</param>
/// <param name="type">Its new type.</param>
/// <param name="isExact">Whether its value has exactly that type, and so is not null.</param>
/// <param name="isLocal">Whether it is the retyped local itself.</param>
internal sealed class RetypedValue(IOperation value, ITypeSymbol type, bool isExact, bool isLocal)
{
    // A struct in a dynamic variable is boxed once. Retyped, it would get a new box at each use, which ReferenceEquals could notice.
    private bool KeepsIdentity => !(isLocal && type.IsValueType);

    // The result of a lambda takes part in overload resolution and type inference of the call around it.
    private bool IsInLambda => value.EnclosingFunction() is { MethodKind: MethodKind.AnonymousFunction };

    /// <summary>Whether the code around it does the same as before. Any use that is not listed here counts as a change.</summary>
    public bool KeepsMeaning(Conversions conversions) =>
        value.Parent switch
        {
            IExpressionStatementOperation => !IsInLambda || value.Syntax.Parent is not LambdaExpressionSyntax,
            IInterpolationOperation => !type.IsRefLikeType,

            // The test of a condition.
            IUnaryOperation => type.SpecialType == SpecialType.System_Boolean,

            // After a `yield return` the method continues, and may hand the same box out again.
            IReturnOperation exit => !IsInLambda && (KeepsIdentity || exit.Kind == OperationKind.Return),
            IVariableInitializerOperation { Parent.Syntax.Parent: VariableDeclarationSyntax { Type.IsVar: false } } => KeepsIdentity,
            ISimpleAssignmentOperation store => KeepsMeaningIn(store, conversions),
            IConversionOperation conversion => KeepsMeaningIn(conversion, conversions),
            _ => false,
        };

    private bool KeepsMeaningIn(ISimpleAssignmentOperation store, Conversions conversions)
    {
        // The type of the assignment, or of an anonymous type's property, would change with that of the value.
        if (store.IsRef || store.Parent is IAnonymousObjectCreationOperation || store.IsResultUsed())
            return false;

        // In `local.Size = 1` the compiler now converts the right side.
        if (store.Target == value)
        {
            var stored = store.Value.WithoutImplicitConversions();
            return !isLocal && !stored.Type.IsDynamic() && conversions.Standard(stored.StaticOperand(), type).Exists;
        }

        // In `other.Size = local` the binder now goes by the static type of the right side.
        var isStoredByBinder = store.Target is IDynamicMemberReferenceOperation or IDynamicIndexerAccessOperation;
        return KeepsIdentity && (isExact || !isStoredByBinder);
    }

    private bool KeepsMeaningIn(IConversionOperation conversion, Conversions conversions)
    {
        if (conversion.IsTryCast || conversion.Type is not { } target)
            return false;

        // On a static type these statements look for a pattern, such as GetEnumerator. On dynamic they use an interface.
        if (conversion.Parent is IForEachLoopOperation or IUsingOperation or ISpreadOperation)
            return false;
        if (conversion.IsImplicit && conversion.Parent is IReturnOperation && IsInLambda)
            return false;

        var isReturned = conversion.Parent is IReturnOperation { Kind: OperationKind.Return };
        if (!KeepsIdentity && !target.IsValueType && !isReturned)
            return false;

        var isNumericCast = !conversion.IsImplicit && type.IsNumeric() && target.IsNumeric();
        return isNumericCast || conversions.Standard(Operand.Of(type), target).Exists;
    }
}

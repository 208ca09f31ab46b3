using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>
/// A lambda that captures no variable gives equal delegates in all calls of its method, so one call's <c>-=</c> can remove
/// what another's <c>+=</c> added. Each copy has a lambda of its own, whose delegates equal no other copy's.
/// </summary>
internal static class DelegateEquality
{
    // The methods in these namespaces call the delegates that they take, and compare none.
    private static readonly string[] CallersOfDelegates =
    [
        "System.Linq",
        "System.Collections.Generic",
        "System.Collections.Concurrent",
        "System.Threading.Tasks",
    ];

    /// <summary>Whether a program could notice that this delegate does not equal the one that a copy of the method makes.</summary>
    /// <param name="creation">The delegate.</param>
    /// <param name="operations">All the operations of the method.</param>
    public static bool MayBeObserved(IDelegateCreationOperation creation, IReadOnlyList<IOperation> operations)
    {
        var mayBeEqualAcrossCalls = creation.Target switch
        {
            IAnonymousFunctionOperation lambda => !CapturesVariable(lambda),
            IMethodReferenceOperation reference => reference.Method.MethodKind == MethodKind.LocalFunction,
            _ => false,
        };
        return mayBeEqualAcrossCalls && !IsOnlyCalled(creation, operations);
    }

    private static bool CapturesVariable(IAnonymousFunctionOperation lambda)
    {
        var variables = lambda.Descendants().Select(inner => inner.Variable()).OfType<ISymbol>();
        return variables.Any(variable => variable is not ILocalSymbol { IsConst: true } && IsDeclaredOutside(variable, lambda.Syntax));
    }

    private static bool IsDeclaredOutside(ISymbol variable, SyntaxNode code) =>
        variable.Locations.Any(location => !code.Span.Contains(location.SourceSpan));

    /// <summary>Whether a delegate goes to a method of the framework that only calls it, or to a local that is only called.</summary>
    private static bool IsOnlyCalled(IDelegateCreationOperation creation, IReadOnlyList<IOperation> operations)
    {
        if (creation.Parent is IArgumentOperation { Parent: IInvocationOperation call, Parameter: { } parameter })
            return parameter.OriginalDefinition.Type.TypeKind == TypeKind.Delegate && CallsItsDelegates(call.TargetMethod.ContainingType);
        if (creation.Parent is not IVariableInitializerOperation { Parent: IVariableDeclaratorOperation local })
            return false;

        var uses = operations.Where(use => SymbolEqualityComparer.Default.Equals(use.Variable(), local.Symbol));
        return uses.All(use => use.Parent is IInvocationOperation { TargetMethod.MethodKind: MethodKind.DelegateInvoke });
    }

    private static bool CallsItsDelegates(INamedTypeSymbol type) =>
        type.SpecialType == SpecialType.System_Array || CallersOfDelegates.Contains(type.ContainingNamespace.ToDisplayString());
}

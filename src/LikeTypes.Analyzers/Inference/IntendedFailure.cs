using LikeTypes.Analyzers.Binding;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference;

/// <summary>Recognizes code that expects a dynamic operation to fail.</summary>
internal static class IntendedFailure
{
    /// <summary>Whether a <c>catch</c> around the operation, or a call that takes it as a lambda, names RuntimeBinderException.</summary>
    public static bool Surrounds(IOperation operation)
    {
        var (inner, isInLambda) = (operation, false);
        foreach (var outer in operation.Ancestors())
        {
            isInLambda |= outer is IAnonymousFunctionOperation;
            if (outer is ITryOperation attempt && attempt.Body == inner && attempt.Catches.Any(Names))
                return true;
            if (isInLambda && outer is IInvocationOperation call && Names(call))
                return true;
            inner = outer;
        }

        return false;
    }

    private static bool Names(ICatchClauseOperation handler) =>
        IsBinderException(handler.ExceptionType)
        || handler.Filter.DescendantsAndSelf().Any(test => IsBinderException((test as IIsTypeOperation)?.TypeOperand ?? (test as IPatternOperation)?.NarrowedType));

    private static bool Names(IInvocationOperation call) =>
        call.TargetMethod.TypeArguments.Any(IsBinderException)
        || call.Arguments.Any(argument => IsBinderException((argument.Value.WithoutImplicitConversions() as ITypeOfOperation)?.TypeOperand));

    private static bool IsBinderException(ITypeSymbol? type) => type.Is("Microsoft.CSharp.RuntimeBinder", "RuntimeBinderException");
}

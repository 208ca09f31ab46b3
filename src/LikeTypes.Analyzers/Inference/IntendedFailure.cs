using LikeTypes.Analyzers.Binding;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference;

/// <summary>Recognizes code that expects a dynamic operation to fail.</summary>
internal static class IntendedFailure
{
    /// <summary>Whether a <c>catch</c> around the operation, or a call that takes it as a lambda, names RuntimeBinderException.</summary>
    public static bool Surrounds(IOperation operation) =>
        Handlers(operation).Any(handler => IsBinderException(handler.ExceptionType) || Names(handler.Filter)) || operation.Ancestors().OfType<IAnonymousFunctionOperation>().Any(IsExpectedToThrow);

    /// <summary>Whether a <c>catch</c> around the operation takes every exception.</summary>
    public static bool IsCaught(IOperation operation) => Handlers(operation).Any(handler => IsCatchAll(handler.ExceptionType));

    public static bool IsCatchAll(ITypeSymbol? caught) => caught?.SpecialType == SpecialType.System_Object || caught.Is("System", "Exception");

    private static IEnumerable<ICatchClauseOperation> Handlers(IOperation operation) =>
        operation.Ancestors().Prepend(operation).SelectMany(inner => inner.Parent is ITryOperation attempt && attempt.Body == inner ? attempt.Catches : []);

    /// <summary>Test libraries name the exception in the call, in another argument, or in a later call on a local.</summary>
    private static bool IsExpectedToThrow(IAnonymousFunctionOperation lambda)
    {
        static IOperation Outermost(IOperation value) => value.Ancestors().TakeWhile(outer => outer is not (IBlockOperation or ISwitchCaseOperation)).LastOrDefault() ?? value;

        var statement = Outermost(lambda);
        if (Names(statement, except: lambda))
            return true;
        return lambda.Ancestors().TakeWhile(outer => outer != statement).OfType<IVariableDeclaratorOperation>().FirstOrDefault() is { Symbol: var local }
            && OperationFacts.InEvaluationOrder([statement.Parent!]).Any(use => SymbolEqualityComparer.Default.Equals(use.Variable(), local) && Names(Outermost(use)));
    }

    private static bool Names(IOperation? code, IOperation? except = null) =>
        code is not null && OperationFacts.InEvaluationOrder([code]).Any(operation => except?.Syntax.Span.Contains(operation.Syntax.Span) != true && operation switch
        {
            IInvocationOperation call => call.TargetMethod.TypeArguments.Any(IsBinderException),
            ITypeOfOperation type => IsBinderException(type.TypeOperand),
            IIsTypeOperation test => IsBinderException(test.TypeOperand),
            IPatternOperation pattern => IsBinderException(pattern.NarrowedType),
            _ => false,
        });

    private static bool IsBinderException(ITypeSymbol? type) => type.Is("Microsoft.CSharp.RuntimeBinder", "RuntimeBinderException");
}

using LikeTypes.Analyzers.Binding;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference;

/// <summary>Recognizes code that expects a dynamic operation to fail.</summary>
internal static class IntendedFailure
{
    /// <summary>Whether a <c>catch</c> around the operation, or a call that takes it as a lambda, names RuntimeBinderException.</summary>
    public static bool Surrounds(IOperation operation) =>
        IsCaughtByName(operation) || operation.Ancestors().Any(outer => outer is IAnonymousFunctionOperation or ILocalFunctionOperation && IsExpectedToThrow(outer));

    /// <summary>Whether a <c>catch</c> around the operation takes every exception.</summary>
    public static bool IsCaught(IOperation operation) => Handlers(operation).Any(handler => IsCatchAll(handler.ExceptionType));

    public static bool IsCatchAll(ITypeSymbol? caught) => caught?.SpecialType == SpecialType.System_Object || caught.Is("System", "Exception");

    private static IEnumerable<ICatchClauseOperation> Handlers(IOperation operation) =>
        operation.Ancestors().Prepend(operation).SelectMany(inner => inner.Parent is ITryOperation attempt && attempt.Body == inner ? attempt.Catches : []);

    /// <summary>Test libraries name the exception in the call, in another argument, or where they are given a local.</summary>
    private static bool IsExpectedToThrow(IOperation function)
    {
        static IOperation Outermost(IOperation value) => value.Ancestors().TakeWhile(outer => outer is not (IBlockOperation or ISwitchCaseOperation)).LastOrDefault() ?? value;
        static ISymbol? Named(IOperation use) => use.Variable() ?? use.NamedMethod()?.OriginalDefinition;

        var statement = Outermost(function);
        if (Names(statement, except: function))
            return true;
        var name = (function as ILocalFunctionOperation)?.Symbol
            ?? (ISymbol?)function.Ancestors().TakeWhile(outer => outer != statement).OfType<IVariableDeclaratorOperation>().FirstOrDefault()?.Symbol;
        return name is not null
            && OperationFacts.InEvaluationOrder([statement.Parent!]).Any(use => SymbolEqualityComparer.Default.Equals(Named(use), name) && (IsCaughtByName(use) || Names(Outermost(use))));
    }

    private static bool IsCaughtByName(IOperation operation) => Handlers(operation).Any(handler => IsBinderException(handler.ExceptionType) || Names(handler.Filter));

    private static bool Names(IOperation? code, IOperation? except = null) =>
        code is not null && OperationFacts.InEvaluationOrder([code]).Any(operation => except?.Syntax.Span.Contains(operation.Syntax.Span) != true && operation switch
        {
            IInvocationOperation call => call.TargetMethod.TypeArguments.Any(IsBinderException),
            ITypeOfOperation type => IsBinderException(type.TypeOperand),
            IIsTypeOperation test => IsBinderException(test.TypeOperand),
            IPatternOperation pattern => IsBinderException(pattern.NarrowedType),
            _ => false,
        });

    public static bool IsBinderException(ITypeSymbol? type) => type.Is("Microsoft.CSharp.RuntimeBinder", "RuntimeBinderException");
}

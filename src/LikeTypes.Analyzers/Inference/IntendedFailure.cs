using System.Collections.Concurrent;
using LikeTypes.Analyzers.Binding;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference;

/// <summary>Recognizes code that expects a dynamic operation to fail.</summary>
internal sealed class IntendedFailure(Compilation compilation, References references)
{
    private readonly ConcurrentDictionary<IOperation, bool> _functions = [];

    /// <summary>
    /// Whether a <c>catch</c> around the operation names RuntimeBinderException, or it is in a function that is passed
    /// to a call that names or catches it.
    /// </summary>
    public bool Surrounds(IOperation operation) => IsCaughtByName(operation)
        || operation.Ancestors().Any(outer => outer is IAnonymousFunctionOperation or ILocalFunctionOperation && MayFail(outer));

    /// <summary>Whether a method is made a delegate for such a call, and is never used where its failure would be an accident.</summary>
    public bool SurroundsEachUseOf(ISymbol member) =>
        member is IMethodSymbol { MethodKind: MethodKind.Ordinary }
        && references.Spellings(member).Any(spelling => spelling.Parent is not InvocationExpressionSyntax)
        && references.To(member) is var uses && uses.OfType<IMethodReferenceOperation>().Any()
        && uses.All(use => Surrounds(use) || (use is IMethodReferenceOperation && MayFail(use)));

    /// <summary>Whether a <c>catch</c> around the operation takes every exception.</summary>
    public static bool IsCaught(IOperation operation) => Handlers(operation).Any(handler => IsCatchAll(handler.ExceptionType));

    public static bool IsCatchAll(ITypeSymbol? caught) => caught?.SpecialType == SpecialType.System_Object || caught.Is("System", "Exception");

    public static IEnumerable<ICatchClauseOperation> Handlers(IOperation operation) =>
        operation.Ancestors().Prepend(operation).SelectMany(inner => inner.Parent is ITryOperation attempt && attempt.Body == inner ? attempt.Catches : []);

    private bool MayFail(IOperation function) =>
        _functions.GetOrAdd(function, _ => IsExpectedToThrow(function) || new CatchingHelpers(compilation, references).Receive(function));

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

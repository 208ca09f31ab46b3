using System.Collections.Concurrent;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Operations;

/// <summary>Recognizes code that expects a dynamic operation to fail.</summary>
internal sealed class IntendedFailure(Compilation compilation, References references)
{
    // Methods between a failure and the handlers that expect it. It bounds the search, and ends a recursion.
    private const int MaxCallers = 16;

    private readonly ConcurrentDictionary<(IOperation Function, bool TakesCatchAll), bool> _functions = [];

    /// <summary>
    /// Whether a <c>catch</c> around the operation names RuntimeBinderException, or it is in a function that is passed
    /// to a call that names or catches it.
    /// </summary>
    public bool Surrounds(IOperation operation) => Surrounds(operation, takesCatchAll: true);

    /// <summary>
    /// Whether a method or a property is used, and only under handlers that name the exception. A catch-all does not
    /// count here: whole programs run under one.
    /// </summary>
    public bool SurroundsEachUseOf(ISymbol member) => SurroundsEachUseOf(member, new(SymbolEqualityComparer.Default));

    /// <summary>Whether a handler names RuntimeBinderException: as its type, in its filter, or in the body of a catch-all.</summary>
    public static bool NamesBinderException(ICatchClauseOperation handler) =>
        IsBinderException(handler.ExceptionType) || Names(handler.Filter) || (IsCatchAll(handler.ExceptionType) && Names(handler.Handler));

    /// <summary>Whether a <c>catch</c> around the operation takes every exception.</summary>
    public static bool IsCaught(IOperation operation) => Handlers(operation).Any(handler => IsCatchAll(handler.ExceptionType));

    public static bool IsCatchAll(ITypeSymbol? caught) =>
        caught?.SpecialType == SpecialType.System_Object || caught.Is("System", "Exception");

    public static IEnumerable<ICatchClauseOperation> Handlers(IOperation operation) =>
        operation
            .Ancestors()
            .Prepend(operation)
            .SelectMany(inner => inner.Parent is ITryOperation attempt && attempt.Body == inner ? attempt.Catches : []);

    private bool Surrounds(IOperation operation, bool takesCatchAll) =>
        IsCaughtByName(operation)
        || operation
            .Ancestors()
            .Any(outer => outer is IAnonymousFunctionOperation or ILocalFunctionOperation && MayFail(outer, takesCatchAll));

    private bool SurroundsEachUseOf(ISymbol member, Dictionary<ISymbol, bool> known)
    {
        var used = (member as IMethodSymbol)?.AssociatedSymbol ?? member;
        if (known.TryGetValue(used, out var isIntended) || known.Count == MaxCallers)
            return isIntended;
        if (used is not (IMethodSymbol { MethodKind: MethodKind.Ordinary } or IPropertySymbol))
            return false;

        // A delegate or a task fails later than where it is made.
        bool IsIntended(IOperation use) =>
            Surrounds(use, takesCatchAll: false)
            || ((use is IMethodReferenceOperation || use.Type.IsTaskOrAwaiter()) && MayFail(use, takesCatchAll: false))
            || (use.SemanticModel?.GetEnclosingSymbol(use.Syntax.SpanStart) is IMethodSymbol caller && SurroundsEachUseOf(caller, known));

        known[used] = false;
        return known[used] = references.To(used) is { IsEmpty: false } uses && uses.All(IsIntended);
    }

    private bool MayFail(IOperation function, bool takesCatchAll) =>
        _functions.GetOrAdd((function, takesCatchAll), _ =>
            IsExpectedToThrow(function) || new CatchingHelpers(compilation, references, takesCatchAll).Receive(function)
        );

    /// <summary>Test libraries name the exception in the call, in another argument, or where they are given a local.</summary>
    private static bool IsExpectedToThrow(IOperation function)
    {
        static IOperation Outermost(IOperation value) =>
            value.Ancestors().TakeWhile(outer => outer is not (IBlockOperation or ISwitchCaseOperation)).LastOrDefault() ?? value;
        static ISymbol? Named(IOperation use) => use.Variable() ?? use.NamedMethod()?.OriginalDefinition;

        var statement = Outermost(function);
        if (Names(statement, except: function))
            return true;
        var name = (function as ILocalFunctionOperation)?.Symbol
            ?? (ISymbol?)
                function.Ancestors().TakeWhile(outer => outer != statement).OfType<IVariableDeclaratorOperation>().FirstOrDefault()?.Symbol;
        return name is not null
            && OperationFacts
                .InEvaluationOrder([statement.Parent!])
                .Any(use => SymbolEqualityComparer.Default.Equals(Named(use), name) && (IsCaughtByName(use) || Names(Outermost(use))));
    }

    private static bool IsCaughtByName(IOperation operation) => Handlers(operation).Any(NamesBinderException);

    private static bool Names(IOperation? code, IOperation? except = null) =>
        code is not null
        && OperationFacts
            .InEvaluationOrder([code])
            .Any(operation =>
                except?.Syntax.Span.Contains(operation.Syntax.Span) != true
                && operation switch
                {
                    IInvocationOperation call => call.TargetMethod.TypeArguments.Any(IsBinderException),
                    ITypeOfOperation type => IsBinderException(type.TypeOperand),
                    IIsTypeOperation test => IsBinderException(test.TypeOperand),
                    IConversionOperation { IsTryCast: true } cast => IsBinderException(cast.Type),
                    IPatternOperation pattern => IsBinderException(pattern.NarrowedType),
                    _ => false,
                }
            );

    public static bool IsBinderException(ITypeSymbol? type) => type.Is("Microsoft.CSharp.RuntimeBinder", "RuntimeBinderException");
}

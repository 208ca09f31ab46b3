using System.Collections.Concurrent;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Operations;

/// <summary>
/// Recognizes code that expects a dynamic operation to fail, such as a test, or a probe for a member inside a <c>try</c>. That code
/// works as it was meant to, so nothing is reported in it.
/// </summary>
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
        IsBinderException(handler.ExceptionType)
        || MentionsBinderException(handler.Filter)
        || (IsCatchAll(handler.ExceptionType) && MentionsBinderException(handler.Handler));

    /// <summary>Whether a <c>catch</c> around the operation takes every exception.</summary>
    public static bool IsCaught(IOperation operation) => Handlers(operation).Any(handler => IsCatchAll(handler.ExceptionType));

    public static bool IsCatchAll(ITypeSymbol? caught) =>
        caught?.SpecialType == SpecialType.System_Object || caught.Is("System", "Exception");

    public static bool IsBinderException(ITypeSymbol? type) => type.Is("Microsoft.CSharp.RuntimeBinder", "RuntimeBinderException");

    /// <summary>The handlers of each <c>try</c> block around the operation, innermost first.</summary>
    public static IEnumerable<ICatchClauseOperation> Handlers(IOperation operation)
    {
        for (var inner = operation; inner.Parent is { } outer; inner = outer)
        {
            if (outer is not ITryOperation statement || statement.Body != inner)
                continue;
            foreach (var handler in statement.Catches)
                yield return handler;
        }
    }

    private bool Surrounds(IOperation operation, bool takesCatchAll)
    {
        var functions = operation.Ancestors().Where(outer => outer is IAnonymousFunctionOperation or ILocalFunctionOperation);
        return IsCaughtByName(operation) || functions.Any(function => IsAllowedToFail(function, takesCatchAll));
    }

    private bool SurroundsEachUseOf(ISymbol member, Dictionary<ISymbol, bool> known)
    {
        var used = (member as IMethodSymbol)?.AssociatedSymbol ?? member;
        if (known.TryGetValue(used, out var isIntended) || known.Count == MaxCallers)
            return isIntended;
        if (used is not (IMethodSymbol { MethodKind: MethodKind.Ordinary } or IPropertySymbol))
            return false;

        // Until it is known, a recursive call counts as a use that expects no failure.
        known[used] = false;
        var uses = references.To(used);
        return known[used] = !uses.IsEmpty && uses.All(use => ExpectsFailure(use, known));
    }

    private bool ExpectsFailure(IOperation use, Dictionary<ISymbol, bool> known)
    {
        if (Surrounds(use, takesCatchAll: false))
            return true;

        // A delegate or a task fails when it is called or awaited, not where it is created.
        var failsLater = use is IMethodReferenceOperation || use.Type.IsTaskOrAwaiter();
        if (failsLater && IsAllowedToFail(use, takesCatchAll: false))
            return true;

        return use.SemanticModel?.GetEnclosingSymbol(use.Syntax.SpanStart) is IMethodSymbol caller && SurroundsEachUseOf(caller, known);
    }

    private bool IsAllowedToFail(IOperation function, bool takesCatchAll)
    {
        bool Find() => IsAssertedToThrow(function) || new CatchingHelpers(compilation, references, takesCatchAll).Receive(function);
        return _functions.GetOrAdd((function, takesCatchAll), _ => Find());
    }

    /// <summary>
    /// Whether the function is passed to a call like <c>Assert.Throws&lt;RuntimeBinderException&gt;(...)</c>, directly or by its name.
    /// </summary>
    private static bool IsAssertedToThrow(IOperation function)
    {
        var statement = StatementAround(function);
        if (MentionsBinderException(statement, except: function))
            return true;
        if (NameOf(function, statement) is not { } name)
            return false;

        bool UsesName(IOperation use) =>
            SymbolEqualityComparer.Default.Equals(use.Variable() ?? use.NamedMethod()?.OriginalDefinition, name);
        var uses = OperationFacts.InEvaluationOrder([statement.Parent!]).Where(UsesName);
        return uses.Any(use => IsCaughtByName(use) || MentionsBinderException(StatementAround(use)));
    }

    /// <summary>The local function itself, or the local that a lambda initializes.</summary>
    private static ISymbol? NameOf(IOperation function, IOperation statement)
    {
        if (function is ILocalFunctionOperation local)
            return local.Symbol;
        return function.Ancestors().TakeWhile(outer => outer != statement).OfType<IVariableDeclaratorOperation>().FirstOrDefault()?.Symbol;
    }

    private static IOperation StatementAround(IOperation value) =>
        value.Ancestors().TakeWhile(outer => outer is not (IBlockOperation or ISwitchCaseOperation)).LastOrDefault() ?? value;

    private static bool IsCaughtByName(IOperation operation) => Handlers(operation).Any(NamesBinderException);

    private static bool MentionsBinderException(IOperation? code, IOperation? except = null)
    {
        bool IsLeftOut(IOperation operation) => except?.Syntax.Span.Contains(operation.Syntax.Span) == true;
        return code is not null && OperationFacts.InEvaluationOrder([code]).Any(operation => IsMention(operation) && !IsLeftOut(operation));
    }

    private static bool IsMention(IOperation operation) =>
        operation switch
        {
            IInvocationOperation call => call.TargetMethod.TypeArguments.Any(IsBinderException),
            ITypeOfOperation type => IsBinderException(type.TypeOperand),
            IIsTypeOperation test => IsBinderException(test.TypeOperand),
            IConversionOperation { IsTryCast: true } cast => IsBinderException(cast.Type),
            IPatternOperation pattern => IsBinderException(pattern.NarrowedType),
            _ => false,
        };
}

using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>Says what <c>await</c>, <c>foreach</c> and <c>using</c> do with a dynamic value.</summary>
internal static class StatementBinder
{
    /// <summary>Binds the three dynamic steps of an await. The result is that of <c>GetResult</c>.</summary>
    public static Verdict Await(ActionBinder binder, ITypeSymbol type, bool isResultUsed)
    {
        var getAwaiter = binder.Bind(CallOf(WellKnownMemberNames.GetAwaiter, isResultUsed: true), Operand.Of(type));
        if (getAwaiter is not Bound { Type: { } awaiterType })
            return getAwaiter is Failed ? new Failed(Failure.NotAwaitable) : Verdict.Unknown;

        var awaiter = Operand.Of(awaiterType);
        if (binder.Bind(new DynamicAction.Member(WellKnownMemberNames.IsCompleted, Access.Read), awaiter) is Failed)
            return new Failed(Failure.NotAwaitable);

        var result = binder.Bind(CallOf(WellKnownMemberNames.GetResult, isResultUsed), awaiter);
        return result is Failed { Reason: not Failure.VoidResult } ? new Failed(Failure.NotAwaitable) : result;
    }

    /// <summary>A dynamic foreach converts to the non-generic IEnumerable. The result's type is the elements'.</summary>
    public static Verdict Enumerate(ActionBinder binder, ITypeSymbol type)
    {
        type = type.WithoutNullable();
        if (type is IArrayTypeSymbol array)
            return new Bound(array.ElementType);
        if (type.IsIncomplete())
            return Verdict.Unknown;

        var enumerable = binder.Conversions.Compilation.GetSpecialType(SpecialType.System_Collections_IEnumerable);
        if (!binder.Conversions.IsSubtype(type, enumerable))
        {
            var mayBeEnumerable = MayGainInterface(binder, type, WellKnownMemberNames.GetEnumeratorMethodName);
            return mayBeEnumerable ? Verdict.Unknown : new Failed(Failure.NotEnumerable);
        }

        var sequences = type.SelfAndSupertypes().Where(IsGenericEnumerable).ToList();
        return new Bound(sequences is [var only] ? only.Parts()[0] : null);
    }

    /// <summary>A dynamic <c>using</c> converts to IDisposable or IAsyncDisposable; a Dispose method alone is not enough.</summary>
    public static Verdict Dispose(ActionBinder binder, ITypeSymbol type, bool isAsync)
    {
        var method = isAsync ? WellKnownMemberNames.DisposeAsyncMethodName : WellKnownMemberNames.DisposeMethodName;
        var disposable = DisposalInterface(binder.Conversions.Compilation, isAsync);
        if (disposable is null || MayGainInterface(binder, type, method))
            return Verdict.Unknown;

        var converts = binder.Conversions.Implicit(type, disposable).MayExist;
        return converts ? new Bound(disposable) : new Failed(Failure.NotDisposable) { Expected = disposable };
    }

    public static INamedTypeSymbol? DisposalInterface(Compilation compilation, bool isAsync) =>
        compilation.GetTypeByMetadataName(isAsync ? "System.IAsyncDisposable" : "System.IDisposable");

    private static DynamicAction.Call CallOf(string name, bool isResultUsed) => new(name, [], isResultUsed, CallForm.OnObject);

    private static bool IsGenericEnumerable(ITypeSymbol type) =>
        type.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T;

    // If an abstract type has the pattern's method, such as Dispose, its subclasses probably implement the interface too.
    private static bool MayGainInterface(ActionBinder binder, ITypeSymbol type, string patternMethod) =>
        type.IsAbstract && !binder.Lookup.Named(type, patternMethod).IsEmpty;
}

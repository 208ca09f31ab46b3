using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>Says what <c>await</c>, <c>foreach</c> and <c>using</c> do with a dynamic value.</summary>
internal static class StatementBinder
{
    /// <summary>Binds the three dynamic steps of an await. The result is that of <c>GetResult</c>.</summary>
    public static Verdict Await(MemberBinder members, ITypeSymbol type, bool isResultUsed)
    {
        var getAwaiter = members.Call(type, WellKnownMemberNames.GetAwaiter, [], [], isResultUsed: true);
        if (getAwaiter is not Bound { Type: { } awaiter })
            return getAwaiter is Failed ? new Failed(Failure.NotAwaitable) : Verdict.Unknown;
        if (members.Member(awaiter, WellKnownMemberNames.IsCompleted, Access.Read) is Failed)
            return new Failed(Failure.NotAwaitable);

        var result = members.Call(awaiter, WellKnownMemberNames.GetResult, [], [], isResultUsed);
        return result is Failed { Reason: not Failure.VoidResult } ? new Failed(Failure.NotAwaitable) : result;
    }

    /// <summary>A dynamic foreach converts to the non-generic IEnumerable. The result's type is the elements'.</summary>
    public static Verdict Enumerate(Conversions conversions, MemberBinder members, ITypeSymbol type)
    {
        type = type.WithoutNullable();
        if (type is IArrayTypeSymbol array)
            return new Bound(array.ElementType);
        if (type.BindsItself() || type.IsIncomplete())
            return Verdict.Unknown;
        if (!conversions.IsSubtype(type, conversions.Compilation.GetSpecialType(SpecialType.System_Collections_IEnumerable)))
            return MayGainInterface(members, type, WellKnownMemberNames.GetEnumeratorMethodName)
                ? Verdict.Unknown
                : new Failed(Failure.NotEnumerable);

        var sequences = type.SelfAndSupertypes()
            .Where(super => super.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T)
            .ToList();
        return new Bound(sequences is [var only] ? only.Parts()[0] : null);
    }

    public static Verdict Dispose(Conversions conversions, MemberBinder members, ITypeSymbol type, bool isAsync)
    {
        var (contract, method) = isAsync
            ? ("System.IAsyncDisposable", WellKnownMemberNames.DisposeAsyncMethodName)
            : ("System.IDisposable", WellKnownMemberNames.DisposeMethodName);
        if (
            conversions.Compilation.GetTypeByMetadataName(contract) is not { } disposable
            || type.BindsItself()
            || MayGainInterface(members, type, method)
        )
            return Verdict.Unknown;
        return conversions.Implicit(type, disposable).MayExist
            ? new Bound(disposable)
            : new Failed(Failure.NotDisposable) { Expected = disposable };
    }

    // An abstract type that follows the pattern is likely to be implemented together with the interface.
    private static bool MayGainInterface(MemberBinder members, ITypeSymbol type, string patternMethod) =>
        type.IsAbstract && !members.Lookup.Named(type, patternMethod).IsEmpty;
}

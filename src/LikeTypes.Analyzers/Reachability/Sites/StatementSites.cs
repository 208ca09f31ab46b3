using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>Predicts the sites of an await, an enumeration or a disposal of a dynamic value.</summary>
internal sealed class StatementSites(SiteBuilder build)
{
    /// <summary>An await is <c>GetAwaiter()</c>, <c>(bool)IsCompleted</c> and <c>GetResult()</c>, each of them dynamic.</summary>
    public IEnumerable<Site> Await(IOperation source, SiteOperand awaited, bool isResultUsed)
    {
        var getAwaiter = build.Call(source, WellKnownMemberNames.GetAwaiter, awaited) with { IsAwaitedForNothing = !isResultUsed };
        var awaiter = build.Computed(getAwaiter.Results);
        var isCompleted = build.New(SiteKind.GetMember, source, awaiter) with { Name = WellKnownMemberNames.IsCompleted };
        var getResult = build.Call(source, WellKnownMemberNames.GetResult, awaiter);
        return
        [
            getAwaiter,
            isCompleted,
            build.Convert(source, build.Computed(isCompleted.Results), build.Special(SpecialType.System_Boolean), SiteOptions.Explicit),
            isResultUsed ? build.WithResultsInto(source, getResult) : getResult with { Result = build.Special(SpecialType.System_Void) },
        ];
    }

    /// <summary>The collection is converted to IEnumerable. In a foreach, Roslyn shows that as an operation of its own.</summary>
    public IEnumerable<Site> Enumeration(DynamicOperation operation)
    {
        if (operation.Source is not ISpreadOperation)
            return [];

        var enumerable = build.Special(SpecialType.System_Collections_IEnumerable);
        return [build.Convert(operation.Source, build.Operand(operation.OnlyOperand), enumerable, SiteOptions.None)];
    }

    public IEnumerable<Site> Disposal(IOperation resource, bool isAsync)
    {
        if (StatementBinder.DisposalInterface(build.Body.Conversions.Compilation, isAsync) is not { } disposable)
            return [];

        var conversion = build.Convert(resource, build.Operand(resource), disposable, SiteOptions.None);
        if (disposable.GetMembers(WellKnownMemberNames.DisposeAsyncMethodName) is not [IMethodSymbol disposeAsync])
            return [conversion];

        // The compiler awaits the disposal of a dynamic resource dynamically, though it knows the type of that task.
        var task = new SiteOperand(OperandOptions.Typed, disposeAsync.ReturnType, null);
        return [conversion, .. Await(resource, task, isResultUsed: false)];
    }
}

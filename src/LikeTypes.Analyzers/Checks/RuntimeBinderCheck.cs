using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Hosting;
using LikeTypes.Analyzers.Views;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Checks;

/// <summary>
/// LIKE301: an operation that may find no stub. For an annotated operation that depends on the whole project, so we check it only where the
/// runtime binder is off and a miss would throw.
/// </summary>
internal sealed class RuntimeBinderCheck(Compilation compilation)
{
    private readonly CancellableLazy<OwnStubs> _ownStubs = new(token => StubHosting.OwnStubsOf(compilation, token));
    private readonly CancellableLazy<SiteOutcomes> _outcomes = new(token => SharedOutcomes.For(compilation, token));

    /// <summary>Where the binder is on: a hint on each unannotated operation of a project that has stubs.</summary>
    public IEnumerable<Finding> Hints(BodyModel body, CancellationToken cancellationToken)
    {
        var unannotated = body.Operations.Where(operation => HasSite(operation) && !body.IsAnnotated(operation)).ToList();
        if (unannotated.Count == 0 || _ownStubs.Get(cancellationToken) != OwnStubs.Generated)
            return [];

        return unannotated
            .Select(operation => operation.Syntax)
            .Distinct()
            .Select(syntax => At(syntax, GapWords.Unannotated) with { Severity = DiagnosticSeverity.Info });
    }

    /// <summary>Where the binder is off: a warning on each operation that may miss.</summary>
    public IEnumerable<Finding> Warnings(BodyModel body, CancellationToken cancellationToken)
    {
        // StandDownCheck has already reported, once, that this project gets no stubs.
        var ownStubs = _ownStubs.Get(cancellationToken);
        if (ownStubs == OwnStubs.Prevented)
            yield break;

        var outcomes = ownStubs == OwnStubs.Generated ? _outcomes.Get(cancellationToken) : null;
        var reported = new HashSet<SyntaxNode>();
        foreach (var operation in body.Operations)
        {
            if (ProblemOf(operation, body, outcomes) is { } problem && reported.Add(operation.Syntax))
                yield return At(operation.Syntax, problem);
        }
    }

    /// <summary>
    /// Warns where a known object reaches a view's member and has no case. A real instance of the like type needs no case.
    /// </summary>
    public IEnumerable<Finding> WarningsOnViews(IEnumerable<IOperation> operations, CancellationToken cancellationToken)
    {
        foreach (var use in operations.Where(UsesViewMember).Select(operation => operation.Syntax).Distinct())
        {
            var gaps = _outcomes.Get(cancellationToken).At(use) ?? [];
            if (gaps.FirstOrDefault(gap => gap.Kind is GapKind.BindsItself or GapKind.NoCase or GapKind.TooManyCases) is { } certain)
                yield return At(use, certain.Message);
        }
    }

    /// <param name="operation">Any operation of the body. A gap may be that of a site which the compiler adds, as in a loop.</param>
    /// <param name="body">The body.</param>
    /// <param name="outcomes">The outcomes of the plan; null if the project has no annotation.</param>
    private static string? ProblemOf(IOperation operation, BodyModel body, SiteOutcomes? outcomes)
    {
        var gaps = outcomes?.At(operation.Syntax);
        if (gaps is [var first, ..])
            return first.Message;
        if (!HasSite(operation))
            return null;
        if (!body.IsAnnotated(operation))
            return GapWords.Unannotated;
        if (outcomes is null)
            return GapWords.UnannotatedProject;
        return gaps is null ? GapWords.NotSeen : null;
    }

    private static bool UsesViewMember(IOperation operation) => !UsedMethods.OfViews(operation).IsEmpty;

    private static bool HasSite(IOperation operation) =>
        operation switch
        {
            IConversionOperation conversion => conversion.IsFromDynamic(),
            IDynamicMemberReferenceOperation member => !member.IsCallee(),
            _ => operation.IsDynamicOperation() || operation.IsAddedDynamically(),
        };

    private static Finding At(SyntaxNode operation, string message) =>
        new(Descriptors.NeedsRuntimeBinder, DiagnosticLocations.MemberName(operation) ?? DiagnosticLocations.Operator(operation), message);
}

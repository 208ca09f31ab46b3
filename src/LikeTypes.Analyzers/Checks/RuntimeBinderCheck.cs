using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Plans;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Stubs;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.Analyzers.Views;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Checks;

/// <summary>
/// LIKE301: an operation that may find no stub. Whether an annotated one does depends on the whole project, so that is
/// worked out only where the binder is off and a miss would throw.
/// </summary>
internal sealed class RuntimeBinderCheck(Compilation compilation, bool isBinderOn)
{
    private readonly object _gate = new();
    private (bool IsAnnotated, bool StandsDown)? _hosting;
    private ILookup<SyntaxNode?, Gap?>? _outcomes;

    public IEnumerable<Finding> Run(BodyModel? body, CancellationToken cancellationToken)
    {
        var written = body?.Operations.Except(body.Operations.OfType<INameOfOperation>().SelectMany(name => name.Descendants())).ToList()
            ?? [];
        if (body is null || (isBinderOn && written.All(operation => !HasSite(operation) || body.IsAnnotated(operation))))
            return [];

        // A project that stands down has been told so once.
        var (isAnnotated, standsDown) = Hosting(cancellationToken);
        if (isAnnotated ? standsDown : isBinderOn)
            return [];
        var outcomes = isBinderOn || !isAnnotated ? null : Outcomes(cancellationToken);
        string? Problem(IOperation operation) =>
            outcomes?[operation.Syntax].OfType<Gap>().FirstOrDefault() is { } gap ? GapWords.Of(gap)
            : !HasSite(operation) ? null
            : !body.IsAnnotated(operation) ? GapWords.Unannotated
            : !isAnnotated ? GapWords.UnannotatedProject
            : outcomes?.Contains(operation.Syntax) == false ? GapWords.NotSeen
            : null;

        return written
            .GroupBy(operation => operation.Syntax)
            .Select(same =>
                same.Select(Problem).FirstOrDefault(problem => problem is not null) is { } problem
                    ? new Finding(Descriptors.NeedsRuntimeBinder, PlaceOf(same.Key), problem)
                    {
                        Severity = isBinderOn ? DiagnosticSeverity.Info : null,
                    }
                    : null
            )
            .OfType<Finding>();
    }

    /// <summary>The uses of views' members that an object in sight can reach without a case. A real instance of the like type needs none.</summary>
    public IEnumerable<Finding> OnViews(IEnumerable<IOperation> operations, CancellationToken cancellationToken) =>
        from use in operations
            .Where(operation => ViewSites.MethodsUsedBy(operation).Any(used => used.Method.IsViewMember()))
            .Select(operation => operation.Syntax)
            .Distinct()
        from gap in Outcomes(cancellationToken)[use]
            .Where(gap => gap?.Kind is GapKind.BindsItself or GapKind.NoCase or GapKind.TooManyCases)
            .Take(1)
        select new Finding(Descriptors.NeedsRuntimeBinder, PlaceOf(use), GapWords.Of(gap!));

    private static bool HasSite(IOperation operation) =>
        operation switch
        {
            IConversionOperation conversion => conversion.IsFromDynamic(),
            IDynamicMemberReferenceOperation member => !member.IsCallee(),
            _ => operation.IsDynamicOperation() || operation.IsAddedDynamically(),
        };

    private static SyntaxNodeOrToken PlaceOf(SyntaxNode operation) =>
        DiagnosticLocations.MemberName(operation) ?? DiagnosticLocations.Operator(operation);

    private (bool IsAnnotated, bool StandsDown) Hosting(CancellationToken cancellationToken)
    {
        lock (_gate)
        {
            if (_hosting is { } known)
                return known;
            return (
                _hosting = (
                    StubHosting.IsAnnotated(compilation, cancellationToken),
                    StubHosting.NamesCallSiteTypes(compilation, cancellationToken) || !StubHosting.IsPossible(compilation)
                )
            ).Value;
        }
    }

    private ILookup<SyntaxNode?, Gap?> Outcomes(CancellationToken cancellationToken)
    {
        lock (_gate)
        {
            if (_outcomes is not null)
                return _outcomes;

            var own = GeneratedTrees.Without(compilation);
            var withViews = own.AddSyntaxTrees(compilation.SyntaxTrees.Where(GeneratedTrees.HoldsViews));
            var stubs = new ProjectStubs(
                withViews,
                ProjectViews.In(own, cancellationToken),
                BinderAccess.Never,
                check: null,
                cancellationToken
            );
            return _outcomes = stubs.Outcomes.ToLookup(outcome => outcome.Site.Syntax, outcome => outcome.Gap);
        }
    }
}

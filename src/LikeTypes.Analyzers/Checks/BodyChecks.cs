using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Inference.Interpreter;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace LikeTypes.Analyzers.Checks;

/// <summary>
/// Runs the checks of one member's code. Where two report the same mistake, it keeps the clearer finding. It is safe on any thread.
/// </summary>
/// <param name="compilation">The project.</param>
/// <param name="hintsAtBinder">Whether unannotated operations get LIKE301 as a hint.</param>
internal sealed class BodyChecks(Compilation compilation, bool hintsAtBinder)
{
    private readonly InferenceModel _inference = SharedInference.Of(compilation);
    private readonly RequiredMembers _requiredMembers = new(compilation);
    private readonly RuntimeBinderCheck? _binder = hintsAtBinder ? new(compilation) : null;

    public void Run(OperationBlockAnalysisContext context)
    {
        foreach (var root in context.Roots())
            Run(context, root);
    }

    private static bool MayConcernView(IOperation operation) =>
        operation.Kind == OperationKind.Invalid || operation.Type.IsViewOrNullableView();

    /// <summary>
    /// Adds the findings on views. A LIKE008 replaces other findings at the same place, since it explains the mistake best.
    /// </summary>
    private static void AddViewFindings(List<Finding> findings, List<Finding> onViews)
    {
        foreach (var covering in onViews.Where(finding => finding.Descriptor == Descriptors.ViewOfDynamic))
        {
            findings.RemoveAll(finding => finding.Place == covering.Place);
            if (covering.Place.AsNode() is GenericNameSyntax name)
                findings.RemoveAll(finding => finding.Place == name.Identifier);
        }

        findings.AddRange(onViews);
    }

    private void Run(OperationBlockAnalysisContext context, IOperation root)
    {
        var cancellationToken = context.CancellationToken;
        var operations = OperationFacts.InEvaluationOrder([root]);

        // Most bodies have nothing dynamic, and so no model. Such a body can still pass a wrong value to one that has.
        var body = BodyModel.Create(_inference.Shared, context.OwningSymbol, operations, cancellationToken);
        var findings = body is null ? [] : LikeTypeFindings(body, cancellationToken);

        // Inference may report the same bad argument as LIKE006, and with certainty. Its finding then replaces that one.
        var inferred = InferenceCheck.Run(_inference, context.OwningSymbol, operations, body, cancellationToken).ToList();
        findings.RemoveAll(finding =>
            finding.Descriptor == Descriptors.ArgumentLacksMember && inferred.Any(other => other.Place == finding.Place)
        );
        findings.AddRange(inferred);

        if (body is not null)
            findings.AddRange(_binder?.Hints(body, cancellationToken) ?? []);

        var checksViews = body is not null || operations.Exists(MayConcernView);
        if (checksViews)
            AddViewFindings(findings, [.. operations.SelectMany(use => ViewCheck.Run(use, body, cancellationToken)).OfType<Finding>()]);
        if (findings.Count > 0)
            context.Report(findings, root);

        // These findings explain a compiler error, so they are reported in broken code too.
        if (checksViews)
        {
            foreach (var finding in MissingViewMembers.Run(operations, cancellationToken))
                context.ReportDiagnostic(finding.ToDiagnostic());
        }
    }

    private List<Finding> LikeTypeFindings(BodyModel body, CancellationToken cancellationToken)
    {
        var arguments = new ArgumentCheck(_inference, _requiredMembers, body);
        var findings = new List<Finding?>();
        foreach (var operation in body.Operations)
        {
            cancellationToken.ThrowIfCancellationRequested();
            findings.Add(UseCheck.Run(body, operation));
            findings.AddRange(FlowCheck.Run(body, operation));
            findings.AddRange(arguments.Run(operation, cancellationToken));
        }

        return [.. findings.OfType<Finding>()];
    }
}

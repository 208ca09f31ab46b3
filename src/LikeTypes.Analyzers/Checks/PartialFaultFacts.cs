using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.LikeTyping;

namespace LikeTypes.Analyzers.Checks;

/// <summary>Gives LIKE102 the facts for its three fixes.</summary>
internal static class PartialFaultFacts
{
    public static Finding AddTo(Finding finding, Fault fault)
    {
        var trial = fault.Trial!;
        var strict = Enumerable.Range(0, trial.Operands.Length).Where(i => trial.Operands[i].IsStrict).ToList();
        var varying = strict
            .Where(i =>
                trial
                    .Rows.Select(row => row.Candidates[i].Operand with { Presence = default })
                    .Where(operand => !operand.IsNull)
                    .Distinct()
                    .Count() > 1
            )
            .ToList();
        var working = trial.Rows.Where(row => !row.Fails).ToList();

        static string? Lines(IEnumerable<string?> lines) =>
            lines.Distinct().ToList() is { Count: > 0 } all && !all.Contains(null)
                ? string.Join("\n", all.OrderBy(line => line, StringComparer.Ordinal))
                : null;
        string? TypesIn(IEnumerable<Row> rows) =>
            varying is [var only]
                ? Lines(
                    rows.Select(row => row.Candidates[only].Operand)
                        .Where(operand => !operand.IsNull)
                        .Select(operand => Display.AsSource(operand.Type))
                )
                : null;
        string? Signature(Row row) =>
            row
                .Candidates.Select((candidate, i) => varying.Contains(i) ? Display.AsSource(candidate.Operand.Type) : "")
                .Skip(trial.HasReceiver ? 1 : 0)
                .ToList()
                is var types
            && !types.Contains(null)
                ? string.Join(";", types)
                : null;

        finding = finding
            .With(FixProperties.Use, Place(fault.Operation))
            .With(FixProperties.Operands, Lines((varying.Count > 0 ? varying : strict).Select(i => Place(trial.Operands[i].Operation))))
            .With(FixProperties.Working, TypesIn(working))
            .With(FixProperties.Failing, TypesIn(fault.Rows));

        var lacksOverloads =
            trial is { Kind: UseKind.Call, Name: not null }
            && !(trial.HasReceiver && varying.Contains(0))
            && fault.Rows.All(row =>
                row.Verdict is Failed { Reason: Failure.NoOverload or Failure.ArgumentType }
                && row.Candidates.All(candidate => candidate.Operand.Name is null)
            );
        var model = working
            .Select(row => row.Verdict)
            .OfType<Bound>()
            .SelectMany(bound => bound.Overloads)
            .Where(overload => overload is { IsExpanded: false, Override: IMethodSymbol { Arity: 0 } })
            .Select(overload => overload.Override.OriginalDefinition)
            .OrderBy(method => method.Locations.FirstOrDefault()?.SourceSpan.Start)
            .LastOrDefault();
        return lacksOverloads
            ? finding
                .With(FixProperties.Overload, model?.GetDocumentationCommentId())
                .With(FixProperties.MissingOverloads, Lines(fault.Rows.Select(Signature)))
            : finding;
    }

    private static string Place(IOperation operation) =>
        FormattableString.Invariant($"{operation.Syntax.SpanStart} {operation.Syntax.Span.Length}");
}

using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Faults;

namespace LikeTypes.Analyzers.Checks;

/// <summary>Gives LIKE102 the facts for its three fixes: test the type, mark the value [VarDyn], or add the missing overloads.</summary>
internal sealed class PartialFaultFacts
{
    private readonly Fault _fault;
    private readonly Trial _trial;
    private readonly List<Row> _working;

    // The positions of the [Var] operands, and of those among them that have several types.
    private readonly List<int> _strict;
    private readonly List<int> _varying;

    public PartialFaultFacts(Fault fault)
    {
        _fault = fault;
        _trial = fault.Trial!;
        _working = [.. _trial.Rows.Where(row => !row.Fails)];
        _strict = [.. Enumerable.Range(0, _trial.Operands.Length).Where(position => _trial.Operands[position].IsStrict)];
        _varying = _strict.FindAll(position => OperandsAt(position, _trial.Rows).Distinct().Skip(1).Any());
    }

    public Finding AddTo(Finding finding)
    {
        var blamed = _varying.Count > 0 ? _varying : _strict;
        finding = finding
            .With(FixProperties.Use, PlaceOf(_fault.Operation))
            .With(FixProperties.Operands, Lines(blamed.Select(position => PlaceOf(_trial.Operands[position].Operation))))
            .With(FixProperties.Working, TypesIn(_working))
            .With(FixProperties.Failing, TypesIn(_fault.Rows));
        if (!LacksOverloads())
            return finding;

        return finding
            .With(FixProperties.Overload, OverloadToImitate()?.GetDocumentationCommentId())
            .With(FixProperties.MissingOverloads, Lines(_fault.Rows.Select(SignatureOf)));
    }

    private static string PlaceOf(IOperation operation) =>
        FormattableString.Invariant($"{operation.Syntax.SpanStart} {operation.Syntax.Span.Length}");

    /// <summary>The distinct lines, sorted. Null if there is none, or if one cannot be spelled.</summary>
    private static string? Lines(IEnumerable<string?> lines)
    {
        var distinct = lines.Distinct().OrderBy(line => line, StringComparer.Ordinal).ToList();
        return distinct.Count == 0 || distinct.Contains(null) ? null : string.Join("\n", distinct);
    }

    /// <summary>
    /// The non-null operands at a position. Presence is cleared: an ExpandoObject is one type, with or without the member.
    /// </summary>
    private static IEnumerable<Operand> OperandsAt(int position, IEnumerable<Row> rows) =>
        rows.Select(row => row.Candidates[position].Operand with { Presence = default }).Where(operand => !operand.IsNull);

    private string? TypesIn(IEnumerable<Row> rows) =>
        _varying is [var only] ? Lines(OperandsAt(only, rows).Select(operand => Display.AsSource(operand.Type))) : null;

    private bool LacksOverloads()
    {
        static bool FindsNoOverload(Row row) => row.Verdict is Failed { Reason: Failure.NoOverload or Failure.ArgumentType };
        static bool HasNamedArgument(Row row) => row.Candidates.Any(candidate => candidate.Operand.Name is not null);

        var receiverVaries = _trial.HasReceiver && _varying.Contains(0);
        var isCallByName = _trial is { Kind: ActionKind.Call, Name: not null };
        return isCallByName && !receiverVaries && _fault.Rows.All(row => FindsNoOverload(row) && !HasNamedArgument(row));
    }

    /// <summary>
    /// The model for the missing overloads: the last one in the source that works, is not generic, and expands no <c>params</c>.
    /// </summary>
    private ISymbol? OverloadToImitate() =>
        _working
            .Select(row => row.Verdict)
            .OfType<Bound>()
            .SelectMany(bound => bound.Overloads)
            .Where(overload => overload is { IsExpanded: false, Override: IMethodSymbol { Arity: 0 } })
            .Select(overload => overload.Override.OriginalDefinition)
            .OrderBy(method => method.Locations.FirstOrDefault()?.SourceSpan.Start)
            .LastOrDefault();

    /// <summary>The type of each argument that varies, and an empty name for each that does not.</summary>
    private string? SignatureOf(Row row)
    {
        var types = new List<string?>();
        for (var position = _trial.FirstArgument; position < row.Candidates.Length; position++)
            types.Add(_varying.Contains(position) ? Display.AsSource(row.Candidates[position].Operand.Type) : "");
        return types.Contains(null) ? null : string.Join(";", types);
    }
}

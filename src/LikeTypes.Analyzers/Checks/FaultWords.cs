using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.LikeTyping;

namespace LikeTypes.Analyzers.Checks;

/// <summary>The phrases in which a message names a fault's operation and types.</summary>
internal sealed class FaultWords(Fault fault)
{
    private Trial Trial => fault.Trial!;

    public string Operation =>
        Trial.Kind switch
        {
            UseKind.Member => Trial.Access == Access.Read ? $"reading '{Trial.Name}'" : $"writing '{Trial.Name}'",
            UseKind.Call => Trial.Name is { } name ? $"calling '{name}'"
            : Trial.HasReceiver ? "calling it"
            : $"creating '{Display.Of(Trial.Owner)}'",
            UseKind.Index => "indexing",
            UseKind.Operator => $"operator '{Trial.Name}'",
            UseKind.Await => "awaiting it",
            _ => $"converting to '{Display.Of((fault.Rows[0].Verdict as Failed)?.Expected ?? Trial.Operation.Type)}'",
        };

    public bool HasSeveral => Types(Trial.Rows).Count > 1;

    public string Possible => $"{(Shown().Count > 1 ? "The operands" : "The value")} may be {Display.List(Types(Trial.Rows), "or")}";

    public string Failing => Display.List(Types(fault.Rows), "and");

    /// <summary>Why a use is not verified.</summary>
    public string Doubt =>
        fault
            .Rows.SelectMany(row => row.Candidates.Where((_, i) => Trial.Operands[i].IsStrict))
            .SelectMany(candidate => candidate.Value.Cases)
            .ToList() switch
        {
            _ when Trial.UnknownPairs is not null && fault.Rows[0].Fails => $"No call shows whether {Failing} can meet here",
            var cases when cases.Any(possible => possible.IsUnknown) => "The type of this value is unknown",
            _ when fault.Rows.Any(row => row.IsGuarded) => $"Inference cannot follow the test that should keep out {Failing}",
            var cases when cases.Any(possible => TrackedTypes.IsExpando(possible.Symbol())) =>
                "Code that cannot be seen may have changed this ExpandoObject",
            _ => $"The value is known only as {Display.List(Types(fault.Rows), "or")}",
        };

    private static string Name(Candidate candidate) =>
        candidate.Kind is CandidateKind.Static or CandidateKind.Declared or CandidateKind.Null
        || candidate.Value.WithoutNull().Cases is not [{ Type: not null } only]
            ? Display.Of(candidate.Operand)
            : Display.Of(only.Symbol());

    /// <summary>The operands worth naming: those that differ between rows, else the inferred ones; for an operator, all.</summary>
    private List<int> Shown()
    {
        var all = Enumerable.Range(0, Trial.Operands.Length).ToList();
        var varying = all.Where(i => Trial.Rows.Select(row => Name(row.Candidates[i])).Distinct().Count() > 1).ToList();
        return varying.Count > 0 ? varying
            : Trial.Kind == UseKind.Operator ? all
            :
            [
                .. all.Where(i =>
                    Trial.Operands[i].IsJudged || (!fault.Calls.IsEmpty && Trial.Rows[0].Candidates[i].Value.Inputs != Inputs.None)
                ),
            ];
    }

    private List<string> Types(ImmutableArray<Row> rows)
    {
        var shown = Shown();
        return
        [
            .. rows.Select(row => string.Join(", ", shown.Select(i => Name(row.Candidates[i]))))
                .Select(names => shown.Count > 1 ? $"({names})" : names)
                .Distinct()
                .OrderBy(names => names, StringComparer.Ordinal),
        ];
    }
}

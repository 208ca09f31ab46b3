using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;

namespace LikeTypes.Analyzers.Checks;

/// <summary>The phrases in which a message names a fault's operation and types.</summary>
internal sealed class FaultWords(Fault fault, SelfBinders selfBinders)
{
    private Trial Trial => fault.Trial!;

    /// <summary>Such as "reading 'Name'".</summary>
    public string Operation =>
        Trial.Kind switch
        {
            ActionKind.Member => Trial.Access == Access.Read ? $"reading '{Trial.Name}'" : $"writing '{Trial.Name}'",
            ActionKind.Call when Trial.Name is not null => $"calling '{Trial.Name}'",
            ActionKind.Call => Trial.HasReceiver ? "calling it" : $"creating '{Display.Of(Trial.Owner)}'",
            ActionKind.Index => "indexing",
            ActionKind.Operator => $"operator '{Trial.Name}'",
            ActionKind.Await => "awaiting it",
            _ => $"converting to '{Display.Of((fault.Rows[0].Verdict as Failed)?.Expected ?? Trial.Operation.Type)}'",
        };

    public bool HasSeveralTypes => TypesIn(Trial.Rows).Count > 1;

    /// <summary>Such as "The value may be int or string".</summary>
    public string Possible =>
        $"{(ShownPositions.Count > 1 ? "The operands" : "The value")} may be {Display.List(TypesIn(Trial.Rows), "or")}";

    /// <summary>The types that are at fault.</summary>
    public string Failing => Display.List(TypesIn(fault.Rows), "and");

    /// <summary>
    /// The name of the first failing receiver's kind of self-binding object, such as "ExpandoObject"; null if it is none.
    /// </summary>
    public string? ReceiverKind => selfBinders.Of(fault.Rows[0].Candidates[0].Operand.Type)?.Name;

    /// <summary>The operands worth naming: those that differ between rows, else the inferred ones; for an operator, all.</summary>
    private List<int> ShownPositions => field ??= FindShownPositions();

    public string WhyUnverified()
    {
        if (Trial.UnknownPairs is not null && fault.Rows[0].Fails)
            return $"No call shows whether {Failing} can meet here";

        var strict = fault.Rows.SelectMany(row => row.Candidates.Where((_, i) => Trial.Operands[i].IsStrict));
        var cases = strict.SelectMany(candidate => candidate.Value.Cases).ToList();
        if (cases.Exists(possible => possible.IsUnknown))
            return "The type of this value is unknown";
        if (fault.Rows.Any(row => row.IsGuarded))
            return $"Inference cannot follow the test that should keep out {Failing}";
        if (cases.Find(possible => selfBinders.StoresMembers(possible.Symbol())) is { } escaped)
            return $"Code that cannot be seen may have changed this {selfBinders.Of(escaped.Symbol())!.Name}";
        return $"The value is known only as {Display.List(TypesIn(fault.Rows), "or")}";
    }

    /// <summary>An inferred value is named by its own class, even where the binder sees only an accessible base.</summary>
    private static string NameOf(Candidate candidate)
    {
        var isInferred = candidate.Kind is not (CandidateKind.Static or CandidateKind.Declared or CandidateKind.Null);
        return isInferred && candidate.Value.WithoutNull().Cases is [{ Type: not null } only]
            ? Display.Of(only.Symbol())
            : Display.Of(candidate.Operand);
    }

    private List<int> FindShownPositions()
    {
        bool Varies(int position) => Trial.Rows.Select(row => NameOf(row.Candidates[position])).Distinct().Skip(1).Any();
        bool ComesFromTheCall(int position) => !fault.Calls.IsEmpty && Trial.Rows[0].Candidates[position].Value.Inputs != Inputs.None;

        var all = Enumerable.Range(0, Trial.Operands.Length).ToList();
        var varying = all.FindAll(Varies);
        if (varying.Count > 0)
            return varying;
        return Trial.Kind == ActionKind.Operator
            ? all
            : all.FindAll(position => Trial.Operands[position].IsJudged || ComesFromTheCall(position));
    }

    private List<string> TypesIn(ImmutableArray<Row> rows) =>
        [.. rows.Select(TypesIn).Distinct().OrderBy(names => names, StringComparer.Ordinal)];

    private string TypesIn(Row row)
    {
        var names = string.Join(", ", ShownPositions.Select(position => NameOf(row.Candidates[position])));
        return ShownPositions.Count > 1 ? $"({names})" : names;
    }
}

namespace LikeTypes.Analyzers.Generation;

/// <summary>Writes the cases of one method, and then the methods that some of them are moved to.</summary>
/// <param name="source">Where the text goes.</param>
/// <param name="method">The method's name.</param>
/// <param name="returnType">Its return type.</param>
/// <param name="parameters">Its parameters.</param>
internal sealed class CaseWriter(SourceWriter source, string method, string returnType, IReadOnlyList<StubParameter> parameters)
{
    /// <summary>The local that holds the member of an ExpandoObject.</summary>
    public const string ExpandoMember = "member";

    private readonly List<StubCase> _movedOut = [];

    // An out parameter is declared ref: the two are one to the runtime, and a miss can then show its value.
    public string Parameters => string.Join(", ", parameters.Select(parameter => $"{(parameter.IsByReference ? "ref " : "")}{parameter.Type} {parameter.Name}"));

    public string Arguments => string.Join(", ", parameters.Select(parameter => (parameter.IsByReference ? "ref " : "") + parameter.Name));

    /// <summary>Writes a method that does the first case whose tests hold, else <paramref name="otherwise"/>.</summary>
    public void Write(IEnumerable<StubCase> cases, string otherwise)
    {
        WriteMethod(method, [.. cases.Select(MovedOutIfGated)], otherwise);
        foreach (var (call, index) in _movedOut.Select((call, index) => (call, index)))
        {
            var tests = new CaseWriter(source, method, "bool", parameters);
            tests.WriteMethod(MovedName("Is", index), [call with { Expression = "true" }], "return false;", isMovedOut: true);
            WriteMethod(MovedName("Do", index), [call], otherwise, isMovedOut: true);
        }
    }

    private string MovedName(string verb, int index) => $"{verb}{index + 1}_{method}";

    // Compiling a method loads every type that it names, so a type that may not load is named only behind its gate.
    private StubCase MovedOutIfGated(StubCase call)
    {
        var gates = call.Tests.Where(Value.IsGate).ToList();
        if (gates.Count == 0)
            return call;

        _movedOut.Add(call with { Tests = [.. call.Tests.Except(gates)] });
        return new([.. gates, $"{MovedName("Is", _movedOut.Count - 1)}({Arguments})"], $"{MovedName("Do", _movedOut.Count - 1)}({Arguments})");
    }

    private void WriteMethod(string name, List<StubCase> cases, string otherwise, bool isMovedOut = false)
    {
        source.Line();
        if (isMovedOut)
            source.Line("[MethodImpl(MethodImplOptions.NoInlining)]");
        source.Block($"private static {returnType} {name}({Parameters})", () =>
        {
            if (cases.Any(call => call.Tests.Any(test => test.EndsWith($"out {ExpandoMember})", StringComparison.Ordinal))))
                source.Line($"object {ExpandoMember};");
            source.Block("unchecked", () => WriteCases(cases));
            if (cases.All(call => call.Tests.Count > 0))
                source.Line(otherwise);
        });
    }

    /// <summary>Neighbours that start with the same test share it.</summary>
    private void WriteCases(List<StubCase> cases)
    {
        for (var start = 0; start < cases.Count;)
        {
            var first = cases[start];
            var statement = returnType == StubSignature.Void ? $"{{ {first.Expression}; return; }}" : $"return {first.Expression};";
            if (first.Tests.Count == 0)
            {
                source.Line(statement);
                return;
            }

            var run = cases.Skip(start).TakeWhile(call => call.Tests.Count > 0 && call.Tests[0] == first.Tests[0]).ToList();
            start += run.Count;
            var shared = first.Tests.TakeWhile((test, i) => run.All(call => i < call.Tests.Count && call.Tests[i] == test)).ToList();
            var header = $"if ({string.Join(" && ", shared)})";
            if (run.Count > 1)
            {
                source.Block(header, () => WriteCases([.. run.Select(call => call with { Tests = [.. call.Tests.Skip(shared.Count)] })]));
                continue;
            }

            source.Line(header);
            source.Indented(statement);
        }
    }
}

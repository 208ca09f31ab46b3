using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Stubs.Code;

namespace LikeTypes.Analyzers.Emit;

/// <summary>
/// Writes one method as a chain of its cases. Neighbours that start with the same test share it, and a long list of exact types becomes
/// a lookup and a switch. Cases that are behind a gate move to methods of their own, which follow it.
/// </summary>
/// <param name="source">Where to write.</param>
/// <param name="method">The method.</param>
/// <param name="checksOverflow">Whether the project's arithmetic is checked unless the code says otherwise.</param>
internal sealed class CaseWriter(SourceWriter source, Method method, bool checksOverflow)
{
    // A lookup takes about as long as a dozen type tests, which is what a chain of this length makes on average.
    private const int MinTypesForLookup = 24;
    private const int TypesOnALine = 4;

    private static readonly Fragment GatedResult = Fragment.Variable("gated");

    private readonly List<Method> _gatedMethods = [];
    private readonly List<(string Name, List<Fragment> Handles)> _lookups = [];

    private bool HasResult => method.ReturnType != Method.Void;

    public void Write()
    {
        var cases = MoveOutGatedCases();
        foreach (var attribute in method.Attributes)
            source.Line($"[{attribute}]");
        if (method.IsCold || method.IsInlined)
            source.Line($"[MethodImpl(MethodImplOptions.{(method.IsCold ? "NoInlining" : "AggressiveInlining")})]");

        var modifiers = (method.IsInternal ? "internal" : "private") + (method.IsInstance ? "" : " static");
        var signature = $"{method.Name}{method.TypeParameters}({Parameter.Declarations(method.Parameters)}){method.Constraints.Text}";
        source.Block($"{modifiers} {method.ReturnType} {signature}", () => WriteBody(cases));
        foreach (var (name, handles) in _lookups)
            WriteTypeIndex(name, handles);
        foreach (var gated in _gatedMethods)
        {
            source.Line();
            new CaseWriter(source, gated, checksOverflow).Write();
        }
    }

    private static bool IsGate(Fragment test) => test.Has(CodeFacts.Gate);

    /// <summary>The case at a position, with the cases right after it that are like it.</summary>
    private static List<StubCase> RunAt(IReadOnlyList<StubCase> cases, int start, Func<StubCase, bool> isAlike)
    {
        List<StubCase> run = [cases[start]];
        while (start + run.Count < cases.Count && isAlike(cases[start + run.Count]))
            run.Add(cases[start + run.Count]);
        return run;
    }

    private static (Fragment Value, Fragment Handle)? ExactTypeOf(StubCase call) => call.Tests.Count == 0 ? null : call.Tests[0].ExactType;

    private static List<StubCase> AfterTests(IEnumerable<StubCase> cases, int count) =>
        [.. cases.Select(call => call with { Tests = [.. call.Tests.Skip(count)] })];

    /// <summary>Compiling a method loads every type that it names, so a type that may not load is named only behind its gate.</summary>
    private List<StubCase> MoveOutGatedCases()
    {
        var kept = new List<StubCase>();
        var start = 0;
        while (start < method.Cases.Count)
        {
            var gates = method.Cases[start].Tests.Where(IsGate).ToList();
            var run = RunAt(method.Cases, start, call => gates.Count > 0 && call.Tests.Where(IsGate).SequenceEqual(gates));
            kept.Add(gates.Count == 0 ? run[0] : MoveOut(gates, run));
            start += run.Count;
        }

        return kept;
    }

    private StubCase MoveOut(List<Fragment> gates, List<StubCase> cases)
    {
        var name = $"Try{_gatedMethods.Count + 1}_{method.Name}";
        var moved = new Method(name, method.ReturnType, method.Parameters, [.. cases.Select(call => call.Without(IsGate))], Fragment.Empty);
        var attempt = moved.AsAttempt(GatedResult.Text) with { IsCold = true };
        _gatedMethods.Add(attempt);
        return new([.. gates, $"{name}({Parameter.Arguments(attempt.Parameters)})"], HasResult ? GatedResult : null);
    }

    private void WriteBody(List<StubCase> cases)
    {
        bool TestsUse(CodeFacts variable) => cases.Any(call => call.Tests.Any(test => test.Has(variable)));

        if (TestsUse(CodeFacts.UsesResult))
            source.Line($"object {StubVariables.Result.Text};");
        if (TestsUse(CodeFacts.UsesOutcome))
            source.Line($"{method.ReturnType} {StubVariables.Outcome.Text} = default;");
        if (_gatedMethods.Count > 0 && HasResult)
            source.Line($"{method.ReturnType} {GatedResult.Text} = default;");
        if (method.IsSlow)
            source.Line(Method.NoteSlowCall.Text);

        if (checksOverflow && cases.Count > 0)
            source.Block("unchecked", () => WriteCases(cases));
        else if (!HasResult && cases is [{ Tests.Count: 0 } only])
            source.Line(Fragment.Join(" ", only.Steps).Text);
        else
            WriteCases(cases);

        if (cases.All(call => call.Tests.Count > 0))
            source.Line(method.Otherwise.Text);
    }

    private void WriteCases(List<StubCase> cases)
    {
        // The end of the last list of exact types that has proved too short for a lookup.
        var shortListEnd = 0;
        var start = 0;
        while (start < cases.Count)
        {
            var first = cases[start];
            if (first.Tests.Count == 0)
            {
                source.Line(Statement(first));
                return;
            }

            if (start >= shortListEnd && ExactTypeOf(first) is var (value, _))
            {
                var byType = RunAt(cases, start, call => ExactTypeOf(call)?.Value == value);
                shortListEnd = start + byType.Count;
                if (TryWriteLookup(value, byType))
                {
                    start += byType.Count;
                    continue;
                }
            }

            var run = RunAt(cases, start, call => call.Tests.Count > 0 && call.Tests[0] == first.Tests[0]);
            WriteBehindSharedTests(run);
            start += run.Count;
        }
    }

    private void WriteBehindSharedTests(List<StubCase> run)
    {
        var shared = run[0].Tests.TakeWhile((test, i) => run.All(call => i < call.Tests.Count && call.Tests[i] == test)).ToList();
        var header = $"if ({string.Join(" && ", shared.Select(test => test.Text))})";
        if (run.Count > 1)
        {
            source.Block(header, () => WriteCases(AfterTests(run, shared.Count)));
            return;
        }

        source.Line(header);
        source.Indented(Statement(run[0]));
    }

    /// <summary>A value has only one exact type, so the cases for different types can be tried in any order.</summary>
    private bool TryWriteLookup(Fragment value, List<StubCase> cases)
    {
        if (cases.Count < MinTypesForLookup)
            return false;
        var byType = cases.GroupBy(call => ExactTypeOf(call)!.Value.Handle).ToList();
        if (byType.Count < MinTypesForLookup)
            return false;

        var index = $"Types{_lookups.Count + 1}_{method.Name}";
        _lookups.Add((index, byType.ConvertAll(same => same.Key)));
        source.Block($"switch ({index}.Of({value.Text}))", () =>
        {
            for (var number = 0; number < byType.Count; number++)
                WriteSection(number, AfterTests(byType[number], 1));
        });
        return true;
    }

    private void WriteSection(int number, List<StubCase> cases)
    {
        if (cases[0].Tests.Count == 0)
        {
            source.Line($"case {number}: {Statement(cases[0])}");
            return;
        }

        source.Block($"case {number}:", () =>
        {
            WriteCases(cases);
            source.Line("break;");
        });
    }

    private void WriteTypeIndex(string name, List<Fragment> handles)
    {
        source.Line();
        source.Line($"private static TypeIndex _{name};");
        source.Line($"private static TypeIndex {name} => _{name} ?? (_{name} = new TypeIndex(new Type[]");
        source.Line("{");
        foreach (var line in handles.InChunksOf(TypesOnALine))
            source.Indented(Fragment.List(line).Text + ",");
        source.Line("}));");
    }

    private string Statement(StubCase call)
    {
        var last = HasResult ? $"return {call.Expression?.Text ?? "null"};" : "return;";
        return call.Steps.Count == 0 ? last : $"{{ {Fragment.Join(" ", call.Steps).Text} {last} }}";
    }
}

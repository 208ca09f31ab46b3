using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Emit;

/// <summary>
/// Writes the way from a site to its stub. Each stub has a number. A table in one string gives the numbers for a site's key, and
/// <c>Create</c> makes the stub with a number if the site's signature is the stub's. A string costs the compiler next to nothing.
/// The first call compiles only a few small methods, because each holds only a few stubs, all with one signature.
/// </summary>
internal sealed class StubTableWriter
{
    private const int StubsInAMethod = 8;
    private const int CallsInAMethod = 32;

    private const string Parameters = "(int number, DynamicOperation operation, Type signature)";

    private readonly SourceWriter _source;
    private readonly Plan _plan;
    private readonly List<List<StubFactory>> _groups = [];
    private readonly Dictionary<StubFactory, int> _numbers = [];

    public StubTableWriter(SourceWriter source, Plan plan)
    {
        _source = source;
        _plan = plan;

        // Compiling a method loads the types that it names, so a stub whose like type may be missing is alone in its method.
        var stubs = plan.Entries.Concat(plan.LibraryEntries).Select(keyed => keyed.Stub).Distinct();
        foreach (var alike in stubs.GroupBy(stub => (stub.Match, Alone: stub.MayFailToLoad ? stub : null)))
            _groups.AddRange(Chunks([.. alike], StubsInAMethod));

        for (var group = 0; group < _groups.Count; group++)
        {
            for (var i = 0; i < _groups[group].Count; i++)
                _numbers[_groups[group][i]] = (group * StubsInAMethod) + i;
        }
    }

    public void Write()
    {
        WriteFind("Find", _plan.Entries);
        if (_plan.OffersStubs)
            WriteFind("FindForLibrary", _plan.LibraryEntries);
        if (_groups.Count == 0)
            return;

        WriteDispatch();
        for (var group = 0; group < _groups.Count; group++)
            WriteGroup($"Create{group}", _groups[group]);
    }

    private static IEnumerable<List<T>> Chunks<T>(List<T> items, int size)
    {
        for (var start = 0; start < items.Count; start += size)
            yield return items.GetRange(start, Math.Min(size, items.Count - start));
    }

    private void WriteFind(string name, EquatableArray<KeyedStub> keyedStubs)
    {
        _source.Line();
        _source.Block($"public static Stub {name}(DynamicOperation operation, Type signature)", () =>
        {
            if (keyedStubs.Count > 0)
            {
                _source.Line($"var numbers = StubTable.NumbersOf(operation.Key, @\"\n{Table(keyedStubs)}\");");
                _source.Block("foreach (var number in numbers)", () =>
                {
                    _source.Line("if (Create(number, operation, signature) is Stub stub)");
                    _source.Indented(_plan.IsEditable ? "return HotReload.Editable(stub);" : "return stub;");
                });
            }

            _source.Line("return null;");
        });
    }

    /// <summary>
    /// A line for each key, sorted as the run-time support searches them. Its stubs stay in the order in which they are tried.
    /// </summary>
    private string Table(IEnumerable<KeyedStub> keyedStubs)
    {
        var byKey = keyedStubs.GroupBy(keyed => keyed.Key, keyed => _numbers[keyed.Stub]).OrderBy(same => same.Key, StringComparer.Ordinal);
        return string.Concat(byKey.Select(same => $"{Literals.InVerbatimString(same.Key)} = {string.Join(" ", same)}\n"));
    }

    /// <summary>Writes a tree of switches, with <c>Create</c> at the root and the groups as its leaves.</summary>
    private void WriteDispatch()
    {
        var callees = _groups.Select((_, index) => (Index: index, Name: $"Create{index}")).ToList();
        var numbersInACallee = StubsInAMethod;
        while (callees.Count > CallsInAMethod)
        {
            var callers = new List<(int Index, string Name)>();
            foreach (var chunk in Chunks(callees, CallsInAMethod))
            {
                var name = $"CreateFrom{chunk[0].Index * numbersInACallee}By{numbersInACallee}";
                WriteSwitch(name, numbersInACallee, chunk);
                callers.Add((callers.Count, name));
            }

            callees = callers;
            numbersInACallee *= CallsInAMethod;
        }

        WriteSwitch("Create", numbersInACallee, callees);
    }

    private void WriteSwitch(string name, int numbersInACallee, List<(int Index, string Name)> callees)
    {
        var sections = callees.Select(callee => ($"{callee.Index}", $"{callee.Name}(number, operation, signature)"));
        _source.Line();
        _source.Block($"private static Stub {name}{Parameters}", () => _source.Switch($"number / {numbersInACallee}", sections, "null"));
    }

    private void WriteGroup(string name, List<StubFactory> stubs)
    {
        var header = $"private static Stub {name}{Parameters}";
        _source.Line();
        if (stubs is [var only])
        {
            _source.Line(header + " =>");
            _source.Indented(only.Match.Text);
            _source.Indented($"? {only.Creation.Text} : null;");
            return;
        }

        _source.Block(header, () =>
        {
            _source.Line($"if (!({stubs[0].Match.Text}))");
            _source.Indented("return null;");
            _source.Switch("number", stubs.Select(stub => ($"{_numbers[stub]}", stub.Creation.Text)), "null");
        });
    }
}

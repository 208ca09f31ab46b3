using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Emit;

/// <summary>
/// Writes the way from a site to its stub. Each stub has a number. A table gives the numbers for a site's key, and <c>Create</c> makes the
/// stub with a number if the site's signature is the stub's. The stubs in one leaf of that tree all have one signature.
/// </summary>
internal sealed class StubTableWriter
{
    private readonly SourceWriter _source;
    private readonly Plan _plan;
    private readonly SwitchTree _tree;
    private readonly List<List<StubFactory>> _groups = [];
    private readonly Dictionary<StubFactory, int> _numbers = [];

    public StubTableWriter(SourceWriter source, Plan plan)
    {
        _source = source;
        _plan = plan;
        _tree = new(source, "Stub", "Create", ("DynamicOperation", "operation"), ("Type", "signature"));

        // Compiling a method loads the types that it names, so a stub whose like type may be missing is alone in its method.
        var stubs = plan.Entries.Concat(plan.LibraryEntries).Select(keyed => keyed.Stub).Distinct();
        foreach (var alike in stubs.GroupBy(stub => (stub.Match, Alone: stub.MayFailToLoad ? stub : null)))
            _groups.AddRange(alike.ToList().InChunksOf(SwitchTree.CasesInALeaf));
        for (var group = 0; group < _groups.Count; group++)
        {
            for (var i = 0; i < _groups[group].Count; i++)
                _numbers[_groups[group][i]] = (group * SwitchTree.CasesInALeaf) + i;
        }
    }

    public void Write()
    {
        WriteFind("Find", _plan.Entries);
        if (_plan.OffersStubs)
            WriteFind("FindForLibrary", _plan.LibraryEntries);
        if (_groups.Count == 0)
            return;

        _tree.WriteAbove(_groups.Count);
        for (var group = 0; group < _groups.Count; group++)
            WriteGroup(_tree.HeaderOfLeaf(group), _groups[group]);
    }

    private void WriteFind(string name, EquatableArray<KeyedStub> keyedStubs)
    {
        _source.Line();
        _source.Block($"public static Stub {name}(DynamicOperation operation, Type signature)", () =>
        {
            if (keyedStubs.Count > 0)
                WriteSearch(keyedStubs);
            else
                _source.Line("return null;");
        });
    }

    /// <summary>The stubs of one key are tried in the order of the plan.</summary>
    private void WriteSearch(EquatableArray<KeyedStub> keyedStubs)
    {
        _source.Line($"var table = {Tables.Literal(keyedStubs.Select(keyed => (keyed.Key, _numbers[keyed.Stub])))};");
        _source.Line("var key = operation.Key;");
        _source.Block("for (var position = 0; ; position++)", () =>
        {
            _source.Line("var number = StubTable.NumberOf(key, position, table);");
            _source.Line("if (number == StubTable.None)");
            _source.Indented("return null;");
            _source.Line("if (Create(number, operation, signature) is Stub stub)");
            _source.Indented(_plan.IsEditable ? "return HotReload.Editable(stub);" : "return stub;");
        });
    }

    private void WriteGroup(string header, List<StubFactory> stubs)
    {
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

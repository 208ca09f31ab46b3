using LikeTypes.Analyzers.Stubs.Code;

namespace LikeTypes.Analyzers.Emit;

/// <summary>Writes the stubs of a plan as C# 7.3.</summary>
internal sealed class StubWriter(Plan plan)
{
    private const string Embedded = "[global::Microsoft.CodeAnalysis.Embedded]";

    private readonly SourceWriter _source = new();

    public string Write()
    {
        _source.Lines(CallSiteSource.Header);
        _source.Lines(Declarations.OutsideAlias + "\n");
        if (plan.OffersStubs)
            _source.Lines("[assembly: global::LikeTypes.Generated.StubsForLibraries]\n");
        _source.Block("namespace LikeTypes.Generated", () =>
        {
            _source.Lines(
                $"""
                using global::LikeTypes.CompilerServices;
                using global::System;
                using global::System.Collections.Generic;
                using global::System.Runtime.CompilerServices;

                // Obsolete, so that it may call whatever dynamic may: members that are obsolete as errors too.
                [global::System.Obsolete]
                {Embedded}
                [global::System.Diagnostics.DebuggerNonUserCode]
                [global::System.Diagnostics.CodeAnalysis.ExcludeFromCodeCoverage]
                """
            );
            if (plan.IsEditable)
                _source.Lines(
                    "// Hot reload replaces the class as a whole, so no edit changes what a running stub does.\n[CreateNewOnMetadataUpdate]"
                );
            foreach (var attribute in plan.Attributes)
                _source.Line($"[{attribute}]");
            _source.Block("internal sealed class Stubs", WriteMembers);
            if (plan.OffersStubs)
                WriteStubSource();
        });
        if (plan.NeedsEmbeddedAttribute)
            _source.Lines(CallSiteSource.EmbeddedAttribute);
        if (plan.NeedsReloadAttribute)
            _source.Lines(CallSiteSource.ReloadAttribute);
        return _source.ToString();
    }

    private void WriteMembers()
    {
        WriteFind("Find", plan.Entries);
        if (plan.OffersStubs)
            WriteFind("FindForLibrary", plan.LibraryEntries);
        WriteLacksOperators();
        if (plan.Contexts.Count > 0)
            WriteSwitch(
                "public static Type OriginalOf(Type context)",
                "context?.FullName",
                plan.Contexts.Select(context => (context.Class, $"typeof({context.Original})")),
                "context"
            );
        foreach (var declaration in plan.Declarations)
        {
            _source.Line();
            if (declaration is Method method)
                new CaseWriter(_source, method).Write();
            else
                _source.Lines(TextOf(declaration));
        }
    }

    private static string TextOf(Declaration declaration) =>
        declaration switch
        {
            Snippet snippet => snippet.BeforeName.Text + snippet.Name + snippet.AfterName.Text,
            CachedValue(var name, var type, var value, IsNestedClass: true) =>
                $"private static class {name} {{ public static readonly {type} Value = {value.Text}; }}",
            CachedValue(var name, var type, var value, _) =>
                $"private static object _{name};\nprivate static {type} {name} => ({type})(_{name} ?? (_{name} = (object)({value.Text})));",
            _ => throw new ArgumentOutOfRangeException(nameof(declaration)),
        };

    // Each type's keys are in a method of their own, so that the first call compiles few of them.
    private void WriteFind(string name, IEnumerable<Entry> entries)
    {
        var contexts = entries
            .GroupBy(entry => entry.Context)
            .Select((same, i) => (Name: same.Key, Method: $"{name}{i + 1}", Entries: same))
            .ToList();
        const string Parameters = "(DynamicOperation operation, Type signature)",
            Arguments = "(operation, signature)";
        string Found(string method) => plan.IsEditable ? $"HotReload.Editable({method}{Arguments})" : method + Arguments;
        var byContext = contexts.Select(context => (context.Name, Found(context.Method)));
        WriteSwitch($"public static Stub {name}{Parameters}", "operation.ContextName", byContext, "null");
        foreach (var context in contexts)
        {
            var keys = context
                .Entries.GroupBy(entry => entry.Key, entry => entry.Match + Arguments)
                .Select(same => (same.Key, string.Join(" ?? ", same)));
            WriteSwitch($"private static Stub {context.Method}{Parameters}", "operation.Key", keys, "null");
        }
    }

    private void WriteLacksOperators() =>
        WriteSwitch(
            "public static bool LacksOperators(Type type)",
            "type.FullName",
            plan.WithOperators.Select(name => (name, "false"))
                .Concat(plan.WithoutOperators.Except(plan.WithOperators).Select(name => (name, "true"))),
            "type.Assembly == typeof(Stubs).Assembly"
        );

    private void WriteSwitch(string header, string subject, IEnumerable<(string Label, string Result)> cases, string otherwise)
    {
        _source.Line();
        _source.Block(header, () => _source.Block($"switch ({subject})", () =>
            {
                foreach (var (label, result) in cases)
                    _source.Line($"case {Literals.Of(label)}: return {result};");
                _source.Line($"default: return {otherwise};");
            }));
    }

    private void WriteStubSource()
    {
        _source.Lines(
            $"\n{Embedded}\n[global::System.Diagnostics.DebuggerNonUserCode]\n[global::System.Diagnostics.CodeAnalysis.ExcludeFromCodeCoverage]"
        );
        _source.Block("internal sealed class StubsForLibrariesAttribute : StubSourceAttribute", () =>
            _source.Line(
                "public override Stub Find(DynamicOperation operation, Type signature) => Stubs.FindForLibrary(operation, signature);"
            )
        );
    }
}

using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Emit;

/// <summary>Writes the stubs of a plan as C# 7.3.</summary>
internal sealed class StubWriter(Plan plan)
{
    private const string Usings = """
        using global::LikeTypes.CompilerServices;
        using global::System;
        using global::System.Collections.Generic;
        using global::System.Runtime.CompilerServices;

        """;

    private readonly SourceWriter _source = new();

    public string Write()
    {
        _source.Lines(CallSiteSource.Header);
        if (plan.TurnsOffNullableAnalysis)
            _source.Line(NullableAnalysis.Off);
        _source.Lines(Declarations.OutsideAlias + "\n");
        if (plan.OffersStubs)
            _source.Lines("[assembly: global::LikeTypes.Generated.StubsForLibraries]\n");
        _source.Block("namespace LikeTypes.Generated", WriteClasses);
        if (plan.NeedsEmbeddedAttribute)
            _source.Lines(CallSiteSource.EmbeddedAttribute);
        if (plan.NeedsReloadAttribute)
            _source.Lines(CallSiteSource.ReloadAttribute);
        return _source.ToString();
    }

    private void WriteClasses()
    {
        _source.Lines(Usings);
        _source.Line("// Obsolete, so that it may call whatever dynamic may: members that are obsolete as errors too.");
        _source.Line("[global::System.Obsolete]");
        _source.Lines(CallSiteSource.ClassAttributes);
        if (plan.IsEditable)
        {
            _source.Line("// Hot reload replaces the class as a whole, so no edit changes what a running stub does.");
            _source.Line("[CreateNewOnMetadataUpdate]");
        }

        foreach (var attribute in plan.Attributes)
            _source.Line($"[{attribute}]");
        _source.Block("internal sealed class Stubs", WriteMembers);
        if (plan.OffersStubs)
            WriteStubSource();
    }

    private void WriteMembers()
    {
        new StubTableWriter(_source, plan).Write();
        WriteLacksOperators();
        if (plan.Contexts.Count > 0)
            WriteOriginalOf();
        foreach (var declaration in plan.Declarations)
        {
            _source.Line();
            Write(declaration);
        }
    }

    private void Write(Declaration declaration)
    {
        switch (declaration)
        {
            case Method method:
                new CaseWriter(_source, method, plan.ChecksOverflow).Write();
                break;
            case Snippet snippet:
                _source.Lines(snippet.BeforeName.Text + snippet.Name + snippet.AfterName.Text);
                break;
            case CachedValue(var name, var type, var value, IsNestedClass: true):
                _source.Line($"private static class {name} {{ public static readonly {type} Value = {value.Text}; }}");
                break;
            case CachedValue(var name, var type, var value, IsNestedClass: false):
                _source.Line($"private static object _{name};");
                _source.Line($"private static {type} {name} => ({type})(_{name} ?? (_{name} = (object)({value.Text})));");
                break;
        }
    }

    /// <summary>Tells the run-time support which classes declare no operator. After trimming, reflection cannot.</summary>
    private void WriteLacksOperators()
    {
        const int Has = 0;
        const int Lacks = 1;
        var having = plan.WithOperators.Select(name => (name, Has));
        var lacking = plan.WithoutOperators.Except(plan.WithOperators).Select(name => (name, Lacks));
        _source.Line();
        _source.Block("public static bool LacksOperators(Type type)", () =>
        {
            _source.Line($"var lacks = StubTable.NumberOf(type.FullName, 0, {Tables.Literal(having.Concat(lacking))});");
            _source.Line($"return lacks == StubTable.None ? type.Assembly == typeof(Stubs).Assembly : lacks == {Lacks};");
        });
    }

    /// <summary>Gives a site in a typed copy the class of its original, whose private members it may use.</summary>
    private void WriteOriginalOf()
    {
        var numbered = plan.Contexts.Select((context, number) => (context.Class, context.Original, Number: number)).ToList();
        _source.Line();
        _source.Block("public static Type OriginalOf(Type context)", () =>
        {
            var table = Tables.Literal(numbered.Select(context => (context.Class, context.Number)));
            _source.Line($"var number = StubTable.NumberOf(context?.FullName, 0, {table});");
            _source.Line("return number == StubTable.None ? context : Original(number);");
        });

        var tree = new SwitchTree(_source, "Type", "Original");
        var leaves = numbered.InChunksOf(SwitchTree.CasesInALeaf).ToList();
        tree.WriteAbove(leaves.Count);
        for (var leaf = 0; leaf < leaves.Count; leaf++)
        {
            var sections = leaves[leaf].Select(context => ($"{context.Number}", $"typeof({context.Original})"));
            _source.Line();
            _source.Block(tree.HeaderOfLeaf(leaf), () => _source.Switch("number", sections, "null"));
        }
    }

    /// <summary>The attribute through which a library's site asks this assembly for a stub.</summary>
    private void WriteStubSource()
    {
        _source.Line();
        _source.Lines(CallSiteSource.ClassAttributes);
        _source.Block("internal sealed class StubsForLibrariesAttribute : StubSourceAttribute", () =>
            _source.Line(
                "public override Stub Find(DynamicOperation operation, Type signature) => Stubs.FindForLibrary(operation, signature);"
            )
        );
    }
}

namespace LikeTypes.Analyzers.Generation;

/// <summary>Writes the stubs of a plan as C# 7.3.</summary>
internal sealed class StubWriter
{
    private readonly SourceWriter _source = new();
    private readonly Plan _plan;
    private readonly List<(string Name, PlannedStub Stub)> _stubs = [];

    private StubWriter(Plan plan)
    {
        _plan = plan;
        var taken = new HashSet<string>();
        foreach (var stub in plan.Stubs)
        {
            var name = stub.Code.Name;
            for (var count = 2; !taken.Add(name); count++)
                name = $"{stub.Code.Name}_{count}";
            _stubs.Add((name, stub));
        }
    }

    public static string Write(Plan plan) => new StubWriter(plan).WriteFile();

    private string WriteFile()
    {
        _source.Lines(CallSiteSource.Header);
        _source.Block("namespace LikeTypes.Generated", () =>
        {
            _source.Lines("""
                using global::LikeTypes.CompilerServices;
                using global::System;
                using global::System.Collections.Generic;
                using global::System.Dynamic;
                using global::System.Runtime.CompilerServices;

                // Obsolete, so that it may call whatever dynamic may: members that are obsolete as errors too.
                [global::System.Obsolete]
                [global::Microsoft.CodeAnalysis.Embedded]
                [global::System.Diagnostics.DebuggerNonUserCode]
                [global::System.Diagnostics.CodeAnalysis.ExcludeFromCodeCoverage]
                """);
            _source.Block("internal static class Stubs", WriteMembers);
        });
        return _source.ToString();
    }

    private void WriteMembers()
    {
        WriteFind();
        foreach (var (name, stub) in _stubs)
            WriteStub(name, stub);

        var cases = _stubs.SelectMany(entry => entry.Stub.Code.Cases.Concat(entry.Stub.Code.LikeRoute?.Cases ?? [])).ToList();
        var converters = cases.SelectMany(call => call.Converters).GroupBy(converter => converter.Name).Select(same => same.First()).ToList();
        foreach (var converter in converters)
            WriteConverter(converter);

        var tests = new HashSet<string>(cases.Concat(converters.SelectMany(converter => converter.Cases)).SelectMany(call => call.Tests));
        foreach (var guard in _plan.Guards.Where(guard => tests.Contains(guard.Test)))
        {
            _source.Line();
            _source.Block($"private static class {guard.Name}", () => _source.Line($"public static readonly bool Holds = {guard.Condition};"));
        }
    }

    // Each stub is created by a method of its own, so that the first call compiles only what it needs.
    private void WriteFind() => _source.Block("public static Stub Find(DynamicOperation operation, Type signature)", () => _source.Block("switch (operation.Key)", () =>
    {
        var byKey = _stubs.SelectMany(entry => entry.Stub.Keys.Select(key => (Key: key, entry.Name))).GroupBy(entry => entry.Key, entry => entry.Name);
        foreach (var names in byKey.OrderBy(group => group.Key, StringComparer.Ordinal))
        {
            _source.Line($"case {Literals.Of(names.Key)}:");
            _source.Indented($"return {string.Join(" ?? ", names.Select(name => $"Match_{name}(operation, signature)"))};");
        }

        _source.Line("default:");
        _source.Indented("return null;");
    }));

    private void WriteStub(string name, PlannedStub stub)
    {
        var (signature, route) = (stub.Code.Signature, stub.Code.LikeRoute);
        StubParameter[] parameters = [new("CallSite", "site", IsByReference: false), .. signature.Parameters];
        var method = new CaseWriter(_source, name, signature.ReturnType, parameters);
        var types = string.Join(", ", parameters.Select(parameter => parameter.Type));
        var delegateType = !signature.IsStandard ? $"Signature_{name}" : signature.ReturnType == StubSignature.Void ? $"Action<{types}>" : $"Func<{types}, {signature.ReturnType}>";
        var miss = $"throw site.Miss({string.Join(", ", signature.Parameters.Select(parameter => parameter.Name))});";

        var otherwise = new List<StubCase>();
        if (_plan.UsesRuntimeBinder)
            otherwise.Add(new(["DynamicSite.IsRuntimeBinderEnabled"], $"(({delegateType})site.RuntimeBinder)({method.Arguments})"));
        if (route is not null)
            otherwise.Add(new(["site.IsServedByLikeType(target)"], $"Through_{name}({method.Arguments})"));

        _source.Line();
        foreach (var key in stub.Keys)
            _source.Line($"// {key}");
        WriteMatch(name, stub.Code, delegateType);
        method.Write([.. stub.Code.Cases, .. otherwise], miss);
        if (route is not null)
            new CaseWriter(_source, $"Through_{name}", signature.ReturnType, parameters).Write(route.Cases, miss);
        if (!signature.IsStandard)
        {
            _source.Line();
            _source.Line($"private delegate {signature.ReturnType} {delegateType}({method.Parameters});");
        }
    }

    private void WriteMatch(string name, StubCode code, string delegateType)
    {
        var matches = code.Signature.IsStandard ? $"signature == typeof({delegateType})" : $"Stub.SameSignature(signature, typeof({delegateType}))";
        var through = code.LikeRoute is { } route ? $", typeof({route.Type}), new {delegateType}(Through_{name})" : "";
        foreach (var rival in code.LikeRoute?.Rivals ?? [])
            _source.Line($"[global::System.Diagnostics.CodeAnalysis.DynamicDependency({rival})]");
        _source.Line($"private static Stub Match_{name}(DynamicOperation operation, Type signature) =>");
        _source.Indented($"{matches} && operation.HasTypeArguments({string.Join(", ", code.Signature.TypeArguments.Select(type => $"typeof({type})"))})");
        _source.Indented($"    ? new Stub(new {delegateType}({name}){through})");
        _source.Indented("    : null;");
    }

    private void WriteConverter(Converter converter)
    {
        StubParameter[] value = [new("object", Converter.Parameter, IsByReference: false)];
        new CaseWriter(_source, converter.TestName, "bool", value).Write(converter.Cases.Select(conversion => conversion with { Expression = "true" }), "return false;");
        new CaseWriter(_source, converter.ConvertName, converter.Type, value).Write(converter.Cases, "throw new InvalidCastException();");
    }
}

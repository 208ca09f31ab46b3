namespace LikeTypes.Analyzers.Generation;

/// <summary>Writes the stubs of a plan as C# 7.3.</summary>
internal sealed class StubWriter
{
    /// <summary>The local that holds the member of an ExpandoObject.</summary>
    public const string ExpandoMember = "member";

    // Func and Action go up to sixteen parameters, and the site is one of them.
    private const int MaxStandardParameters = 15;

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

        var converters = _stubs.SelectMany(entry => entry.Stub.Code.Cases.Concat(entry.Stub.Code.LikeRoute?.Cases ?? [])).SelectMany(call => call.Converters);
        foreach (var converter in converters.GroupBy(converter => converter.Name).Select(same => same.First()))
            WriteConverter(converter);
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
        var parameters = string.Join(", ", ["CallSite site", .. signature.Parameters.Select(parameter => $"{Modifier(parameter)}{parameter.Type} {parameter.Name}")]);
        var arguments = string.Join(", ", ["site", .. signature.Parameters.Select(parameter => Modifier(parameter) + parameter.Name)]);
        var standardType = StandardDelegate(signature);
        var delegateType = standardType ?? $"Signature_{name}";
        var miss = $"throw site.Miss({string.Join(", ", signature.Parameters.Select(parameter => parameter.Name))});";

        _source.Line();
        foreach (var key in stub.Keys)
            _source.Line($"// {key}");
        _source.Block($"private static {signature.ReturnType} {name}({parameters})", () =>
        {
            var otherwise = new List<StubCase>();
            if (_plan.UsesRuntimeBinder)
                otherwise.Add(new(["DynamicSite.IsRuntimeBinderEnabled"], $"(({delegateType})site.RuntimeBinder)({arguments})"));
            if (route is not null)
                otherwise.Add(new(["site.IsServedByLikeType(target)"], $"Through_{name}({arguments})"));
            WriteBody(signature, [.. stub.Code.Cases, .. otherwise], miss);
        });

        if (route is not null)
        {
            _source.Line();
            _source.Block($"private static {signature.ReturnType} Through_{name}({parameters})", () => WriteBody(signature, route.Cases, miss));
        }

        if (standardType is null)
        {
            _source.Line();
            _source.Line($"private delegate {signature.ReturnType} {delegateType}({parameters});");
        }

        var matches = standardType is null ? $"Stub.SameSignature(signature, typeof({delegateType}))" : $"signature == typeof({delegateType})";
        matches += $" && operation.HasTypeArguments({string.Join(", ", signature.TypeArguments.Select(type => $"typeof({type})"))})";
        var through = route is null ? "" : $", typeof({route.Type}), new {delegateType}(Through_{name})";
        _source.Line();
        _source.Line($"private static Stub Match_{name}(DynamicOperation operation, Type signature) =>");
        _source.Indented(matches);
        _source.Indented($"    ? new Stub(new {delegateType}({name}){through})");
        _source.Indented("    : null;");
    }

    private void WriteBody(StubSignature signature, IReadOnlyList<StubCase> cases, string miss)
    {
        if (cases.Any(call => call.Tests.Any(test => test.EndsWith($"out {ExpandoMember})", StringComparison.Ordinal))))
            _source.Line($"object {ExpandoMember};");
        _source.Block("unchecked", () => WriteCases(cases, signature.ReturnType == StubSignature.Void));
        if (cases.All(call => call.Tests.Count > 0))
            _source.Line(miss);
    }

    private void WriteCases(IEnumerable<StubCase> cases, bool isVoid)
    {
        foreach (var call in cases)
        {
            var statement = isVoid ? $"{{ {call.Expression}; return; }}" : $"return {call.Expression};";
            if (call.Tests.Count == 0)
            {
                _source.Line(isVoid ? $"{call.Expression};" : statement);
                return;
            }

            _source.Line($"if ({string.Join(" && ", call.Tests)})");
            _source.Indented(statement);
        }
    }

    private void WriteConverter(Converter converter)
    {
        _source.Line();
        _source.Line($"private static bool {converter.TestName}(object value) =>");
        _source.Indented(string.Join(" || ", converter.Cases.Select(conversion => string.Join(" && ", conversion.Tests))) + ";");
        _source.Line();
        _source.Block($"private static {converter.Type} {converter.ConvertName}(object value)", () =>
            WriteCases([.. converter.Cases.Take(converter.Cases.Count - 1), converter.Cases[^1] with { Tests = [] }], isVoid: false));
    }

    private static string? StandardDelegate(StubSignature signature)
    {
        if (signature.Parameters.Count > MaxStandardParameters || signature.Parameters.Any(parameter => parameter.IsByReference))
            return null;
        var types = string.Join(", ", ["CallSite", .. signature.Parameters.Select(parameter => parameter.Type)]);
        return signature.ReturnType == StubSignature.Void ? $"Action<{types}>" : $"Func<{types}, {signature.ReturnType}>";
    }

    // An out parameter is declared ref: the two are one to the runtime, and a miss can then show its value.
    private static string Modifier(StubParameter parameter) => parameter.IsByReference ? "ref " : "";
}

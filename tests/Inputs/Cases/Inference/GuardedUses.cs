// A use behind a test of its value is not certain to fail. A test of something else hides nothing.
using System.Diagnostics.CodeAnalysis;
using System.Net.Http.Json;
using System.Reflection;
using System.Text.Json;
using LikeTypes;
using Microsoft.CSharp.RuntimeBinder;
using static Cases.GuardedUses.Helpers;

namespace Cases.GuardedUses;

public static class Helpers
{
    public static bool Has(object value, string name) => value.GetType().GetProperty(name) != null;

    public static bool HasPort([NotNullWhen(true)] this object value) => Has(value, "Port");

    public static bool TryFind(object value, string name, out PropertyInfo found) => (found = value.GetType().GetProperty(name)) != null;

    public static void Inspect(object value, out bool hasPort) => hasPort = Has(value, "Port");

    public static void IfHas(object value, string name, Action then) { if (Has(value, name)) then(); }

    public static void Fail(string message) { Console.WriteLine(message); throw new InvalidOperationException(message); }

    public static void Require(bool holds) { if (!holds) Fail("required"); }

    public static void Demand(object value, string name) => Require(Has(value, name));
}

[VarDyn]
public static class Silent
{
    private sealed class Square { public string Kind => "square"; }

    private static dynamic Defaults() => new { Host = "h" };

    private static int PortOf(dynamic options) => options.Port;

    private static dynamic OrNull(dynamic options) => Has(options, "Port") ? options : null;

    public static void Predicates(bool flag)
    {
        dynamic options = Defaults();
        if (Has(options, "Port")) _ = options.Port;
        if (((object)options).HasPort()) _ = options.Port;
        if (!Has(options, "Port")) { } else _ = options.Port;
        if (Has(options, "Port") == true && flag) _ = options.Port;
        if (Has(options, "Url") || Has(options, "Port")) _ = options.Port;
        _ = Has(options, "Port") && options.Port > 0;
        _ = !Has(options, "Port") || options.Port > 0;
        _ = Has(options, "Port") ? PortOf(options) : 80;
        _ = Has(Defaults(), "Port") ? Defaults().Port : 80;
        while (Has(options, "Next")) options = options.Next;
        for (var next = options; Has(next, "Next"); next = next.Next) { }
        if (Has(options, "Port")) options.Port += 1;
        if (TryFind((object)options, "Port", out var found)) _ = options.Port;
    }

    public static void Reflection()
    {
        dynamic options = Defaults(), number = 1;
        if (options.GetType().GetProperty("Port") != null) _ = options.Port;
        if (((object)options).GetType().GetProperties().Any(property => property.Name == "Port")) _ = options.Port;
        if (number.GetType().Name == "String") _ = number.Length;
        if (number.GetType().IsArray) number++;
        if (typeof(string).IsInstanceOfType(number)) number += number.Length;
        Type type = number.GetType();
        if (type == typeof(string)) _ = number.Length;
        foreach (var property in ((object)options).GetType().GetProperties())
            if (property.Name == "Port") _ = options.Port;
        foreach (var property in ((object)options).GetType().GetProperties().Where(property => property.Name == "Port")) _ = options.Port;
        var members = options.GetType().GetMember("Port");
        if (members.Length > 0) _ = options.Port;
        var byName = ((object)options).GetType().GetProperties().ToDictionary(property => property.Name);
        if (byName.ContainsKey("Port") || byName.Count > 1) _ = options.Port;
        dynamic square = new Square();
        if (typeof(Square).GetProperty("Radius") is not null) _ = square.Radius;
    }

    public static void Switches()
    {
        dynamic number = 1, shape = new Square();
        switch (Type.GetTypeCode((Type)number.GetType())) { case TypeCode.String: _ = number.Length; break; }
        _ = (string)number.GetType().Name switch { "String" => number.Length, _ => 0 };
        _ = 0 switch { _ when Has(number, "Length") => number.Length, _ => 0 };
        switch (number) { case var _ when Has(number, "Length"): _ = number.Length; break; }
        if (shape.Kind == "circle") _ = shape.Radius;
        if (shape.Kind is "circle") _ = shape.Radius;
        switch ((string)shape.Kind) { case "circle": _ = shape.Radius; break; }
        if (number is 1) return;
        _ = number.Length;
    }

    public static void Flags()
    {
        dynamic options = Defaults(), nothing = null, number = 1, text = null;
        var isFound = nothing != null;
        bool hasPort = Has(options, "Port"), lacksPort = !hasPort, isText = false, canClose = true;
        if (isFound) _ = nothing.Port;
        if (nothing?.Length > 0) _ = nothing.Length;
        if (!lacksPort) _ = options.Port;
        if (number is string) { text = "text"; isText = true; }
        if (isText) _ = number.Length + text.Length;
        try { number.Open(); } catch (RuntimeBinderException) { canClose = false; }
        if (canClose) number.Close();
        Inspect((object)options, out var isComplete);
        if (isComplete) _ = options.Port;
        var names = new List<string>();
        foreach (var property in ((object)options).GetType().GetProperties()) names.Add(property.Name);
        if (names.Contains("Port")) _ = options.Port;
    }

    public static void Aliases()
    {
        dynamic options = Defaults(), all = new { Database = new { Host = "h" } };
        object boxed = options;
        var (same, database) = (options, all.Database);
        if (Has(boxed, "Port")) _ = options.Port + same.Port;
        if (Has(all.Database, "Port")) _ = all.Database.Port + database.Port;
        if (Has(options, "Port")) { var copy = options; _ = copy.Port; }
        var count = 1;
        dynamic number = count;
        if (Has(count, "Length")) _ = number.Length;
    }

    public static void Filters()
    {
        dynamic options = Defaults(), chosen = null;
        _ = OrNull(options)?.Port;
        var complete = new List<dynamic>();
        foreach (var each in new List<dynamic> { (object)Defaults() })
        {
            if (!Has(each, "Port")) continue;
            _ = each.Port;
            complete.Add((object)each);
            chosen = each;
        }

        foreach (var each in complete) _ = each.Port;
        _ = chosen?.Port;
    }

    public static void WhatFailsTheTestIsDropped()
    {
        dynamic options = Defaults(), other = Defaults();
        if (!Has(options, "Port")) options = null;
        _ = options?.Port;
        var all = new List<dynamic> { (object)other };
        for (var i = all.Count - 1; i >= 0; i--)
            if (!Has(all[i], "Port")) all.RemoveAt(i);
        foreach (var each in all) _ = each.Port;
    }

    public static void Functions()
    {
        dynamic options = Defaults();
        bool IsComplete() => Has(options, "Port");
        int Port() => options.Port;
        Func<int> port = () => options.Port;
        Func<int> assigned;
        assigned = () => options.Port;
        if (IsComplete()) _ = Port() + port() + assigned();
        if (Has(options, "Port")) Task.Run(() => options.Port);
        IfHas((object)options, "Port", () => _ = options.Port);
    }

    public static void Returns() { dynamic options = Defaults(); if (!Has(options, "Port")) return; _ = options.Port; }

    public static void Throws() { dynamic options = Defaults(); if (!Has(options, "Port")) throw new IOException(); _ = options.Port; }

    public static void Fails() { dynamic options = Defaults(); if (!Has(options, "Port")) Fail("no port"); _ = options.Port; }

    public static void Exits() { dynamic options = Defaults(); if (!Has(options, "Port")) Environment.Exit(1); _ = options.Port; }

    public static void Requires() { dynamic options = Defaults(); Require(Has(options, "Port")); _ = options.Port; }

    public static void Demands() { dynamic options = Defaults(); Demand(options, "Port"); _ = options.Port; }

    public static void RejectsNull() { dynamic nothing = null; ArgumentNullException.ThrowIfNull((object)nothing); _ = nothing.Port; }

    public static void Jumps() { dynamic options = Defaults(); if (!Has(options, "Port")) goto end; _ = options.Port; end: return; }

    public static void Breaks() { dynamic options = Defaults(); while (true) { if (Has(options, "Port")) break; return; } _ = options.Port; }

    public static void Probes() { dynamic number = 1; try { _ = (string)number; } catch (RuntimeBinderException) { return; } _ = number.Length; }

    public static void TypeArguments<T>() { dynamic number = 1; if (number is T) _ = number.Length; }

    public sealed class Owner
    {
        private dynamic _options;

        private bool HasPort => Has(_options, "Port");

        public void Fields() { _options = new { Host = "h" }; if (HasPort) _ = _options.Port; }

        public void Itself() { if (GetType().GetMethod("Start") != null) ((dynamic)this).Start(); }
    }
}

[VarDyn]
public class Reported
{
    private readonly bool _isVerbose = Environment.TickCount > 0;
    private dynamic _state;

    private static dynamic Defaults() => new { Host = "h" };

    public static void OtherValues(bool flag, string name)
    {
        dynamic options = Defaults(), other = Defaults(), either = flag ? 1 : (dynamic)"one";
        if (flag) _ = options.Port; // error LIKE101
        if (flag) _ = either.Port; // error LIKE101
        if (Has(other, "Port")) _ = options.Port; // error LIKE101
        if (Has(other, "Port")) options.Use(other); // error LIKE101
        bool hasPort = Has(other, "Port");
        _ = hasPort && options.Port > 0; // error LIKE101
        Require(flag);
        if (name.StartsWith('a') || !hasPort) return;
        _ = options.Port; // error LIKE101
    }

    public static void OutsideTheBranch()
    {
        dynamic options = Defaults();
        _ = options.Port; // error LIKE101
        if (Has(options, "Port")) Console.WriteLine();
        _ = options.Port; // error LIKE101
        _ = Has(options, "Port") ? 1 : 0;
        for (var i = 0; i < 2; i++) { if (!Has(options, "Port")) continue; }
        _ = options.Port; // error LIKE101
        if (Has(options.Port, "Number")) { } // error LIKE101
        if (!Has(options, "Port")) return;
        options = 1;
        _ = options.Port; // error LIKE101
    }

    public static void TestsThatHideNothing()
    {
        dynamic text = "text", number = 1;
        List<dynamic> numbers = [1];
        var table = new Dictionary<string, dynamic> { ["one"] = 1 };
        if (text != null) _ = text.Lenght; // error LIKE101
        if (text is string) _ = text.Lenght; // error LIKE101
        dynamic maybe = Environment.TickCount > 0 ? null : "text";
        if (maybe == null) _ = maybe.Length; // error LIKE101
        if (maybe is not string) _ = maybe.Length; // error LIKE101
        if (!string.IsNullOrEmpty(text)) _ = text.Lenght; // error LIKE101
        if (text.Length > 1) _ = text.Lenght; // error LIKE101
        if (number > 0) _ = number.Length; // error LIKE101
        for (var i = 0; i < 2; i++) { number = i; if (i % 2 == 0) _ = number.Length; } // error LIKE101
        for (var i = 0; i < numbers.Count; i++) _ = numbers[i].Length; // error LIKE101
        if (table.TryGetValue("one", out var one)) _ = one.Length; // error LIKE101
        ArgumentNullException.ThrowIfNull(text);
        _ = text.Lenght; // error LIKE101
    }

    private static dynamic Load(string path) => File.Exists(path) ? new { Host = "h" } : throw new FileNotFoundException(path);

    public static async Task TestsOfWhereItComesFrom(System.Net.Http.HttpResponseMessage response, string json)
    {
        dynamic loaded = Load("one"), present = Defaults() ?? throw new IOException(), parsed;
        _ = loaded.Port; // error LIKE101
        _ = Load("other").Port; // error LIKE101
        _ = present.Port; // error LIKE101
        try { parsed = JsonSerializer.Deserialize<dynamic>(json); } catch (Exception) { return; }
        if (json.StartsWith('{')) _ = parsed.port; // error LIKE101
        response.EnsureSuccessStatusCode();
        var answer = await response.Content.ReadFromJsonAsync<dynamic>();
        if (response.IsSuccessStatusCode && answer != null) _ = answer.port; // error LIKE101
    }

    public void OtherFields()
    {
        _state = 1;
        if (_isVerbose) _ = _state.Length; // error LIKE101
    }
}

[Var]
public static class Strict
{
    public static void AGuardedUseIsNotVerified(bool flag)
    {
        dynamic either = flag ? 1 : (dynamic)"one";
        object alias = either;
        if (Has(either, "Length")) _ = either.Length; // warning LIKE106
        if (alias is string) _ = either.Length; // warning LIKE106
        if (Has(either, "Length")) _ = either.ToString();
        if (flag) _ = either.Length; // error LIKE102
    }
}

public static class LikeTypedCallee
{
    private static int Measure([Like<string>] dynamic text) => text.Length;

    public static void Arguments(bool flag)
    {
        dynamic number = 1;
        if (Has(number, "Length")) Measure(number);
        if (number is string) Measure(number);
        if (flag && number != null) Measure(number); // warning LIKE006
    }
}

[LikeTypes.VarDyn]
public static class TypeTestsOfAnotherMember
{
    public static object HidesNoTypo(bool isDetailed)
    {
        dynamic report = new System.Dynamic.ExpandoObject();
        report.Title = "title";
        report.Total = isDetailed ? "1" : (dynamic)1;
        if (report.Total is string)
            return 0;
        return report.Title.ToUper(); // error LIKE101
    }

    public static object MayKeepOutNull()
    {
        dynamic reply = new { Error = string.Concat("not", "found"), Data = (dynamic)null };
        if (reply.Error is string)
            return 0;
        return reply.Data.Length;
    }
}

// A test may reach a value through a filter, a helper's side effect, a table of lambdas or another result of its method.
using LikeTypes;

namespace Cases.IndirectTests;

public sealed class Cat
{
    public string Kind => "cat";

    public void Meow() { }
}

public sealed class Validator
{
    public List<string> Errors { get; } = [];

    public int Run(object value) { if (value.GetType().GetProperty("Port") is null) Errors.Add("no port"); return Errors.Count; }
}

[VarDyn]
public class Uses
{
    private bool _hasPort, _isVerbose;

    private static bool Has(object value, string name) => value.GetType().GetProperty(name) != null;

    private static dynamic Defaults() => new { Host = "h" };

    private static dynamic Others() => new { Host = "h" };

    private static void Collect(object value, List<string> errors) { if (!Has(value, "Port")) errors.Add("no port"); }

    private void Detect(object value) => _hasPort = Has(value, "Port");

    public static void Values()
    {
        dynamic page = new { Count = 0 }, missing = -1, failed = false, list = new List<int> { 1 };
        if (page.Count > 0) _ = page.Items;
        if (page.Count != 0) _ = page.Items;
        if (list.Count > 0) _ = list.Items; // error LIKE101
        if (failed) _ = failed.Name;
        if (missing >= 0) _ = missing.Name;
        if (missing == -1) return;
        _ = missing.Name;
        _ = page.Items; // error LIKE101
    }

    public static void Filters(Cat[] cats)
    {
        _ = new[] { new Cat() }.Where(cat => Has(cat, "Age")).Select(cat => ((dynamic)cat).Age).ToList();
        _ = from cat in cats where Has(cat, "Age") select ((dynamic)cat).Age;
        var aged = cats.Where(cat => Has(cat, "Age")).ToList();
        aged.ForEach(cat => _ = ((dynamic)cat).Age);
        foreach (dynamic cat in aged) _ = cat.Age;
        _ = new[] { new Cat() }.Select(cat => ((dynamic)cat).Age).ToList(); // error LIKE101
        _ = new[] { new Cat() }.Where(cat => ((dynamic)cat).Age > 1).ToList(); // error LIKE101
    }

    public void SideEffects(List<string> unrelated)
    {
        dynamic listed = new { }, flagged = new { }, captured = new { };
        var (errors, isComplete) = (new List<string>(), Environment.TickCount > 0);
        void Note(object value) => isComplete = Has(value, "Port");

        Collect(listed, errors);
        if (errors.Count == 0) _ = listed.Port;
        if (unrelated.Count == 0) _ = listed.Port; // error LIKE101
        Detect((object)flagged);
        if (_hasPort) _ = flagged.Port;
        if (_isVerbose) _ = flagged.Port; // error LIKE101
        Note((object)captured);
        if (isComplete) _ = captured.Port;
        _isVerbose = true;
    }

    public static void Receivers(Validator validator, Validator unused)
    {
        dynamic options = new { };
        Console.WriteLine(validator.Run((object)options));
        if (validator.Errors.Count == 0) _ = options.Port;
        if (unused.Errors.Count == 0) _ = options.Port; // error LIKE101
    }

    public static void Tables(string command)
    {
        dynamic pet = new Cat();
        var byKind = new Dictionary<string, Action> { ["dog"] = () => pet.Bark(), ["cat"] = () => pet.Meow() };
        byKind[(string)pet.Kind]();
        var added = new Dictionary<string, Action>();
        added.Add("dog", () => pet.Bark());
        if (added.TryGetValue((string)pet.Kind, out var run)) run();
        var byCommand = new Dictionary<string, Action> { ["bark"] = () => pet.Bark() }; // error LIKE101
        byCommand[command]();
        var handlers = new Dictionary<string, Action<dynamic>> { ["dog"] = dog => dog.Bark() };
        handlers[(string)pet.Kind](pet);
        handlers[command](pet); // error LIKE103
    }

    public static void Deferred()
    {
        dynamic options = new { };
        var port = new Lazy<object>(() => options.Port);
        var host = new Lazy<object>(() => options.Host); // error LIKE101
        if (Has(options, "Port")) _ = port.Value;
        _ = host.Value;
    }

    public static void NullChecks()
    {
        dynamic options = new { }, other = new { };
        if (!string.IsNullOrEmpty(((object)other).GetType().GetProperty("Port")?.Name)) _ = other.Port;
        ArgumentNullException.ThrowIfNull(((object)options).GetType().GetProperty("Port"));
        ArgumentNullException.ThrowIfNull((object)other);
        _ = options.Port;
        _ = other.Port; // error LIKE101
    }

    public static void AnotherResult()
    {
        dynamic options = Defaults();
        if (Has(options, "Port")) _ = Defaults().Port;
        var port = ((object)options).GetType().GetProperty("Port");
        if (port != null) _ = Defaults().Port;
        if (Has(options, "Port")) _ = Others().Port; // error LIKE101
        if (options != null) _ = Defaults().Port; // error LIKE101
    }
}

using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;

namespace LikeTypes.Analyzers.Copies.Writing;

/// <summary>
/// Writes a method's entry: a member of the class of stubs that has its signature, tests the arguments, and calls a copy
/// or else the method. So the types seen at a call only choose which copies there are, and cannot be wrong.
/// </summary>
internal sealed class EntryWriter(Planning planning, Storage storage)
{
    // An entry names its parameters as a stub does, where position 0 is the receiver.
    private const int FirstArgument = 1;

    // A coverage tool counts the lines and branches of the method itself, so that must run in place of its copies.
    private static readonly Fragment CoverageIsNotMeasured = $"!global::LikeTypes.CompilerServices.Coverage<Stubs>.IsMeasured";

    /// <summary>Whether generated code can call the method without reflection.</summary>
    public bool CanCall(IMethodSymbol method) => CallOf(method) is not null;

    /// <summary>Adds the entry, and gives it with its final name.</summary>
    /// <param name="method">A method that generated code can call.</param>
    /// <param name="copies">Its copies.</param>
    /// <param name="dependencyTests">What a copy, and those that it calls, take for granted about other assemblies.</param>
    public Method Declare(IMethodSymbol method, IEnumerable<Copy> copies, Func<Copy, IReadOnlyCollection<Fragment>> dependencyTests)
    {
        var parameters = method.Parameters.Select(ParameterFor).ToList();
        if (!method.IsStatic)
            parameters.Insert(0, new(planning.Names.Of(method.ContainingType)!, StubVariables.Target.Text));

        // The most specific copies are tested first, or a copy that takes any value would catch their calls.
        var ordered = copies.OrderBy(copy => copy.Parameters.Count(types => types == RunTimeTypes.Any));
        var cases = ordered.Select(copy => CaseOf(copy, dependencyTests(copy))).ToList();
        Fragment otherwise = $"{(method.ReturnsVoid ? "" : "return ")}{CallOf(method)!};";
        var entry = new Method("Enter_" + method.Name, planning.Names.Of(method.ReturnType)!, [.. parameters], [.. cases], otherwise)
        {
            IsInternal = true,
            IsInlined = cases.Count == 1,
        };
        return entry with { Name = planning.Declarations.Add(entry).Text };
    }

    private static Fragment VariableFor(IParameterSymbol parameter) => StubVariables.Operand(FirstArgument + parameter.Ordinal);

    private static Argument ArgumentFor(IParameterSymbol parameter) => new(VariableFor(parameter), parameter.RefKind);

    private Parameter ParameterFor(IParameterSymbol parameter) =>
        new(planning.Names.Of(parameter.Type)!, VariableFor(parameter).Text, parameter.RefKind != RefKind.None);

    private Fragment? CallOf(IMethodSymbol method) =>
        planning.Members.CallDirectly(method, new(StubVariables.Target, method.ContainingType), [.. method.Parameters.Select(ArgumentFor)]);

    private StubCase CaseOf(Copy copy, IReadOnlyCollection<Fragment> dependencyTests)
    {
        List<Fragment> tests = [CoverageIsNotMeasured];
        var arguments = new List<Fragment>();
        foreach (var parameter in copy.Method.Parameters)
        {
            var type = copy.Parameters[parameter.Ordinal]?.Only;
            var exact = type is null ? null : planning.Handles.Exactly(VariableFor(parameter), type, type);
            tests.AddRange(exact?.Tests ?? []);
            arguments.Add(exact?.Expression ?? ArgumentFor(parameter).Passed);
        }

        if (dependencyTests.Count > 0)
            tests.Add(planning.Dependencies.All(copy.Name, dependencyTests));

        var call = copy.Call(StubVariables.Target, arguments);
        var result = copy.Result is null ? call : storage.Widen(call, copy.Result, RunTimeTypes.Any);

        // The caller may be a loop that waits for another thread.
        var entered = new StubCase([.. tests], result) { Steps = [$"{planning.Declarations.Add(Helpers.Fence)}();"] };
        return copy.Method.ReturnsVoid ? entered.WithoutResult() : entered;
    }
}

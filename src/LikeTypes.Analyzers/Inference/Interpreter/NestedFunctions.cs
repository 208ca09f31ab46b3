using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Summaries;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>
/// Analyses each lambda and local function once by itself. One that escapes may run at any time and with any
/// arguments. Any other is checked at its calls, so here it is only held to what all of them share.
/// </summary>
internal sealed class NestedFunctions(Frame frame)
{
    // For each function that has been created, all that its captured variables have held since.
    private readonly Dictionary<Procedure, Dictionary<ISymbol, PossibleTypes>> _captured = [];
    private readonly Dictionary<Callable, IOperation> _methodGroups = [];

    private Procedure Procedure => frame.Procedure;

    private CapturedVariables Captures => Procedure.Body.Captures;

    /// <summary>From here on the function can run, and see what its variables hold.</summary>
    public void Note(Callable callable, IOperation at)
    {
        if (callable.Nested is null)
        {
            _methodGroups[callable] = at;
            return;
        }

        foreach (var symbol in Captures.RunBy(callable.Nested.Symbol))
        {
            if (Procedure.IndexOf(symbol) is not { } mark || Procedure.Body.Function((IMethodSymbol)symbol) is not { } function)
                continue;

            frame.State = frame.State.With(mark, PossibleTypes.Unknown);
            if (!_captured.ContainsKey(function))
                _captured[function] = new(SymbolEqualityComparer.Default);
            foreach (var variable in function.Captured)
            {
                var value = frame.Fields.ReadAt(at, frame.Variables.AddressOf(variable), frame.Substituted(variable.ValueType()));
                AddValue(_captured[function], variable, value);
            }
        }
    }

    /// <summary>Each function that may exist by now, and has captured the variable, may see its new value.</summary>
    public void NoteWrite(ISymbol variable, PossibleTypes value)
    {
        if (!Captures.IsCaptured(variable))
            return;
        foreach (var entry in _captured)
        {
            var mayExist = frame.State.Variables[Procedure.IndexOf(entry.Key.Symbol)!.Value] is not null;
            if (mayExist && entry.Value.ContainsKey(variable))
                AddValue(entry.Value, variable, value);
        }
    }

    public List<Summary> Analyze(ImmutableHashSet<IFunction> escaped)
    {
        foreach (var group in _methodGroups.ToList())
        {
            if (escaped.Contains(group.Key) && frame.Model.Relevance.MayUseDynamic(group.Key.Method))
                CallWithAnyArguments(group.Key, at: group.Value);
        }

        var summaries = new List<Summary>();
        var escapedCode = new HashSet<Procedure?>(escaped.Select(CodeOf));
        foreach (var symbol in Procedure.Functions)
        {
            if (Procedure.Body.Function(symbol) is not { } function)
                continue;

            var escapes = escapedCode.Contains(function);
            if (!escapes && !frame.Instance.IsRoot)
                continue;

            var instance = new Instance(function, frame.Instance.Types, InputsOf(function, escapes), frame.Instance.IsRoot);
            if (frame.Stack.Summarize(instance) is { } summary)
            {
                summaries.Add(summary);
                escapedCode.UnionWith(summary.EscapedFunctions.Select(CodeOf));
            }
            else
            {
                frame.ReachLimit(Procedure.Body.Root, frame.Stack.Limit);
            }
        }

        return summaries;
    }

    private static Procedure? CodeOf(IFunction function) => ((Callable)function).Nested;

    private static void AddValue(Dictionary<ISymbol, PossibleTypes> values, ISymbol variable, PossibleTypes value) =>
        values[variable] = values.TryGetValue(variable, out var earlier) ? earlier.Join(value.WithoutObjects()) : value.WithoutObjects();

    /// <summary>Calls through a delegate that escaped cannot be seen, so its parameters may be anything.</summary>
    private void CallWithAnyArguments(Callable callable, IOperation at)
    {
        var method = callable.Method;
        var receiver = method.IsStatic ? PossibleTypes.Empty : frame.Declared(method.ContainingType, at).SuppliedBy(Inputs.Receiver);
        var arguments = method.Parameters.Select(parameter => new CallArgument(AnyArgument(parameter, Inputs.None), Operation: null));
        frame.Calls.Invoke(new(at, method, receiver, [.. arguments]) { IsVirtual = callable.IsVirtual });
        frame.IsStopped = false;
    }

    /// <summary>The values keep this frame's inputs, so that the function's faults are this frame's as they are.</summary>
    private CallInputs InputsOf(Procedure function, bool escapes)
    {
        // Marking a value as supplied leaves its uses to the calls, which a function that escapes does not have.
        var suppliers = escapes ? Inputs.None : Inputs.Receiver;
        List<PossibleTypes> values = [frame.Instance.Inputs.Values[0].WithoutObjects()];
        values.AddRange(function.Parameters.Select(parameter => AnyArgument(parameter, suppliers)));

        var cells = new List<ObjectState>();
        foreach (var variable in function.Captured)
        {
            var sharing = escapes && Captures.IsWrittenByAFunction(variable) ? Sharing.Escaped : Sharing.Private;
            var slots = SlotMap.Empty.SetItem(ObjectState.Variable, AnyValueOf(variable, function, suppliers));
            values.Add(PossibleTypes.Of(new PossibleType(ValueKind.Address, Type: null, cells.Count, ObjectState.Variable)));
            cells.Add(new(variable, slots) { Sharing = sharing });
        }

        return new([.. values], [.. cells]);
    }

    private PossibleTypes AnyArgument(IParameterSymbol parameter, Inputs suppliers)
    {
        var value = Procedure.IsReference(parameter) ? PossibleTypes.Unknown : Declared(parameter);
        return parameter.Type.SpecialType == SpecialType.System_Object ? value : value.SuppliedBy(suppliers);
    }

    private PossibleTypes AnyValueOf(ISymbol variable, Procedure function, Inputs suppliers)
    {
        var seen = HasSeenAllWrites(variable) && _captured.TryGetValue(function, out var values) ? values[variable] : null;

        // Each call of a function that does not escape may see only one of several types.
        var holdsAtEachCall = seen is not null && (suppliers == Inputs.None || seen.WithoutNull().Cases.Length == 1);
        return (holdsAtEachCall ? seen! : Declared(variable)).SuppliedBy(suppliers);
    }

    /// <summary>This frame sees only its own procedure's assignments.</summary>
    private bool HasSeenAllWrites(ISymbol variable)
    {
        if (Captures.IsWrittenByAFunction(variable) || Procedure.Roles.IsAddressed(variable))
            return false;
        return !Captures.IsReassigned(variable) || !Procedure.Captured.Contains(variable, SymbolEqualityComparer.Default);
    }

    private PossibleTypes Declared(ISymbol variable) => frame.Model.Types.Declared(frame.Substituted(variable.ValueType()), origin: null);
}

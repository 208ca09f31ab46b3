using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Summaries;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>
/// Analyses each lambda and local function once, apart from its calls. A function that escapes may run at any time and with any arguments,
/// so all its faults are reported here. Any other function is checked at each call, so here we report only the faults that every call would
/// have.
/// </summary>
internal sealed class NestedFunctions(Frame frame)
{
    // Marks a value as one that some caller supplies, so that its uses are checked at the calls. Any input but None has that effect.
    private const Inputs AnyCaller = Inputs.Receiver;

    // Each function has a variable in the state, which is null until the function is created. Only the presence of this value matters.
    private static readonly PossibleTypes Created = PossibleTypes.Unknown;

    // For each function that has been created, every value that its captured variables have held since then.
    private readonly Dictionary<Procedure, Dictionary<ISymbol, PossibleTypes>> _captured = [];
    private readonly Dictionary<Callable, IOperation> _methodGroups = [];

    private Procedure Procedure => frame.Procedure;

    private CapturedVariables Captures => Procedure.Body.Captures;

    /// <summary>Records that a function has been created or called. From here on it can run, and read its captured variables.</summary>
    public void Add(Callable callable, IOperation at)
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

            frame.State = frame.State.With(mark, Created);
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

    /// <summary>
    /// The inputs with which a function is analysed: the outer <c>this</c>, any arguments, and its captured variables. They refer to the
    /// enclosing method's inputs, so the function's faults can be added to that method's without translation.
    /// </summary>
    private CallInputs InputsOf(Procedure function, bool escapes)
    {
        // The uses of a supplied value are checked at the calls. We cannot see the calls of a function that escapes, so there we mark
        // nothing.
        var suppliers = escapes ? Inputs.None : AnyCaller;
        var outerThis = frame.Instance.Inputs.Values[0];
        List<PossibleTypes> values = [outerThis.WithoutObjects()];
        values.AddRange(function.Parameters.Select(parameter => AnyArgument(parameter, suppliers)));

        // A captured variable is passed as the address of a cell: an object whose only slot holds the value. If the function escapes
        // and some function writes the variable, the value may change at any time.
        var cells = new List<ObjectState>();
        foreach (var variable in function.Captured)
        {
            var sharing = escapes && Captures.IsWrittenByAFunction(variable) ? Sharing.Escaped : Sharing.Private;
            var slots = SlotMap.Empty.SetItem(ObjectState.Variable, AnyValueOf(variable, function, suppliers));
            var cellId = cells.Count;
            values.Add(PossibleTypes.Of(new PossibleType(ValueKind.Address, Type: null, cellId, ObjectState.Variable)));
            cells.Add(new(variable, slots) { Sharing = sharing });
        }

        return new([.. values], [.. cells]);
    }

    private PossibleTypes AnyArgument(IParameterSymbol parameter, Inputs suppliers)
    {
        var value = Procedure.IsReference(parameter) ? PossibleTypes.Unknown : Declared(parameter);

        // An `object` parameter puts no requirement on callers, so the function itself must test the value.
        return parameter.Type.SpecialType == SpecialType.System_Object ? value : value.SuppliedBy(suppliers);
    }

    private PossibleTypes AnyValueOf(ISymbol variable, Procedure function, Inputs suppliers)
    {
        var seen = HasSeenAllWrites(variable) && _captured.TryGetValue(function, out var values) ? values[variable] : null;

        // If the function does not escape, each call may see just one of several types. Those are left to the calls, which know which one.
        var escapes = suppliers == Inputs.None;
        var holdsAtEachCall = seen is not null && (escapes || seen.WithoutNull().Cases.Length == 1);
        return (holdsAtEachCall ? seen! : Declared(variable)).SuppliedBy(suppliers);
    }

    /// <summary>
    /// Whether this frame has seen every write to the variable. It misses those in other functions, and those through a <c>ref</c>.
    /// </summary>
    private bool HasSeenAllWrites(ISymbol variable)
    {
        if (Captures.IsWrittenByAFunction(variable) || Procedure.Roles.IsAddressed(variable))
            return false;
        return !Captures.IsReassigned(variable) || !Procedure.Captured.Contains(variable, SymbolEqualityComparer.Default);
    }

    private PossibleTypes Declared(ISymbol variable) => frame.Model.Types.Declared(frame.Substituted(variable.ValueType()), origin: null);
}

using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>
/// Analyses each lambda and local function once by itself. One that escapes may run at any time and with any
/// arguments. Any other is checked at its calls, so here it is only held to what all of them share.
/// </summary>
internal sealed class NestedFunctions(Frame frame)
{
    private readonly Dictionary<Procedure, Dictionary<ISymbol, PossibleTypes>> _captured = [];
    private readonly Dictionary<Callable, IOperation> _methodGroups = [];

    private Procedure Procedure => frame.Procedure;

    private CapturedVariables Captures => Procedure.Body.Captures;

    /// <summary>From here on the function can run, and see what its variables hold.</summary>
    public void Note(Callable callable, IOperation site)
    {
        if (callable.Nested is null)
            _methodGroups[callable] = site;
        foreach (var symbol in callable.Nested is null ? [] : Captures.RunBy(callable.Nested.Symbol))
        {
            if (Procedure.IndexOf(symbol) is not { } mark || Procedure.Body.Function((IMethodSymbol)symbol) is not { } function)
                continue;

            frame.State = frame.State.With(mark, PossibleTypes.Unknown);
            if (!_captured.ContainsKey(function))
                _captured[function] = new(SymbolEqualityComparer.Default);
            foreach (var variable in function.Captured)
                See(
                    function,
                    variable,
                    frame.Fields.ReadAt(site, frame.Variables.AddressOf(variable), frame.Substituted(variable.ValueType()))
                );
        }
    }

    public void NoteWrite(ISymbol variable, PossibleTypes value)
    {
        foreach (var function in Captures.IsCaptured(variable) ? _captured.Keys.ToList() : [])
        {
            if (_captured[function].ContainsKey(variable) && frame.State.Variables[Procedure.IndexOf(function.Symbol)!.Value] is not null)
                See(function, variable, value);
        }
    }

    public List<Summary> Analyze(ImmutableHashSet<IFunction> escaped)
    {
        // Calls through a delegate that escaped cannot be seen, so its parameters may be anything.
        foreach (
            var group in _methodGroups.Where(group => escaped.Contains(group.Key) && frame.Model.MayUseDynamic(group.Key.Method)).ToList()
        )
        {
            var (method, site) = (group.Key.Method, group.Value);
            var receiver = method.IsStatic ? PossibleTypes.Empty : frame.Declared(method.ContainingType, site).SuppliedBy(Inputs.Receiver);
            frame.Calls.Invoke(
                new(site, method, receiver, [.. method.Parameters.Select(parameter => new Argument(Passed(parameter, Inputs.None), null))])
                {
                    IsVirtual = group.Key.IsVirtual,
                }
            );
            frame.IsStopped = false;
        }

        var summaries = new List<Summary>();
        foreach (var function in Procedure.Functions.Select(Procedure.Body.Function).OfType<Procedure>())
        {
            var escapes = escaped.Any(other => ((Callable)other).Nested == function);
            if (!escapes && !frame.Instance.IsRoot)
                continue;

            if (
                frame.Stack.Summarize(new(function, frame.Instance.Types, InputsOf(function, escapes), frame.Instance.IsRoot))
                is not { } summary
            )
            {
                frame.ReachLimit(Procedure.Body.Root, frame.Stack.Limit);
                continue;
            }

            summaries.Add(summary);
            escaped = escaped.Union(summary.EscapedFunctions);
        }

        return summaries;
    }

    private void See(Procedure function, ISymbol variable, PossibleTypes value) =>
        _captured[function][variable] = (_captured[function].TryGetValue(variable, out var earlier) ? earlier : PossibleTypes.Empty).Join(
            value.WithoutObjects()
        );

    /// <summary>The values keep this frame's inputs, so that the function's faults are this frame's as they are.</summary>
    private CallInputs InputsOf(Procedure function, bool escapes)
    {
        var callers = escapes ? Inputs.None : Inputs.Receiver;
        var receiver = frame.Instance.Inputs.Values[0].WithoutObjects();
        var cells = function.Captured.Select(variable => new ObjectState(
            variable,
            ObjectState.NoSlots.Add(ObjectState.Variable, Captured(function, variable, callers))
        )
        {
            Sharing = escapes && Captures.IsWrittenByAFunction(variable) ? Sharing.Escaped : Sharing.Private,
        });
        return new(
            [
                receiver,
                .. function.Parameters.Select(parameter => Passed(parameter, callers)),
                .. function.Captured.Select(
                    (_, id) => PossibleTypes.Of(new PossibleType(ValueKind.Address, null, id, ObjectState.Variable))
                ),
            ],
            [.. cells]
        );
    }

    private PossibleTypes Passed(IParameterSymbol parameter, Inputs callers) =>
        (
            Procedure.IsReference(parameter) ? PossibleTypes.Unknown : frame.Model.Types.Declared(frame.Substituted(parameter.Type), null)
        ).SuppliedBy(parameter.Type.SpecialType == SpecialType.System_Object ? Inputs.None : callers);

    private PossibleTypes Captured(Procedure function, ISymbol variable, Inputs callers)
    {
        // Only this procedure's own assignments have been seen.
        var isOwn = !Procedure.Captured.Contains(variable, SymbolEqualityComparer.Default);
        var isSeen =
            !Captures.IsWrittenByAFunction(variable)
            && !Procedure.Roles.IsAddressed(variable)
            && (isOwn || !Captures.IsReassigned(variable));
        if (
            isSeen
            && _captured.TryGetValue(function, out var seen)
            && seen[variable] is var value
            && (callers == Inputs.None || value.WithoutNull().Cases.Length == 1)
        )
            return value.SuppliedBy(callers);
        return frame.Model.Types.Declared(frame.Substituted(variable.ValueType()), null).SuppliedBy(callers);
    }
}

using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Summaries;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Calls the methods, indexers and constructors that the runtime binder has chosen for a dynamic operation.</summary>
internal sealed class BoundCalls(Frame frame)
{
    // Up to this many overloads, one that is not followed still gives its declared type.
    private const int MaxUnfollowedTargets = 32;

    /// <summary>Calls each overload that is chosen, once, with all the values that reach it.</summary>
    /// <param name="trial">The call or the index.</param>
    /// <param name="rows">The combinations that bind.</param>
    /// <param name="withoutOverload">Does the operation for a combination that binds to no method, such as an index into an array.</param>
    public PossibleTypes Run(Trial trial, List<Row> rows, Func<Row, PossibleTypes> withoutOverload)
    {
        var targets = ByOverload(rows);
        if (targets.Count > 1)
            frame.Follower.Prepay(targets.Count(target => frame.Tracked.IsInProject(target.Overload?.Member)));

        return frame.Either(targets, target =>
        {
            // Each method of a large visitor calls all the others, and none of those calls fits the budget.
            if (targets.Count > MaxUnfollowedTargets && HasSpentBudget(trial))
                return frame.Trials.PerformUnseen(trial, PossibleTypes.Suppressed);
            return target.Overload is null ? frame.Either(target.Rows, withoutOverload) : Run(trial, target);
        });
    }

    private static List<Target> ByOverload(List<Row> rows)
    {
        var targets = new List<Target>();
        var byOverload = new Dictionary<(ISymbol? Member, bool IsExpanded), Target>();
        foreach (var row in rows)
        {
            // A verdict with a Member calls a delegate held in a property or a field, which withoutOverload must read first.
            if (row.Verdict is not Bound { Member: null, Overloads.IsEmpty: false } bound)
            {
                Add(overload: null, row);
                continue;
            }

            foreach (var overload in bound.Overloads)
                Add(overload, row);
        }

        return targets;

        void Add(Overload? overload, Row row)
        {
            var key = (overload?.Member, overload?.IsExpanded == true);
            if (!byOverload.TryGetValue(key, out var target))
            {
                target = new(overload, []);
                byOverload[key] = target;
                targets.Add(target);
            }

            target.Rows.Add(row);
        }
    }

    private static PossibleTypes ReceiverOf(Trial trial, List<Row> rows, IMethodSymbol method)
    {
        if (method.IsStatic)
            return PossibleTypes.Empty;
        return trial.HasReceiver ? trial.PartIn(rows, 0).WithoutNull() : trial.ImplicitReceiver;
    }

    private static bool DependsOnTypeArguments(PossibleType possible) =>
        possible.Symbol().ContainsTypeParameters() || possible is { Kind: ValueKind.Supplied, Inputs: Inputs.TypeArguments };

    private bool HasSpentBudget(Trial trial) =>
        frame.LimitsReached.TryGetValue(trial.Operation, out var reached) && reached.Limit == Budget.Spent;

    private PossibleTypes Run(Trial trial, Target target)
    {
        var member = target.Overload!.Member;
        var isStore = trial.Access == Access.Write;
        var method = member as IMethodSymbol ?? ((IPropertySymbol)member).InheritedAccessor(isStore);
        if (method is null)
        {
            var operands = PossibleTypes.Union(trial.Operands.Select(operand => operand.Value));
            return frame.Casts.Lose(trial.Operation, operands, member.ValueType());
        }

        var stored = isStore ? frame.DynamicConversions.Passed(trial, target.Rows, trial.Operands.Length - 1, member.ValueType()!) : null;
        var arguments = ImmutableArray.CreateRange(member.Parameters(), parameter => ArgumentFor(parameter, trial, target));
        if (stored is not null)
            arguments = arguments.Add(new(stored, trial.Operands[^1].Operation));

        var call = new Call(trial.Operation, method, ReceiverOf(trial, target.Rows, method), arguments)
        {
            IsVirtual = true,
            ReceiverOperation = trial.HasReceiver ? trial.Operands[0].Operation : null,
        };
        var result = method.MethodKind == MethodKind.Constructor ? frame.Constructors.Create(call) : frame.Calls.Invoke(call);
        result = AsResultOf(trial, target, call, result);
        return stored ?? result;
    }

    /// <summary>The operands chose the method, so the result depends on every input that the operands depend on.</summary>
    private PossibleTypes AsResultOf(Trial trial, Target target, Call call, PossibleTypes result)
    {
        var inputs = Inputs.None;
        foreach (var row in target.Rows)
            inputs |= row.Inputs;

        // The type arguments are known only at run time, so whatever depends on them is unknown.
        if (call.Method.HasOpenTypeArguments() && result.Cases.Any(DependsOnTypeArguments))
        {
            frame.Escape(result.Where(DependsOnTypeArguments));
            result = result.Where(static possible => !DependsOnTypeArguments(possible)).Join(PossibleTypes.Unknown.SuppliedBy(inputs));
        }

        var hasDynamicReceiver = trial.HasReceiver && trial.Operands[0].Dynamism is not null;
        return (hasDynamicReceiver ? result.SuppliedBy(call.Receiver.Inputs) : result).DependingOn(inputs);
    }

    private CallArgument ArgumentFor(IParameterSymbol parameter, Trial trial, Target target)
    {
        var passed = target.Overload!.Arguments;
        if (target.Overload.IsExpanded && parameter.IsParams)
        {
            var elements = ElementsFor(parameter, trial, target);
            return new(frame.Containers.Holding(trial.Operation, parameter.Type, elements, isExact: true), Operation: null);
        }

        for (var i = 0; i < passed.Length; i++)
        {
            if (passed[i].Ordinal == parameter.Ordinal)
                return ArgumentAt(trial.FirstArgument + i, passed[i].Type, parameter, trial, target.Rows);
        }

        var defaultsToNull = parameter is { HasExplicitDefaultValue: true, ExplicitDefaultValue: null, Type.IsReferenceType: true };
        return new(defaultsToNull ? PossibleTypes.Of(ValueKind.Null) : frame.Declared(parameter.Type, trial.Operation), Operation: null);
    }

    private CallArgument ArgumentAt(int position, ITypeSymbol type, IParameterSymbol parameter, Trial trial, List<Row> rows)
    {
        var operand = trial.Operands[position];
        var isAddress = operand.Candidates[0].Operand.RefKind != RefKind.None;
        if (!isAddress)
            return new(frame.DynamicConversions.Passed(trial, rows, position, type), operand.Operation);

        var value = Procedure.IsReference(parameter) ? operand.Value : frame.Fields.ReadAt(trial.Operation, operand.Value, parameter.Type);
        return new(value, operand.Operation);
    }

    private PossibleTypes ElementsFor(IParameterSymbol array, Trial trial, Target target)
    {
        var passed = target.Overload!.Arguments;
        var elements = PossibleTypes.Empty;
        for (var i = 0; i < passed.Length; i++)
        {
            if (passed[i].Ordinal == array.Ordinal)
                elements = elements.Join(frame.DynamicConversions.Passed(trial, target.Rows, trial.FirstArgument + i, passed[i].Type));
        }

        return elements;
    }

    /// <summary>An overload, or none, with the rows that choose it.</summary>
    private sealed record Target(Overload? Overload, List<Row> Rows);
}

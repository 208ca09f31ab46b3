using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Speeds up a call by not binding each subclass of its argument that no overload takes.</summary>
/// <remarks>
/// In <c>account.Apply((dynamic)change)</c> the argument stands for every event in the project, and the account handles three of them.
/// Binding all events for all aggregates takes quadratic time. The others all fail alike, so one of them stands for the rest. That is
/// done only for a call that is certain to have no fault, because a message would list every type.
/// </remarks>
internal sealed class DispatchPruning(Frame frame)
{
    // With fewer subclasses, it is cheaper to bind them all.
    private const int MinSubclasses = 32;

    private readonly Candidates _candidates = new(frame);

    /// <summary>The operands of a call, with the argument's candidates pruned. Null if the call cannot be pruned safely.</summary>
    /// <param name="action">What is bound.</param>
    /// <param name="receiver">The receiver, if the action has one.</param>
    /// <param name="arguments">The arguments.</param>
    public ImmutableArray<DynamicOperand>? TryPrune(
        DynamicAction action,
        DynamicOperand? receiver,
        ImmutableArray<DynamicArgument> arguments
    )
    {
        var position = 0;
        while (position < arguments.Length && !HasManySubclasses(arguments[position]))
            position++;
        if (position == arguments.Length || AcceptedClasses(OverloadsOf(action, receiver)) is not { } accepted)
            return null;

        var others = frame.Operands.Of(arguments.RemoveAt(position));
        if (receiver is not null)
            others = others.Insert(0, receiver);
        if (!others.All(static operand => operand is { IsStrict: false, AsDeclared: null, Candidates.Length: 1 }))
            return null;

        var pruned = Pruned(arguments[position].Value, accepted);
        var firstArgument = receiver is null ? 0 : 1;
        var index = firstArgument + position;
        var fixedOperands = ImmutableArray.CreateRange(others, static operand => operand.Candidates[0].Operand);
        bool Binds(Candidate candidate) => frame.Binder.Bind(action, fixedOperands.Insert(index, candidate.Operand)) is Bound;
        return pruned.Candidates.Any(candidate => candidate.Kind == CandidateKind.Subclass && Binds(candidate))
            ? others.Insert(index, pruned)
            : null;
    }

    /// <summary>The types whose subtypes a parameter takes, directly or through one of its type's conversion operators.</summary>
    private static IEnumerable<ITypeSymbol> TypesTakenBy(IParameterSymbol parameter)
    {
        var declared = parameter.IsParams ? parameter.Type.Parts().Add(parameter.Type) : [parameter.Type];
        foreach (var type in declared.Select(type => type.WithoutNullable()))
        {
            yield return type;
            foreach (var conversion in type.ConversionOperators())
                yield return conversion.Parameters[0].Type.WithoutNullable();
        }
    }

    private bool HasManySubclasses(DynamicArgument argument) =>
        argument is { Name: null, RefKind: RefKind.None }
        && frame.ValueOf(argument.Value).Cases.Any(IsLargeHierarchy)
        && frame.Operands.DynamismOf(argument.Value) == Dynamism.VarDyn;

    private bool IsLargeHierarchy(PossibleType possible) =>
        _candidates.StandsForSubclasses(possible) && frame.Model.Subclasses.Of(possible).Length >= MinSubclasses;

    private IReadOnlyList<FoundMember> OverloadsOf(DynamicAction action, DynamicOperand? receiver)
    {
        if (action is DynamicAction.ChooseOverload listed)
            return listed.Candidates;

        var type = receiver is { Candidates: [var only] } ? only.Operand.Type : null;
        return type is null || frame.Conversions.SelfBinders.Of(type) is not null
            ? []
            : frame.Binder.Lookup.Named(type, action.MemberName!);
    }

    /// <summary>The project's classes that some parameter takes. Null if an overload may take any class.</summary>
    private HashSet<ITypeSymbol>? AcceptedClasses(IReadOnlyList<FoundMember> overloads)
    {
        if (overloads.Count == 0 || overloads.Any(static found => found.Member is not IMethodSymbol { Arity: 0 }))
            return null;

        var accepted = new HashSet<ITypeSymbol>(SymbolEqualityComparer.Default);
        foreach (var type in overloads.SelectMany(static found => found.DeclaredParameters).SelectMany(TypesTakenBy))
        {
            if (type.IsObjectOrDynamic() || type.ContainsTypeParameters() || type.ContainsErrors())
                return null;
            accepted.UnionWith(frame.Model.Subclasses.Of(type));
        }

        return accepted;
    }

    private DynamicOperand Pruned(IOperation argument, HashSet<ITypeSymbol> accepted)
    {
        var hasRepresentative = false;
        bool IsNeeded(ITypeSymbol subclass)
        {
            if (accepted.Contains(subclass) || !frame.Model.Types[subclass].BindsByItsSupertypes || !IsAccessible(subclass))
                return true;

            var isFirst = !hasRepresentative;
            hasRepresentative = true;
            return isFirst;
        }

        var value = frame.ValueOf(argument);
        return new(argument, Dynamism.VarDyn, value, _candidates.Of(value, isReceiver: false, IsNeeded));
    }

    private bool IsAccessible(ITypeSymbol type) => SymbolEqualityComparer.Default.Equals(frame.Binder.Lookup.AccessibleAs(type), type);
}

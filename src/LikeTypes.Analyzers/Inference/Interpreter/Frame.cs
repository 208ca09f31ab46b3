using System.Diagnostics.CodeAnalysis;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Guarding;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>One analysis of one instance: the state at the operation in hand, and the parts that change it.</summary>
internal sealed class Frame
{
    private readonly Dictionary<IOperation, PossibleTypes> _operands = [];
    private FlowState _state = FlowState.Empty;
    private FlowState? _thrown;
    private bool _hasHandlers;

    public Frame(InferenceModel model, CallStack stack, Instance instance, ObjectTable objects)
    {
        (Model, Stack, Instance, Objects) = (model, stack, instance, objects);
        Binder = model.Shared.BinderFor(Procedure.Body.Owner);
        Guarded = model.GuardedIn(Procedure.Body, stack.CancellationToken);
        (Variables, Places, Fields, Refinements, Casts) = (new(this), new(this), new(this), new(this), new(this));
        (Calls, Follower, Constructors, Containers, Closures) = (new(this), new(this), new(this), new(this), new(this));
        (Operands, Trials, DynamicMembers, DynamicCalls, DynamicOperators) = (new(this), new(this), new(this), new(this), new(this));
        (Assignments, Patterns, DictionaryEntries) = (new(this), new(this), new(this));
    }

    public InferenceModel Model { get; }

    public CallStack Stack { get; }

    public Instance Instance { get; }

    public ObjectTable Objects { get; }

    public Procedure Procedure => Instance.Procedure;

    public WrittenCode Written => Procedure.Body.Written;

    public Conversions Conversions => Model.Shared.Conversions;

    public TrackedTypes Tracked => Model.Tracked;

    public ActionBinder Binder { get; }

    public GuardedReads Guarded { get; }

    public Variables Variables { get; }

    public Places Places { get; }

    public Fields Fields { get; }

    public Refinements Refinements { get; }

    public Casts Casts { get; }

    public Assignments Assignments { get; }

    public Patterns Patterns { get; }

    public Calls Calls { get; }

    public CallFollower Follower { get; }

    public Constructors Constructors { get; }

    public Containers Containers { get; }

    public DictionaryEntries DictionaryEntries { get; }

    public Closures Closures { get; }

    public DynamicOperands Operands { get; }

    public Trials Trials { get; }

    public DynamicMembers DynamicMembers { get; }

    public DynamicCalls DynamicCalls { get; }

    public DynamicOperators DynamicOperators { get; }

    public Evidence Evidence { get; private set; } = new();

    /// <summary>The first limit that was reached at each place.</summary>
    public Dictionary<IOperation, Fault> LimitsReached { get; } = [];

    /// <summary>In a root, all that each dynamic expression has been.</summary>
    public Dictionary<SyntaxNode, PossibleTypes> Values { get; } = [];

    /// <summary>Whether a call that never returns has been passed.</summary>
    public bool IsStopped { get; set; }

    /// <summary>Whether some path ends in a <c>throw</c> before any certain failure.</summary>
    public bool MayThrow { get; private set; }

    /// <summary>Whether a dynamic without an annotation of its own would be inferred here.</summary>
    public bool InfersByDefault => Model.DefaultIn(Procedure.Symbol) is Dynamism.Var or Dynamism.VarDyn;

    /// <summary>How many operations have been evaluated.</summary>
    public int Steps { get; set; }

    /// <summary>Whether a handler, here or in a caller, can see what an exception leaves behind.</summary>
    public bool IsWatched => _hasHandlers || !Instance.Inputs.Objects.IsEmpty;

    /// <summary>The objects at every moment so far.</summary>
    public Heap AnyHeap { get; private set; } = Heap.Empty;

    /// <summary>The state at every moment of this node, if it has handlers.</summary>
    public FlowState? Thrown => _thrown;

    public FlowState State
    {
        get => _state;
        set
        {
            MayThrowIn(value);
            _state = value;
        }
    }

    public Heap Heap
    {
        get => _state.Heap;
        set => State = ReferenceEquals(value, Heap) ? State : State with { Heap = value };
    }

    public void Start(FlowState state, bool hasHandlers)
    {
        (Evidence, IsStopped, _thrown, _hasHandlers) = (new(), false, null, hasHandlers);
        State = state;
    }

    public void NoteThrow() => MayThrow |= State.CertainFailure?.IsCertain != true;

    public void MayThrowIn(FlowState state)
    {
        if (_hasHandlers)
            _thrown = FlowState.Join(_thrown, state);
        if (!Instance.Inputs.Objects.IsEmpty && !ReferenceEquals(state.Heap, Heap))
            AnyHeap = AnyHeap.Join(state.Heap);
    }

    /// <summary>Runs each alternative from the same state, and joins what they leave and give.</summary>
    public PossibleTypes Either<T>(IEnumerable<T> alternatives, Func<T, PossibleTypes> run)
    {
        var (before, after, result, hasRun) = (_state, (FlowState?)null, PossibleTypes.Empty, false);
        foreach (var alternative in IsStopped ? [] : alternatives.ToList())
        {
            (_state, IsStopped, hasRun) = (before, false, true);
            var value = run(alternative);
            if (!IsStopped)
                (after, result) = (FlowState.Join(after, _state), result.Join(value));
        }

        (_state, IsStopped) = (after ?? before, hasRun ? after is null : IsStopped);
        return result;
    }

    public void StartStatement() => _operands.Clear();

    public PossibleTypes ValueOf(IOperation? operation) =>
        operation is null ? PossibleTypes.Empty
        : _operands.TryGetValue(operation, out var value) ? value
        : (Procedure.IndexOf(operation) is { } saved ? State.Variables[saved] : null) ?? Declared(operation);

    public void SetValue(IOperation operation, PossibleTypes value)
    {
        _operands[operation] = value = Limited(value, operation);
        if (!operation.Type.IsDynamic())
            return;

        if (Instance.IsRoot)
            Values[operation.Syntax] = Values.TryGetValue(operation.Syntax, out var earlier) ? earlier.Join(value) : value;
        Model.Watch?.Invoke(this, operation, value);
    }

    /// <summary>The value, or past a limit less than it.</summary>
    public PossibleTypes Limited(PossibleTypes value, IOperation site)
    {
        var hasLargeType = value.Cases.Any(possible => possible.Type is KnownType { IsTooLarge: true });
        if (value.Cases.Length <= Limits.UnionSize && !hasLargeType)
            return value;

        ReachLimit(
            site,
            hasLargeType
                ? $"a type is made of more than {Limits.TypeSize} others"
                : $"a value has more than {Limits.UnionSize} possible types or objects"
        );
        Escape(value);
        return !hasLargeType && value.WithoutObjects() is { Cases.Length: <= Limits.UnionSize } types ? types : PossibleTypes.Suppressed;
    }

    public void ReachLimit(IOperation site, string limit)
    {
        if (!LimitsReached.ContainsKey(site))
            LimitsReached[site] = new(FaultKind.Limit, Procedure.Body, site) { Limit = limit };
    }

    public void Escape(PossibleTypes value)
    {
        if (Heap.Escape(value) is var heap && ReferenceEquals(heap, Heap))
            return;
        Heap = heap;
        Refinements.MakeVolatile();
    }

    /// <summary>Must come before a creator runs, while no value is held outside the state and the operands.</summary>
    public void Age(object creator)
    {
        var state = _state;
        if (Objects.Age(creator, ref state) is not { } rename)
            return;
        State = state;
        foreach (var operation in _operands.Keys.ToList())
            _operands[operation] = rename(_operands[operation]);
    }

    public PossibleType Allocate(
        object creator,
        PossibleType type,
        IEnumerable<(string Slot, PossibleTypes Value)> slots,
        IFunction? function = null
    )
    {
        // Copies of a struct share its object, so a write through a box can only add to a slot.
        var id = Objects.IdOf(new AllocationSite(creator));
        var state = new ObjectState(creator, slots.Aggregate(ObjectState.NoSlots, (all, slot) => all.SetItem(slot.Slot, slot.Value)))
        {
            Function = function,
            IsMany = type.Symbol()?.IsValueType == true,
        };
        State = State with { Heap = Heap.Add(id, state) };
        return type with { Object = id };
    }

    [return: NotNullIfNotNull(nameof(type))]
    public ITypeSymbol? Substituted(ITypeSymbol? type) => type is null ? null : Instance.Types.Apply(Conversions.Compilation, type);

    public TMember SubstitutedMember<TMember>(TMember member)
        where TMember : class, ISymbol => Instance.Types.ApplyToMember(Conversions.Compilation, member);

    public Origin OriginOf(IOperation operation) => new(Procedure.Body.File, operation.Syntax.SpanStart, operation.Syntax.Span.Length);

    /// <summary>What the operation's static type alone says.</summary>
    public PossibleTypes Declared(IOperation operation) =>
        Declared(Substituted(operation.Type), operation)
            .DependingOn(operation.Type.ContainsTypeParameters() ? Inputs.TypeArguments : Inputs.None);

    /// <summary>What a type, already substituted, says of a value that arises at <paramref name="site"/>.</summary>
    public PossibleTypes Declared(ITypeSymbol? type, IOperation site) => Model.Types.Declared(type, OriginOf(site));

    public PossibleTypes Null(IOperation site) => PossibleTypes.Of(new PossibleType(ValueKind.Null) { Origin = OriginOf(site) });

    public PossibleType Exactly(ITypeSymbol type, IOperation site) => Model.Types.Exactly(type, OriginOf(site));
}

using System.Diagnostics.CodeAnalysis;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Guarding;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Summaries;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>One analysis of one instance: the abstract state at the current operation, and the transfer functions that change it.</summary>
/// <remarks>
/// The transfer functions are grouped into parts, one class for each kind of construct. They call each other as freely as C#'s
/// constructs nest, so each reaches the others through its frame. A part is created when it is first needed.
/// </remarks>
internal sealed class Frame(InferenceModel model, CallStack stack, Instance instance, ObjectTable objects)
{
    // The values of the operations in the current statement.
    private readonly Dictionary<IOperation, PossibleTypes> _operands = [];
    private FlowState _state = FlowState.Empty;
    private bool _hasHandlers;

    public InferenceModel Model => model;

    public CallStack Stack => stack;

    public Instance Instance => instance;

    public ObjectTable Objects => objects;

    public Procedure Procedure => instance.Procedure;

    public WrittenCode Written => Procedure.Body.Written;

    public Conversions Conversions => model.Shared.Conversions;

    public TrackedTypes Tracked => model.Tracked;

    public ActionBinder Binder => field ??= model.Shared.BinderFor(Procedure.Body.Owner);

    public GuardedReads Guarded => field ??= model.GuardedIn(Procedure.Body, stack.CancellationToken);

    public Variables Variables => field ??= new(this);

    public Places Places => field ??= new(this);

    public Fields Fields => field ??= new(this);

    public Refinements Refinements => field ??= new(this);

    public Casts Casts => field ??= new(this);

    public Assignments Assignments => field ??= new(this);

    public Patterns Patterns => field ??= new(this);

    public Calls Calls => field ??= new(this);

    public VirtualCalls VirtualCalls => field ??= new(this);

    public UnseenCalls UnseenCalls => field ??= new(this);

    public CallFollower Follower => field ??= new(this);

    public Constructors Constructors => field ??= new(this);

    public Containers Containers => field ??= new(this);

    public ContainerCalls ContainerCalls => field ??= new(this);

    public DictionaryEntries DictionaryEntries => field ??= new(this);

    public Closures Closures => field ??= new(this);

    public DynamicOperands Operands => field ??= new(this);

    public Trials Trials => field ??= new(this);

    public DynamicMembers DynamicMembers => field ??= new(this);

    public DynamicCalls DynamicCalls => field ??= new(this);

    public BoundCalls BoundCalls => field ??= new(this);

    public DynamicOperators DynamicOperators => field ??= new(this);

    public DynamicConversions DynamicConversions => field ??= new(this);

    /// <summary>The trials and calls recorded for the current node.</summary>
    public Evidence Evidence { get; private set; } = new();

    /// <summary>The first limit that was reached at each place.</summary>
    public Dictionary<IOperation, Fault> LimitsReached { get; } = [];

    /// <summary>In a root, the union of all values that each dynamic expression has had.</summary>
    public Dictionary<SyntaxNode, PossibleTypes> Values { get; } = [];

    /// <summary>Whether the current point is unreachable, because a call that never returns has been passed.</summary>
    public bool IsStopped { get; set; }

    /// <summary>Whether this analysis should end at once, because its result will be dropped. A root always runs to its end.</summary>
    public bool IsOutOfBudget => stack.IsExhausted && !instance.IsRoot;

    /// <summary>Whether some path ends in a <c>throw</c> before any certain failure.</summary>
    public bool MayThrow { get; private set; }

    /// <summary>Whether a dynamic without an annotation of its own would be inferred here.</summary>
    public bool InfersByDefault => model.DefaultIn(Procedure.Symbol) is Dynamism.Var or Dynamism.VarDyn;

    /// <summary>Whether a handler, here or in a caller, can see what an exception leaves behind.</summary>
    public bool IsExceptionObserved => _hasHandlers || !instance.Inputs.Objects.IsEmpty;

    /// <summary>The join of the heaps at every moment so far, which is what a caller's handler may find.</summary>
    public Heap HeapOnThrow { get; private set; } = Heap.Empty;

    /// <summary>The join of the states at every moment of the current node, if it has handlers.</summary>
    public FlowState? StateOnThrow { get; private set; }

    public FlowState State
    {
        get => _state;
        set
        {
            if (!ReferenceEquals(value, _state))
                MayThrowIn(value);
            _state = value;
        }
    }

    public Heap Heap
    {
        get => _state.Heap;
        set => State = ReferenceEquals(value, Heap) ? State : State with { Heap = value };
    }

    public void StartNode(FlowState state, bool hasHandlers)
    {
        Evidence = new();
        IsStopped = false;
        StateOnThrow = null;
        _hasHandlers = hasHandlers;
        MayThrowIn(state);
        _state = state;
    }

    public void StartStatement() => _operands.Clear();

    public void NoteThrow() => MayThrow |= State.CertainFailure?.IsCertain != true;

    /// <summary>Any operation may throw, so handlers can start in each state that arises.</summary>
    public void MayThrowIn(FlowState state)
    {
        if (_hasHandlers)
            StateOnThrow = FlowState.Join(StateOnThrow, state);
        if (!instance.Inputs.Objects.IsEmpty && !ReferenceEquals(state.Heap, Heap))
            HeapOnThrow = HeapOnThrow.Join(state.Heap);
    }

    /// <summary>Runs each alternative from the same state, and joins what they leave and give.</summary>
    public PossibleTypes Either<T>(IEnumerable<T> alternatives, Func<T, PossibleTypes> run)
    {
        var result = PossibleTypes.Empty;
        if (IsStopped)
            return result;

        var before = _state;
        FlowState? after = null;
        var all = alternatives as IReadOnlyList<T> ?? [.. alternatives];
        for (var i = 0; i < all.Count && !IsOutOfBudget; i++)
        {
            _state = before;
            IsStopped = false;
            var value = run(all[i]);
            if (IsStopped)
                continue;

            after = FlowState.Join(after, _state);
            result = result.Join(value);
        }

        _state = after ?? before;
        IsStopped = all.Count > 0 && after is null;
        return result;
    }

    /// <summary>Runs something that may also be skipped.</summary>
    public PossibleTypes Optionally(Func<PossibleTypes> run) => Either([run, null], static some => some?.Invoke() ?? PossibleTypes.Empty);

    /// <summary>The value of an operand that has been evaluated.</summary>
    public PossibleTypes ValueOf(IOperation? operation)
    {
        if (operation is null)
            return PossibleTypes.Empty;
        if (_operands.TryGetValue(operation, out var value))
            return value;

        var saved = Procedure.IndexOf(operation) is { } index ? State.Variables[index] : null;
        return saved ?? Declared(operation);
    }

    public void SetValue(IOperation operation, PossibleTypes value)
    {
        value = Limited(value, operation);
        _operands[operation] = value;
        if (!operation.Type.IsDynamic())
            return;
        if (instance.IsRoot)
            Values[operation.Syntax] = Values.TryGetValue(operation.Syntax, out var earlier) ? earlier.Join(value) : value;
        model.Watch?.Invoke(this, operation, value);
    }

    /// <summary>Widens a value that is past a limit: first its objects are no longer tracked, and then its types.</summary>
    public PossibleTypes Limited(PossibleTypes value, IOperation at)
    {
        if (value.Cases.Any(static possible => possible.Type is KnownType { IsTooLarge: true }))
        {
            ReachLimit(at, $"a type is made of more than {Limits.TypeSize} others");
            Escape(value);
            return PossibleTypes.Suppressed;
        }

        if (value.Cases.Length <= Limits.UnionSize)
            return value;

        ReachLimit(at, $"a value has more than {Limits.UnionSize} possible types or objects");
        Escape(value);
        var types = value.WithoutObjects();
        return types.Cases.Length <= Limits.UnionSize ? types : PossibleTypes.Suppressed;
    }

    public void ReachLimit(IOperation at, string limit)
    {
        if (!LimitsReached.ContainsKey(at))
            LimitsReached[at] = new(FaultKind.Limit, Procedure.Body, at) { Limit = limit };
    }

    /// <summary>Unseen code gets the value, and may from now on change all that it leads to.</summary>
    public void Escape(PossibleTypes value)
    {
        var heap = Heap.Escape(value);
        if (ReferenceEquals(heap, Heap))
            return;

        Heap = heap;
        Refinements.MakeVolatile();
    }

    public void EscapeOperandsOf(IOperation operation)
    {
        foreach (var operand in operation.ChildOperations)
            Escape(ValueOf(operand));
    }

    /// <summary>
    /// Folds the objects that a creator made last time into its old ones; see <see cref="ObjectTable"/>. Call it before the creator runs
    /// again, while no transfer function holds a value: such a value would not be renamed.
    /// </summary>
    public void Age(object creator)
    {
        var state = _state;
        if (objects.Age(creator, ref state) is not { } rename)
            return;

        State = state;
        foreach (var operation in _operands.Keys.ToList())
            _operands[operation] = rename(_operands[operation]);
    }

    /// <summary>Creates a tracked object, and gives <paramref name="type"/> as a reference to it.</summary>
    public PossibleType Allocate(
        object creator,
        PossibleType type,
        IEnumerable<(string Slot, PossibleTypes Value)> slots,
        IFunction? function = null
    )
    {
        var initial = SlotMap.Empty;
        foreach (var (slot, value) in slots)
            initial = initial.SetItem(slot, value);

        // Copies of a struct share its object, so a write through a box can only add to a slot.
        var state = new ObjectState(creator, initial) { Function = function, IsMany = type.Symbol()?.IsValueType == true };
        var id = objects.IdOf(new AllocationSite(creator));
        Heap = Heap.Add(id, state);
        return type with { Object = id };
    }

    /// <summary>The type with this instance's type arguments put in.</summary>
    [return: NotNullIfNotNull(nameof(type))]
    public ITypeSymbol? Substituted(ITypeSymbol? type) => type is null ? null : instance.Types.Apply(Conversions.Compilation, type);

    public TMember SubstitutedMember<TMember>(TMember member)
        where TMember : class, ISymbol => instance.Types.ApplyToMember(Conversions.Compilation, member);

    public Origin OriginOf(IOperation operation)
    {
        var span = operation.Syntax.Span;
        return new(Procedure.Body.File, span.Start, span.Length);
    }

    /// <summary>The value of an operation of which only the static type is known.</summary>
    public PossibleTypes Declared(IOperation operation)
    {
        var value = Declared(Substituted(operation.Type), operation);
        return operation.Type.ContainsTypeParameters() ? value.DependingOn(Inputs.TypeArguments) : value;
    }

    /// <summary>The value of an already substituted declared type. Its origin is <paramref name="at"/>.</summary>
    public PossibleTypes Declared(ITypeSymbol? type, IOperation at) => model.Types.Declared(type, OriginOf(at));

    public PossibleTypes Null(IOperation at) => PossibleTypes.Of(new PossibleType(ValueKind.Null) { Origin = OriginOf(at) });

    public PossibleType Exactly(ITypeSymbol type, IOperation at) => model.Types.Exactly(type, OriginOf(at));
}

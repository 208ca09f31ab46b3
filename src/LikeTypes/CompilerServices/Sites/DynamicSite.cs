using System.ComponentModel;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Microsoft.CSharp.RuntimeBinder;

namespace LikeTypes.CompilerServices;

/// <summary>
/// For generated code only: the state of one dynamic operation in a program. The compiler's code calls the site's delegate, which is
/// its stub if it has one. The stub calls back here for what it has no case for: tests by reflection, other assemblies' stubs, and
/// the runtime binder.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[DebuggerNonUserCode]
public abstract class DynamicSite
{
    private const string RuntimeBinderSwitch = "LikeTypes.RuntimeBinder.IsEnabled";

    // An inline cache takes about a millisecond to make, as much as this many slow calls lose.
    private const int SlowCallsBeforeSampling = 10_000;

    // Threads contend for the counter, so a site that stays slow is given up, after ever longer waits.
    private const int MaxSamplings = 4;
    private const int WaitDoublingsPerSampling = 3;

    internal readonly DynamicOperation Operation;
    internal readonly Stub? Stub;

    /// <summary>The type of the delegate that the compiler calls.</summary>
    internal Type Signature = null!;

    /// <summary>Whether the project that holds the site was built to use the runtime binder.</summary>
    private protected bool AllowsRuntimeBinder;

    private Type[]? _types;
    private Delegate? _runtimeBinder;
    private DynamicSite? _held;
    private SiteTypeTests? _tests;
    private OtherAssemblies? _otherAssemblies;
    private Delegate? _firstTarget;
    private object? _inlineCache;

    // Zero if slow calls are not counted.
    private int _slowCallsLeft;
    private int _samplings;

    /// <summary>Creates the site of an operation.</summary>
    /// <param name="operation">What the compiler says about the operation.</param>
    /// <param name="stub">The operation's stub, if it has one.</param>
    protected DynamicSite(DynamicOperation operation, Stub? stub)
    {
        Operation = operation;
        Stub = stub;
    }

    /// <summary>Whether the application allows the runtime binder.</summary>
    [FeatureSwitchDefinition(RuntimeBinderSwitch)]
    public static bool IsRuntimeBinderEnabled { get; } = !AppContext.TryGetSwitch(RuntimeBinderSwitch, out var enabled) || enabled;

    /// <summary>Does the operation on the runtime binder. It has the type of the stub's own delegate.</summary>
    public Delegate RuntimeBinder => _runtimeBinder ??= BindAtRunTime(Stub!.Dispatch.GetType());

    /// <summary>The site that calls the value of this site's member, where that is no method.</summary>
    public DynamicSite Held => _held ??= new HeldValueSite(this);

    /// <summary>The static types of the operands, followed by that of the result. A stub may take them as objects.</summary>
    internal Type[] Types
    {
        get => _types ??= [.. Stub.SignatureOf(Signature).Skip(1)];
        private protected set => _types = value;
    }

    /// <summary>Its real binder, once it has one. It is an object, so that a program without the binder loads no such type.</summary>
    internal object? Binder { get; set; }

    /// <summary>The binder object that a DynamicObject is shown.</summary>
    internal object? ShownBinder { get; set; }

    internal SiteTypeTests Tests => _tests ??= new(this);

    internal OtherAssemblies OtherAssemblies => _otherAssemblies ??= new(this);

    internal bool UsesRuntimeBinder => AllowsRuntimeBinder && IsRuntimeBinderEnabled;

    /// <summary>The site whose calls are slow when this one's are.</summary>
    private protected virtual DynamicSite Caller => this;

    /// <summary>The exception for operands that no case of the stub serves.</summary>
    public Exception Miss(params object?[] operands) => Misses.For(Operation, operands);

    /// <summary>The exception that the runtime binder throws when the delegate to call is null.</summary>
    public Exception NullDelegate() => new RuntimeBinderException($"Cannot call '{Operation.Name}', because its value is null.");

    /// <summary>
    /// Whether <paramref name="target"/> is an instance of the like type with no member of its own that plain
    /// <see langword="dynamic"/> would take instead. It stands in for asking the runtime binder.
    /// </summary>
    public bool IsServedByLikeType(object? target) =>
        Stub?.LikeType is { } likeType && likeType.IsInstanceOfType(target) && Tests.HasNoRival(target!.GetType(), likeType);

    /// <summary>Whether a value is of this class, or of a subclass that leaves the site's member or operator as it is.</summary>
    public bool Inherits(object? target, Type baseClass)
    {
        NoteSlowCall();
        return baseClass.IsInstanceOfType(target) && Tests.HasNoRival(target!.GetType(), baseClass);
    }

    /// <summary>Whether an argument converts to nothing but its base classes and interfaces.</summary>
    public bool HasNoConversions(object? value)
    {
        NoteSlowCall();
        return value is not null && Tests.HasNoConversions(value.GetType());
    }

    /// <summary>Whether the code around the site may use the class of a value. If not, it binds as a base class.</summary>
    public bool CanSee(object value) => Tests.CanSee(value.GetType());

    /// <summary>Whether an operand whose static type holds a type parameter has exactly that type.</summary>
    public bool HasStaticType(int position, object? value) => value?.GetType() == Types[position];

    /// <summary>The stub that the assembly of an operand, or the application, has for this site; else the rest of its own.</summary>
    public TDelegate Elsewhere<TDelegate>(object? first, object? second = null)
        where TDelegate : class
    {
        NoteSlowCall();
        return OtherAssemblies.StubFor<TDelegate>(first, second) ?? Rest<TDelegate>();
    }

    /// <summary>Does the operation on the runtime binder, for a site that has no stub of its own.</summary>
    public TDelegate Bound<TDelegate>()
        where TDelegate : class
    {
        Caller.NoteSlowCall();
        if (_runtimeBinder is TDelegate known)
            return known;

        var bound = BindAtRunTime(typeof(TDelegate));
        _runtimeBinder = bound;
        return (TDelegate)(object)bound;
    }

    /// <summary>
    /// Counts a call that takes longer than it would on plain <see langword="dynamic"/>. A site with many gets an inline cache.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteSlowCall()
    {
        if (_slowCallsLeft > 0 && --_slowCallsLeft <= 0)
            StartSampling();
    }

    /// <summary>What the site's own stub does when no case serves.</summary>
    public TDelegate Rest<TDelegate>()
        where TDelegate : class => Adapters.Retype<TDelegate>(Stub!.Rest!);

    /// <summary>
    /// Whether a delegate type takes the operands as their static types. The site's own does, which spares the first call some
    /// reflection.
    /// </summary>
    internal bool HasTypesOf(Type signature) => (signature == Signature && _types is null) || Stub.Takes(signature, Types);

    /// <summary>Whether the generator saw that a class declares no operator. Reflection cannot tell after trimming.</summary>
    protected internal virtual bool LacksOperators(Type type) => false;

    /// <summary>The delegate that the site calls: its stub, else the runtime binder, else one that throws.</summary>
    /// <param name="allowRuntimeBinder">The project's <c>LikeTypesRuntimeBinder</c> setting.</param>
    protected TDelegate CreateTarget<TDelegate>(bool allowRuntimeBinder)
        where TDelegate : class
    {
        Signature = typeof(TDelegate);
        AllowsRuntimeBinder = allowRuntimeBinder;
        if (Stub is { YieldsToRuntimeBinder: true } && UsesRuntimeBinder)
            return (TDelegate)(object)BindAtRunTime(Signature);
        return Stub?.Dispatch as TDelegate ?? Adapted<TDelegate>();
    }

    /// <summary>The first delegate of a site that may use the runtime binder, and that overrides <see cref="Retarget"/>.</summary>
    protected TDelegate CreateFirstTarget<TDelegate>()
        where TDelegate : class
    {
        _slowCallsLeft = IsRuntimeBinderEnabled ? SlowCallsBeforeSampling : 0;
        var target = CreateTarget<TDelegate>(allowRuntimeBinder: true);
        _firstTarget = (Delegate)(object)target;
        return target;
    }

    /// <summary>Replaces the delegate that the site calls by one that does the same, faster.</summary>
    protected internal virtual void Retarget(Delegate target) { }

    /// <summary>A target that sends every call to the runtime binder. No further call is counted.</summary>
    internal Delegate LeaveToRuntimeBinder()
    {
        _slowCallsLeft = 0;
        if (Stub is null)
            return _firstTarget!;
        return Signature.IsInstanceOfType(RuntimeBinder) ? RuntimeBinder : BindAtRunTime(Signature);
    }

    /// <summary>The delegate of a site that has no stub, or whose stub takes other types.</summary>
    private TDelegate Adapted<TDelegate>()
        where TDelegate : class
    {
        // An adapter can only copy a variable in and out, where the binder passes the variable itself.
        if (Stub is { Dispatch: var dispatch } && !(UsesRuntimeBinder && Adapters.MustCopyVariables(dispatch.GetType(), Signature)))
            return Adapters.Adapt<TDelegate>(dispatch, _slowCallsLeft > 0 ? NoteSlowCall : null);
        return UsesRuntimeBinder ? (TDelegate)(object)BindAtRunTime(Signature) : Adapters.Throwing<TDelegate>(Miss);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A trimmed program gets no inline cache.")]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "A program that cannot compile code gets no inline cache.")]
    private void StartSampling()
    {
        if (!IsRuntimeBinderEnabled || Stub is { YieldsToRuntimeBinder: true } || !InlineCache.Suits(this))
            return;

        var samplings = Interlocked.Increment(ref _samplings);
        _slowCallsLeft = samplings < MaxSamplings ? SlowCallsBeforeSampling << (WaitDoublingsPerSampling * samplings) : 0;
        Interlocked.CompareExchange(ref _inlineCache, new InlineCache(this, _firstTarget!), null);
        ((InlineCache)_inlineCache).StartSampling();
    }

    private Delegate BindAtRunTime(Type signature)
    {
        // With the switch off the trimmer drops this call. With it on, the trimmer's own warning must reach the user.
#pragma warning disable IL2026, IL3050
        if (IsRuntimeBinderEnabled)
            return RuntimeBinderBridge.Bind(this, signature);
#pragma warning restore IL2026, IL3050
        throw Misses.For(Operation, operands: null);
    }

    private sealed class HeldValueSite : DynamicSite
    {
        private readonly DynamicSite _holder;

        public HeldValueSite(DynamicSite holder)
            : base(holder.Operation.OnHeldValue(), stub: null)
        {
            _holder = holder;
            Signature = holder.Signature;
            _types = [typeof(object), .. holder.Types.Skip(1)];
        }

        private protected override DynamicSite Caller => _holder;

        protected internal override bool LacksOperators(Type type) => _holder.LacksOperators(type);
    }
}

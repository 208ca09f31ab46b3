using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Microsoft.CSharp.RuntimeBinder;

namespace LikeTypes.CompilerServices;

/// <summary>For generated code only: the state of one dynamic operation in a program.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class DynamicSite
{
    private const string RuntimeBinderSwitch = "LikeTypes.RuntimeBinder.IsEnabled";

    private readonly DynamicOperation _operation;
    private readonly Stub? _stub;
    private Delegate? _runtimeBinder;
    private ConditionalWeakTable<Type, object>? _servedByLikeType;

    /// <summary>Creates the site of an operation.</summary>
    /// <param name="operation">What the compiler says about the operation.</param>
    /// <param name="stub">The operation's stub, if it has one.</param>
    protected DynamicSite(DynamicOperation operation, Stub? stub)
    {
        _operation = operation;
        _stub = stub;
    }

    /// <summary>Whether the application allows the runtime binder.</summary>
    [FeatureSwitchDefinition(RuntimeBinderSwitch)]
    public static bool IsRuntimeBinderEnabled { get; } = !AppContext.TryGetSwitch(RuntimeBinderSwitch, out var enabled) || enabled;

    /// <summary>Does the operation on the runtime binder. It has the type of the stub's own delegate.</summary>
    public Delegate RuntimeBinder => _runtimeBinder ??= BindAtRunTime(_stub!.Dispatch.GetType());

    /// <summary>The exception for operands that no case of the stub serves.</summary>
    public Exception Miss(params object?[] operands) => Misses.For(_operation, operands);

    /// <summary>The exception that the runtime binder throws when the delegate to call is null.</summary>
    public Exception NullDelegate() => new RuntimeBinderException($"Cannot call '{_operation.Name}', because its value is null.");

    /// <summary>
    /// Whether <paramref name="target"/> is an instance of the like type with no member of its own that plain
    /// <see langword="dynamic"/> would take instead. It stands in for asking the runtime binder.
    /// </summary>
    public bool IsServedByLikeType(object? target)
    {
        if (target is null || _stub?.LikeType is not { } likeType || !likeType.IsInstanceOfType(target))
            return false;

        // Weak, so that a site does not keep a collectible assembly alive.
        var known = _servedByLikeType ??= new();
        if (!known.TryGetValue(target.GetType(), out var served))
            served = Remember(known, target.GetType(), likeType);
        return (bool)served;
    }

    /// <summary>The delegate that the site calls: its stub, else the runtime binder, else one that throws.</summary>
    /// <param name="allowRuntimeBinder">The project's <c>LikeTypesRuntimeBinder</c> setting.</param>
    protected TDelegate CreateTarget<TDelegate>(bool allowRuntimeBinder)
        where TDelegate : class
    {
        if (_stub is { Dispatch: var dispatch })
            return dispatch as TDelegate ?? (TDelegate)(object)Delegate.CreateDelegate(typeof(TDelegate), dispatch.Method);
        if (allowRuntimeBinder && IsRuntimeBinderEnabled)
            return (TDelegate)(object)BindAtRunTime(typeof(TDelegate));
        return (TDelegate)(object)Misses.Thrower(_operation, typeof(TDelegate));
    }

    private object Remember(ConditionalWeakTable<Type, object> known, Type type, Type likeType) =>
        known.GetValue(type, _ => !RivalMembers.Exist(type, likeType, _operation));

    private Delegate BindAtRunTime(Type signature)
    {
        // With the switch off the trimmer drops this call. With it on, the trimmer's own warning must reach the user.
#pragma warning disable IL2026, IL3050
        if (IsRuntimeBinderEnabled)
            return RuntimeBinderBridge.Bind(_operation, signature, _stub, this);
#pragma warning restore IL2026, IL3050
        throw Misses.For(_operation, operands: null);
    }
}

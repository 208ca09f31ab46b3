using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace LikeTypes.CompilerServices;

/// <summary>For generated code only: the methods that serve one dynamic operation.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Stub
{
    internal readonly Delegate Dispatch;

    /// <summary>Whether a site that may use the runtime binder must prefer it, because the cases may be out of date.</summary>
    internal bool YieldsToRuntimeBinder;

    /// <summary>A stub whose misses go to the runtime binder.</summary>
    /// <param name="dispatch">Tests the run-time types and makes a direct call.</param>
    public Stub(Delegate dispatch) => Dispatch = dispatch;

    /// <summary>A stub that also serves any instance of the like type on which plain binding fails.</summary>
    /// <param name="dispatch">Tests the run-time types and makes a direct call.</param>
    /// <param name="likeType">The like type of every site that shares the stub.</param>
    /// <param name="throughLikeType">Does the operation on a value of <paramref name="likeType"/>.</param>
    public Stub(Delegate dispatch, Type likeType, Delegate throughLikeType)
        : this(dispatch)
    {
        LikeType = likeType;
        ThroughLikeType = throughLikeType;
    }

    internal Type? LikeType { get; }

    internal Delegate? ThroughLikeType { get; }

    internal Delegate? Rest { get; private set; }

    /// <summary>Adds the method that takes over when neither this stub nor another assembly's has a case.</summary>
    public Stub Then(Delegate rest)
    {
        Rest = rest;
        return this;
    }

    /// <summary>Whether a site's delegate has these types for its operands and its result. Null stands for any.</summary>
    public static bool Takes(Type signature, params Type?[] types)
    {
        // The first parameter is the site.
        var given = SignatureOf(signature);
        if (given.Length != types.Length + 1)
            return false;
        for (var i = 0; i < types.Length; i++)
        {
            if (types[i] is not null && types[i] != given[i + 1])
                return false;
        }

        return true;
    }

    /// <summary>
    /// Whether two delegate types take and return the same. The compiler's delegates for <c>ref</c> arguments and long
    /// argument lists cannot be named, so generated code declares twins of them.
    /// </summary>
    public static bool SameSignature(Type left, Type right) => DynamicOperation.SameTypes(SignatureOf(left), SignatureOf(right));

    /// <summary>Whether the runtime binder would let the value decide what converting it does.</summary>
    public static bool ConvertsItself(object? value) => value is IDynamicMetaObjectProvider and not ExpandoObject;

    /// <summary>Whether the value's class has this full name. Unlike a type test, it does not load that class.</summary>
    public static bool IsNamed(object? value, string fullName) => value?.GetType().FullName == fullName;

    /// <summary>The types of a delegate's parameters, followed by its return type.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "The trimmer keeps the Invoke method of every delegate type.")]
    internal static Type[] SignatureOf(Type delegateType)
    {
        var invoke = delegateType.GetMethod(nameof(Action.Invoke), BindingFlags.Public | BindingFlags.Instance)!;
        return [.. invoke.GetParameters().Select(parameter => parameter.ParameterType), invoke.ReturnType];
    }

    /// <summary>
    /// Puts a value type in a new box, as the runtime binder does with a dynamic value that it passes on as a reference.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object? Rebox(object? value) =>
        value switch
        {
            // The commonest are tested first, and in the stub itself.
            int number => number,
            double number => number,
            not ValueType => value,
            _ => ReboxAny(value),
        };

    private static object? ReboxAny(object value) =>
        value switch
        {
            bool primitive => primitive,
            char primitive => primitive,
            sbyte primitive => primitive,
            byte primitive => primitive,
            short primitive => primitive,
            ushort primitive => primitive,
            uint primitive => primitive,
            long primitive => primitive,
            ulong primitive => primitive,
            nint primitive => primitive,
            nuint primitive => primitive,
            float primitive => primitive,
            Enum => Enum.ToObject(value.GetType(), value),
            _ => RuntimeHelpers.GetObjectValue(value),
        };
}

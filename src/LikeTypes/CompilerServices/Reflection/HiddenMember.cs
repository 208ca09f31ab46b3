using System.ComponentModel;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Microsoft.CSharp.RuntimeBinder;

namespace LikeTypes.CompilerServices;

/// <summary>For generated code only: a member that the generator has chosen but cannot name, reached by reflection.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[DebuggerNonUserCode]
[UnconditionalSuppressMessage("Trimming", "IL2060", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2080", Justification = Kept)]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = Kept)]
public sealed class HiddenMember
{
    /// <summary>Finds any member that a type itself declares.</summary>
    public const BindingFlags Declared = DeclaredMembers.Flags;

    private const string Kept = "Generated code shows the trimmer each member.";

    private readonly MemberInfo? _member;
    private readonly string _name;

    private HiddenMember(Type owner, string name, Func<object?> keep, Func<MemberInfo?> find)
    {
        GC.KeepAlive(keep);
        _name = $"{owner}.{name}";
        _member = Hidden.OrNull(find);
    }

    /// <summary>Finds a method, an accessor, an operator or a constructor.</summary>
    /// <param name="owner">The type that declares it.</param>
    /// <param name="name">Its name in metadata.</param>
    /// <param name="typeArguments">Its own type arguments.</param>
    /// <param name="signature">The types of its parameters, followed by that of its result.</param>
    /// <param name="keep">Never called: it names the member in a way that a trimmer understands.</param>
    public static HiddenMember Method(Type owner, string name, Type[] typeArguments, Type[] signature, Func<object?> keep) =>
        new(owner, name, keep, () => FindMethod(owner, name, typeArguments, signature));

    /// <summary>Finds a field.</summary>
    /// <param name="owner">The type that declares it.</param>
    /// <param name="name">Its name.</param>
    /// <param name="keep">Never called: it names the member in a way that a trimmer understands.</param>
    public static HiddenMember Field(Type owner, string name, Func<object?> keep) =>
        new(owner, name, keep, () => owner.GetField(name, Declared));

    /// <summary>Reads the field.</summary>
    public object? Read(object? target) => As<FieldInfo>().GetValue(target);

    /// <summary>Writes the field.</summary>
    public void Write(object? target, object? value) => As<FieldInfo>().SetValue(target, value);

    /// <summary>Calls the method. What it throws comes through as it is.</summary>
    public object? Call(object? target, object?[]? arguments)
    {
        var method = As<MethodBase>();

        // A call on null must fail as it does in compiled code.
        if (method is { IsStatic: false, IsConstructor: false })
            _ = target!.GetType();
#if NET
        return Invoke(method, target, arguments, BindingFlags.DoNotWrapExceptions);
#else
        try
        {
            return Invoke(method, target, arguments, BindingFlags.Default);
        }
        catch (TargetInvocationException wrapper) when (wrapper.InnerException is { } thrown)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Capture(thrown).Throw();
            throw;
        }
#endif
    }

    private static MethodBase? FindMethod(Type owner, string name, Type[] typeArguments, Type[] signature)
    {
        foreach (var member in owner.GetMember(name, Declared))
        {
            if (member is MethodBase overload && Construct(overload, typeArguments) is { } method && HasSignature(method, signature))
                return method;
        }

        return null;
    }

    /// <summary>The method with these type arguments; null if it does not take them.</summary>
    private static MethodBase? Construct(MethodBase method, Type[] typeArguments)
    {
        var arity = method.IsGenericMethod ? method.GetGenericArguments().Length : 0;
        if (arity != typeArguments.Length)
            return null;
        return arity == 0 ? method : Hidden.OrNull(() => ((MethodInfo)method).MakeGenericMethod(typeArguments));
    }

    private static bool HasSignature(MethodBase method, Type[] signature)
    {
        var result = (method as MethodInfo)?.ReturnType ?? typeof(void);
        return method.GetParameters().Select(parameter => parameter.ParameterType).Append(result).SequenceEqual(signature);
    }

    private static object? Invoke(MethodBase method, object? target, object?[]? arguments, BindingFlags flags) =>
        method is ConstructorInfo constructor
            ? constructor.Invoke(flags, null, arguments, null)
            : method.Invoke(target, flags, null, arguments, null);

    private T As<T>()
        where T : MemberInfo => _member as T ?? throw Unpublished();

    private RuntimeBinderException Unpublished() =>
        new(
            $"No generated stub can reach '{_name}', because the application was published without it. "
                + "Make it and its types internal or public."
        );
}

using System.ComponentModel;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace LikeTypes.CompilerServices;

/// <summary>For generated code only: reaches the types that it cannot name, such as private and anonymous ones.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[DebuggerNonUserCode]
[UnconditionalSuppressMessage("Trimming", "IL2055", Justification = NoInstance)]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = NoInstance)]
public static class Hidden
{
    private const string NoInstance = "What the application lacks can have no instance, and gets no case.";

    /// <summary>Whether the value has the anonymous type of the example.</summary>
    public static bool Is<T>(object? value, Func<T> example) => example is not null && value is T;

    /// <summary>Casts the value to the anonymous type of the example.</summary>
    public static T As<T>(object value, Func<T> example) => example is null ? throw new ArgumentNullException(nameof(example)) : (T)value;

    /// <summary>The definition that all anonymous types with the example's property names share.</summary>
    public static Type Anonymous<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicProperties)] T>(T example) =>
        example!.GetType().Definition();

    /// <summary>Gives a generic type its arguments.</summary>
    public static Type Construct(Type definition, params Type[] arguments) => definition.MakeGenericType(arguments);

    /// <summary>The type of an array.</summary>
    public static Type Array(Type element, int rank) => rank == 1 ? element.MakeArrayType() : element.MakeArrayType(rank);

    /// <summary>Makes the array for a <see langword="params"/> parameter.</summary>
    public static object NewArray(Type element, object?[] items)
    {
        var array = System.Array.CreateInstance(element, items.Length);
        for (var i = 0; i < items.Length; i++)
            array.SetValue(items[i], i);
        return array;
    }

    /// <summary>The type, or one that no value has if the application was deployed or compiled without it.</summary>
    public static Type Find(Func<Type?> lookUp) => OrNull(lookUp) ?? typeof(void);

    /// <summary>The result of a look-up by reflection, or null if the application lacks a type or the code for it.</summary>
    internal static T? OrNull<T>(Func<T?> lookUp)
        where T : class
    {
        try
        {
            return lookUp();
        }
        catch (Exception missing) when (missing is NotSupportedException or ArgumentException or TypeLoadException or IOException)
        {
            return null;
        }
    }
}

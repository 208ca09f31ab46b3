using System.ComponentModel;

namespace LikeTypes.CompilerServices;

/// <summary>For generated code only: lets a case for one class convert the subclasses that the generator did not see.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Subclasses
{
    private static readonly TypeCache<Type?> NearestConverting = new(FindConverting);

    /// <summary>Whether a value is of this class, or of a subclass that has no conversions of its own.</summary>
    public static bool ConvertsAs(object? value, Type baseClass) =>
        baseClass.IsInstanceOfType(value) && NearestConverting[value!.GetType()]?.IsAssignableFrom(baseClass) == true;

    /// <summary>The nearest class that declares a conversion, else <see cref="object"/>; null if the object decides for itself.</summary>
    private static Type? FindConverting(Type type)
    {
        if (type.BindsItself() || type.IsCOMObject)
            return null;

        while (type.BaseType is not null && !type.Declares("op_Implicit") && !type.Declares("op_Explicit"))
            type = type.BaseType;
        return type;
    }
}

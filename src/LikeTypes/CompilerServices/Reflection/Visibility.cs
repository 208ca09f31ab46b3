using System.Reflection;
using System.Runtime.CompilerServices;

namespace LikeTypes.CompilerServices;

/// <summary>The rules by which the runtime binder lets the code of one type use another type.</summary>
internal static class Visibility
{
    /// <summary>Whether code in <paramref name="context"/> may use a type, with its type arguments and its element type.</summary>
    public static bool CanSee(Type? context, Type type)
    {
        if (type.HasElementType)
            return CanSee(context, type.GetElementType()!);
        if (type.IsConstructedGenericType)
            return CanSee(context, type.GetGenericTypeDefinition()) && CanSeeAll(context, type.GetGenericArguments());
        if (type.DeclaringType is { } outer)
            return CanSee(context, outer) && CanSeeNested(context, type, outer);
        return type.IsPublic || SeesInternals(context, type.Assembly);
    }

    /// <summary>Whether a type is <paramref name="outer"/>, or is nested in it.</summary>
    public static bool IsInside(Type? inner, Type outer) =>
        inner is not null && (inner.Definition() == outer.Definition() || IsInside(inner.DeclaringType, outer));

    private static bool CanSeeAll(Type? context, Type[] types) => types.All(type => CanSee(context, type));

    private static bool CanSeeNested(Type? context, Type type, Type outer)
    {
        if (type.IsNestedPublic || IsInside(context, outer))
            return true;

        return (type.Attributes & TypeAttributes.VisibilityMask) switch
        {
            TypeAttributes.NestedAssembly => SeesInternals(context, type.Assembly),
            TypeAttributes.NestedFamily => IsInsideSubclass(context, outer),
            TypeAttributes.NestedFamORAssem => SeesInternals(context, type.Assembly) || IsInsideSubclass(context, outer),
            TypeAttributes.NestedFamANDAssem => SeesInternals(context, type.Assembly) && IsInsideSubclass(context, outer),
            _ => false,
        };
    }

    private static bool IsInsideSubclass(Type? inner, Type outer)
    {
        for (var super = inner; super is not null; super = super.BaseType)
        {
            if (super.Definition() == outer.Definition())
                return true;
        }

        return inner is not null && IsInsideSubclass(inner.DeclaringType, outer);
    }

    private static bool SeesInternals(Type? context, Assembly assembly)
    {
        if (context is null)
            return false;
        if (context.Assembly == assembly)
            return true;

        foreach (var friend in assembly.GetCustomAttributes<InternalsVisibleToAttribute>())
        {
            var friendName = friend.AssemblyName.Split(',')[0].Trim();
            if (string.Equals(friendName, context.Assembly.GetName().Name, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }
}

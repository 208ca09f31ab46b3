using System.Reflection;
using System.Runtime.CompilerServices;

namespace LikeTypes.CompilerServices;

/// <summary>The rules by which the runtime binder lets the code of one type use another type.</summary>
internal static class Visibility
{
    public static bool CanSee(Type? context, Type type)
    {
        if (type.HasElementType)
            return CanSee(context, type.GetElementType()!);
        if (type.IsConstructedGenericType)
            return CanSee(context, type.GetGenericTypeDefinition())
                && type.GetGenericArguments().All(argument => CanSee(context, argument));
        if (type.DeclaringType is not { } outer)
            return type.IsPublic || SeesInternals(context, type.Assembly);

        return CanSee(context, outer)
            && (
                type.IsNestedPublic
                || IsInside(context, outer)
                || ((type.IsNestedAssembly || type.IsNestedFamORAssem) && SeesInternals(context, type.Assembly))
                || (
                    (type.IsNestedFamily || type.IsNestedFamORAssem || (type.IsNestedFamANDAssem && SeesInternals(context, type.Assembly)))
                    && IsInsideSubclass(context, outer)
                )
            );
    }

    public static bool IsInside(Type? inner, Type outer) =>
        inner is not null && (Definition(inner) == Definition(outer) || IsInside(inner.DeclaringType, outer));

    public static Type Definition(Type type) => type.IsGenericType ? type.GetGenericTypeDefinition() : type;

    private static bool IsInsideSubclass(Type? inner, Type outer)
    {
        for (var super = inner; super is not null; super = super.BaseType)
        {
            if (Definition(super) == Definition(outer))
                return true;
        }

        return inner is not null && IsInsideSubclass(inner.DeclaringType, outer);
    }

    private static bool SeesInternals(Type? context, Assembly assembly) =>
        context?.Assembly is { } own
        && (
            own == assembly
            || assembly
                .GetCustomAttributes<InternalsVisibleToAttribute>()
                .Any(friend =>
                    string.Equals(friend.AssemblyName.Split(',')[0].Trim(), own.GetName().Name, StringComparison.OrdinalIgnoreCase)
                )
        );
}

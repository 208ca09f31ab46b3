using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace LikeTypes.CompilerServices;

/// <summary>Tells from two types alone whether a value of one may convert to the other without a cast.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = MemberRequirement.Kept)]
internal static class ImplicitConversions
{
    public static bool IsView(Type type) => typeof(IView).IsAssignableFrom(type.WithoutNullable());

    public static bool MayExist(Type from, Type to)
    {
        if (from.IsByRef || to.IsByRef)
            return from == to || (from.IsByRef == to.IsByRef && to.ContainsGenericParameters);
        if (IsStandard(from, to))
            return true;

        // The object in a view may be of any type, and so may a type argument.
        if (IsView(from) || from.ContainsGenericParameters || to.ContainsGenericParameters)
            return true;
        return HasOperator(from, from, to) || HasOperator(to.WithoutNullable(), from, to);
    }

    /// <summary>Whether the language itself has the conversion: to a base type, to a nullable, or to a wider number.</summary>
    public static bool IsStandard(Type from, Type to)
    {
        if (to.IsAssignableFrom(from))
            return true;

        // A nullable number widens only to another nullable.
        var target = to.WithoutNullable();
        var source = target == to ? from : from.WithoutNullable();
        return IsNumber(source) && IsNumber(target) && Numbers.Widens(Type.GetTypeCode(source), Type.GetTypeCode(target));
    }

    private static bool IsNumber(Type type) => Numbers.IsNumber(Type.GetTypeCode(type)) && !type.IsEnum;

    private static bool HasOperator(Type owner, Type from, Type to) =>
        owner
            .GetMember("op_Implicit", BindingFlags.Public | BindingFlags.Static | BindingFlags.FlattenHierarchy)
            .OfType<MethodInfo>()
            .Any(conversion => IsStandard(from, conversion.GetParameters()[0].ParameterType) && IsStandard(conversion.ReturnType, to));
}

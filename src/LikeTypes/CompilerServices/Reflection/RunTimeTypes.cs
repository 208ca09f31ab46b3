using System.Dynamic;

namespace LikeTypes.CompilerServices;

/// <summary>Small questions about a <see cref="Type"/>.</summary>
internal static class RunTimeTypes
{
    /// <summary>The definition of a generic type; any other type as it is.</summary>
    public static Type Definition(this Type type) => type.IsGenericType ? type.GetGenericTypeDefinition() : type;

    public static Type WithoutNullable(this Type type) => Nullable.GetUnderlyingType(type) ?? type;

    public static bool CanBeNull(this Type type) => !type.IsValueType || Nullable.GetUnderlyingType(type) is not null;

    public static bool IsDelegate(this Type type) => type.BaseType == typeof(MulticastDelegate);

    public static bool IsInCoreLibrary(this Type type) => type.Assembly == typeof(object).Assembly;

    /// <summary>Whether its objects bind their own operations, as an ExpandoObject or a Dapper row does.</summary>
    public static bool BindsItself(this Type type) => typeof(IDynamicMetaObjectProvider).IsAssignableFrom(type);
}

using System.Dynamic;
using System.Linq.Expressions;

namespace LikeTypes.CompilerServices;

/// <summary>Tells whether a class has operators, which would take the place of the language's own rules.</summary>
internal static class UserOperators
{
    /// <summary>Whether the type, below the base class <paramref name="stop"/>, may have an implicit conversion or the operator with this name.</summary>
    public static bool MayExist(DynamicSite site, Type type, string? name, Type? stop = null)
    {
        if (type.IsInterface || type.IsArray || type.IsEnum || type == typeof(ExpandoObject) || type.BaseType == typeof(MulticastDelegate))
            return false;
        for (
            var super = type;
            super?.BaseType is not null && super != stop && super != typeof(ValueType) && super != typeof(MulticastDelegate);
            super = super.BaseType
        )
        {
            // The binder passes over a class that it may not see.
            if (
                super.IsCOMObject
                || ((super.IsValueType || site.Operation.CanSee(super)) && MayDeclare(site, super, name, isBelowBase: stop is not null))
            )
                return true;
        }

        return false;
    }

    public static bool IsInCoreLibrary(Type type) => type.Assembly == typeof(object).Assembly;

    /// <summary>The operators that the language defines for every class.</summary>
    public static string? NameOf(ExpressionType operation) =>
        operation switch
        {
            ExpressionType.Add or ExpressionType.AddAssign => "op_Addition",
            ExpressionType.Equal => "op_Equality",
            ExpressionType.NotEqual => "op_Inequality",
            _ => null,
        };

    private static bool MayDeclare(DynamicSite site, Type type, string? name, bool isBelowBase)
    {
        // Of the core library's classes only string converts, and none has another equality than its base class.
        var isKnownPlain = IsInCoreLibrary(type) && !type.IsValueType && type != typeof(string) && (name is null || isBelowBase);
        return !isKnownPlain
            && (
                Trimming.Declares(type, "op_Implicit")
                || (name is not null && Trimming.Declares(type, name))
                || (Trimming.IsTrimmed && !site.LacksOperators(Visibility.Definition(type)))
            );
    }
}

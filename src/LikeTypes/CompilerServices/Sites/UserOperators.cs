using System.Dynamic;
using System.Linq.Expressions;

namespace LikeTypes.CompilerServices;

/// <summary>Tells whether a class has operators, which would take the place of the language's own rules.</summary>
internal static class UserOperators
{
    /// <summary>
    /// Whether a type or one of its base classes may have an implicit conversion, or the operator with this name. The search
    /// ends before the base class <paramref name="stop"/>.
    /// </summary>
    public static bool MayExist(DynamicSite site, Type type, string? name, Type? stop = null)
    {
        if (type.IsInterface || type.IsArray || type.IsEnum || type == typeof(ExpandoObject) || type.IsDelegate())
            return false;

        for (var super = type; super != stop && !IsRoot(super); super = super.BaseType!)
        {
            if (super.IsCOMObject)
                return true;

            // The binder passes over a class that it may not see.
            var isSearched = super.IsValueType || site.Operation.CanSee(super);
            if (isSearched && MayDeclare(site, super, name, isBelowBase: stop is not null))
                return true;
        }

        return false;
    }

    /// <summary>The metadata name of an operator that the language defines for every class; null for any other.</summary>
    public static string? NameOf(ExpressionType operation) =>
        operation switch
        {
            ExpressionType.Add or ExpressionType.AddAssign => "op_Addition",
            ExpressionType.Equal => "op_Equality",
            ExpressionType.NotEqual => "op_Inequality",
            _ => null,
        };

    private static bool IsRoot(Type type) => type.BaseType is null || type == typeof(ValueType) || type == typeof(MulticastDelegate);

    private static bool MayDeclare(DynamicSite site, Type type, string? name, bool isBelowBase)
    {
        // Of the core library's classes only string converts, and none has another equality than its base class.
        var isPlainCoreClass = type.IsInCoreLibrary() && !type.IsValueType && type != typeof(string);
        if (isPlainCoreClass && (name is null || isBelowBase))
            return false;
        if (type.Declares("op_Implicit") || (name is not null && type.Declares(name)))
            return true;

        // The trimmer may have removed an operator, unless the generator saw that there is none.
        return Trimming.IsTrimmed && !site.LacksOperators(type.Definition());
    }
}

using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using System.Linq.Expressions;

namespace LikeTypes.CompilerServices;

/// <summary>Tells whether a class has operators, which would take the place of the language's own rules.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Where members may be missing, the generator is asked as well.")]
internal static class UserOperators
{
    private static readonly bool IsTrimmed = !Declares(new Canary().GetType(), nameof(Canary.Unused));

    /// <summary>Whether the type may have an implicit conversion, or the operator with this name.</summary>
    public static bool MayExist(DynamicSite site, Type type, string? name)
    {
        if (type.IsInterface || type.IsArray || type.IsEnum || type == typeof(ExpandoObject) || type.BaseType == typeof(MulticastDelegate))
            return false;
        for (var super = type; super?.BaseType is not null && super != typeof(ValueType) && super != typeof(MulticastDelegate); super = super.BaseType)
        {
            if (super.IsCOMObject || Declares(super, "op_Implicit") || (name is not null && Declares(super, name)) || (IsTrimmed && !site.LacksOperators(Visibility.Definition(super))))
                return true;
        }

        return false;
    }

    /// <summary>The operators that the language defines for every class.</summary>
    public static string? NameOf(ExpressionType operation) => operation switch
    {
        ExpressionType.Add or ExpressionType.AddAssign => "op_Addition",
        ExpressionType.Equal => "op_Equality",
        ExpressionType.NotEqual => "op_Inequality",
        _ => null,
    };

    private static bool Declares(Type type, string name) => type.GetMember(name, RivalMembers.Declared).Length > 0;

    /// <summary>Has a method that nothing calls, so a trimmer takes it away.</summary>
    private sealed class Canary
    {
        public static void Unused()
        {
        }
    }
}

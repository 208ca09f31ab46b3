using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Dynamic;

namespace LikeTypes.CompilerServices;

/// <summary>
/// For generated code only: tells whether a partial type is as the generator saw it. Another generator may have added
/// a part, with members that plain <see langword="dynamic"/> would prefer.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = RivalMembers.Trimmed)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = RivalMembers.Trimmed)]
public static class PartialTypes
{
    /// <summary>Whether the type declares no more members with this name than were seen.</summary>
    public static bool HasOnly(Type type, int members, string name) =>
        Count(type, name) <= members && !typeof(IDynamicMetaObjectProvider).IsAssignableFrom(type);

    /// <summary>Whether the type has no base class, interface or conversion operator but those that were seen.</summary>
    public static bool ConvertsOnly(Type type, Type? baseType, int ownInterfaces, int operators) =>
        type.BaseType == baseType
        && type.GetInterfaces().Length - (type.BaseType?.GetInterfaces().Length ?? 0) <= ownInterfaces
        && Count(type, "op_Implicit") + Count(type, "op_Explicit") <= operators;

    private static int Count(Type type, string name) => type.GetMember(name, RivalMembers.Declared).Length;
}

using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace LikeTypes.CompilerServices;

/// <summary>
/// For generated code only: tells whether a partial type is as the generator saw it. Another generator may have added
/// a part, with members that plain <see langword="dynamic"/> would prefer.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = DeclaredMembers.Trimmed)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = DeclaredMembers.Trimmed)]
public static class PartialTypes
{
    /// <summary>Whether the type declares no more members with this name than were seen.</summary>
    public static bool HasOnly(Type type, int members, string name) => DeclaredMembers.Count(type, name) <= members && !type.BindsItself();

    /// <summary>Whether the type has no base class, interface or conversion operator but those that were seen.</summary>
    public static bool ConvertsOnly(Type type, Type? baseType, int ownInterfaces, int operators)
    {
        if (type.BaseType != baseType)
            return false;

        var inheritedInterfaces = type.BaseType?.GetInterfaces().Length ?? 0;
        if (type.GetInterfaces().Length - inheritedInterfaces > ownInterfaces)
            return false;
        return DeclaredMembers.Count(type, "op_Implicit") + DeclaredMembers.Count(type, "op_Explicit") <= operators;
    }
}

using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace LikeTypes.CompilerServices;

/// <summary>Looks for the members that a type itself declares, whatever their access.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Trimmed)]
internal static class DeclaredMembers
{
    public const string Trimmed = "A member that was trimmed away does not count: the runtime binder would not find it either.";

    public const BindingFlags Flags =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    public static int Count(Type type, string name) => type.GetMember(name, Flags).Length;

    public static bool Declares(this Type type, string name) => Count(type, name) > 0;
}

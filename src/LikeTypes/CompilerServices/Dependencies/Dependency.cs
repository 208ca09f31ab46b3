using System.ComponentModel;

namespace LikeTypes.CompilerServices;

/// <summary>
/// For generated code only: tells whether a type of another assembly is as the generator saw it. The assembly that is
/// loaded may be newer than the one compiled against, under the same version, and the runtime binder would see that one.
/// </summary>
/// <remarks>
/// In each method, <c>type</c> is a function because the type may be gone. <c>seen</c> is the generator's description, in the
/// form of <see cref="ApiText"/>. <c>runtime</c> is the major version of .NET if the type is part of it, and else 0.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Dependency
{
    /// <summary>Whether the type has the same base class, and declares the same members with this name.</summary>
    public static bool HasMembers(Func<Type> type, int runtime, string name, bool seesInternals, string seen) =>
        IsAsSeen(type, runtime, seen, loaded => ApiText.Members(loaded, name, seesInternals));

    /// <summary>Whether the type has the same base class and the same conversion operators.</summary>
    public static bool HasConversions(Func<Type> type, int runtime, string seen) => IsAsSeen(type, runtime, seen, ApiText.Conversions);

    /// <summary>Whether the type has the same public interfaces.</summary>
    public static bool HasInterfaces(Func<Type> type, int runtime, string seen) => IsAsSeen(type, runtime, seen, ApiText.Interfaces);

    private static bool IsAsSeen(Func<Type> type, int runtime, string seen, Func<Type, string> describe)
    {
        try
        {
            var loaded = type();

            // Within a major version, .NET changes no public member.
            if (runtime != 0 && runtime == MajorVersionOf(loaded))
                return true;

            // A trimmed program lacks members that were seen. It has just those that its stubs call, so they serve it best.
            return describe(loaded) == seen || Trimming.IsTrimmed;
        }
        catch (Exception missing) when (missing is TypeLoadException or IOException or BadImageFormatException or FormatException)
        {
            return false;
        }
    }

    private static int? MajorVersionOf(Type type) =>
        type.IsInCoreLibrary() ? Environment.Version.Major : type.Assembly.GetName().Version?.Major;
}

using System.Diagnostics.CodeAnalysis;

namespace LikeTypes.CompilerServices;

/// <summary>Tells whether the program was trimmed, so that reflection may not show all that its source has.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "It looks for a member that the trimmer should remove.")]
internal static class Trimming
{
    public static readonly bool IsTrimmed = !Declares(new Canary().GetType(), nameof(Canary.Unused));

    public static bool Declares(Type type, string name) => type.GetMember(name, RivalMembers.Declared).Length > 0;

    /// <summary>Has a method that nothing calls, so a trimmer takes it away.</summary>
    private sealed class Canary
    {
        public static void Unused() { }
    }
}

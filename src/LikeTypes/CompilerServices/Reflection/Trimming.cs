namespace LikeTypes.CompilerServices;

/// <summary>Tells whether the program was trimmed, so that reflection may not show all that its source has.</summary>
internal static class Trimming
{
    // The trimmer cannot follow the type and the name into Declares, so this look-up does not make it keep the method.
    public static readonly bool IsTrimmed = !new Canary().GetType().Declares(nameof(Canary.Unused));

    /// <summary>Has a method that nothing calls, so a trimmer takes it away.</summary>
    private sealed class Canary
    {
        public static void Unused() { }
    }
}

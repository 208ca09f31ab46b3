namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>
/// Recognizes the assemblies of .NET. Unlike other dependencies, they are always deployed, and gain members but lose none.
/// </summary>
internal static class Frameworks
{
    private static readonly HashSet<ulong> PublicKeyTokens =
    [
        0xB03F5F7F11D50A3A,
        0xB77A5C561934E089,
        0xCC7B13FFCD2DDD51,
        0x7CEC85D7BEA7798E,
        0x31BF3856AD364E35,
    ];

    public static bool Contains(IAssemblySymbol assembly)
    {
        var hasName =
            assembly.Name is "mscorlib" or "netstandard" or "System" || assembly.Name.StartsWith("System.", StringComparison.Ordinal);
        return hasName && PublicKeyTokens.Contains(assembly.Identity.PublicKeyToken.Aggregate(0UL, (token, part) => (token << 8) | part));
    }
}

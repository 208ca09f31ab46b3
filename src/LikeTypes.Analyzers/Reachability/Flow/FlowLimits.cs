namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>
/// Where the flow stops following types. What is past a limit becomes <see cref="Arrival.Unseen"/>, so its site goes to
/// the runtime binder, or gets LIKE301 where the binder is off. No limit can change a result.
/// </summary>
internal static class FlowLimits
{
    /// <summary>The types in one set. A stub has no more cases than this either.</summary>
    public const int TypesPerSet = 1024;

    /// <summary>The <see cref="ComposedTypes"/> in one set. Testing for more takes longer than the runtime binder's own cache.</summary>
    public const int ComposedTypesPerSet = 32;

    /// <summary>The types that one type is built from. Generic code that calls itself can make ever larger types.</summary>
    public const int TypeSize = 12;

    /// <summary>The instantiations of one site. Each is a stub of its own.</summary>
    public const int InstantiationsPerSite = 64;

    /// <summary>
    /// The instantiations of one generic type or method. This limit is higher than a site's, because a site may use only some of the type
    /// parameters, and many instantiations then look alike to it.
    /// </summary>
    public const int InstantiationsPerDeclaration = 1024;

    /// <summary>The combinations of operand types that one operator is tried on. A stub has no more cases than this.</summary>
    public const int OperatorCombinations = 1024;

    /// <summary>The combinations of argument types from which one call infers type arguments. Each may instantiate more code.</summary>
    public const int InferenceCombinations = 256;

    /// <summary>The steps that each site has to itself: enough for an operator on every pair of built-in types.</summary>
    public const int OwnStepsPerSite = 256;

    /// <summary>What an instantiation of a site costs before any type reaches it, since it has a stub of its own.</summary>
    public const int StepsPerInstantiation = 32;

    /// <summary>The steps that each site adds to those that all share, so that a larger project may have more costly sites.</summary>
    public const int SharedStepsPerSite = 64;

    /// <summary>The shared steps that any project has, so that a small one is followed to the end.</summary>
    public const int SharedSteps = 16_384;

    /// <summary>
    /// Without the runtime binder, a missing case throws. The flow then takes this many times the steps and composed types.
    /// </summary>
    public const int FactorWithoutBinder = 8;
}

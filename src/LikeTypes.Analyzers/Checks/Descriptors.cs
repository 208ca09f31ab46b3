namespace LikeTypes.Analyzers.Checks;

/// <summary>The diagnostics. Each message states a problem, then its remedy; docs/rules has a page for each.</summary>
internal static class Descriptors
{
    private const string Category = "LikeTypes";
    private const string ProblemAndRemedy = "{0}";

    public static readonly DiagnosticDescriptor InvalidUse = new(
        DiagnosticIds.InvalidUse, "The like type has no such member, or it cannot be used this way", ProblemAndRemedy, Category, DiagnosticSeverity.Error, isEnabledByDefault: true,
        "A use of a like-typed value must compile on the like type, and must be one that dynamic can run.");

    public static readonly DiagnosticDescriptor Misfit = new(
        DiagnosticIds.Misfit, "Values do not fit the types that the like type declares", ProblemAndRemedy, Category, DiagnosticSeverity.Error, isEnabledByDefault: true,
        "Arguments, operands and conversions are checked against the declarations of the like type.");

    public static readonly DiagnosticDescriptor DynToConcrete = new(
        DiagnosticIds.DynToConcrete, "A Dyn value becomes a concrete type without a cast", "A [Dyn] value becomes {0} without a cast; {1}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true,
        "Nothing is known about a Dyn value, so a cast must show where it can fail.");

    public static readonly DiagnosticDescriptor LikeToConcrete = new(
        DiagnosticIds.LikeToConcrete, "A like value becomes a concrete type without a cast", "A value that is only like '{2}' becomes {0} without a cast; {1}", Category, DiagnosticSeverity.Warning, isEnabledByDefault: true,
        "A like-typed value can be any object, so its conversion to a concrete type can fail.");

    public static readonly DiagnosticDescriptor LikeToUnrelatedLike = new(
        DiagnosticIds.LikeToUnrelatedLike, "A like value becomes an unrelated like type without a cast", "A value like '{0}' becomes like '{1}', which '{0}' does not derive from; {2}", Category, DiagnosticSeverity.Warning, isEnabledByDefault: true,
        "A value that is like one type is not expected to have the members of an unrelated one.");

    public static readonly DiagnosticDescriptor NeverServes = new(
        DiagnosticIds.NeverServes, "An argument lacks a member that the callee always uses", "'{0}' has no member '{1}', which '{2}' uses on '{3}' on every path; pass an object that has it", Category, DiagnosticSeverity.Warning, isEnabledByDefault: true,
        "The exact type of the argument is known, and the callee cannot finish without a member that it lacks.");

    public static readonly DiagnosticDescriptor InvalidAnnotation = new(
        DiagnosticIds.InvalidAnnotation, "An annotation is misplaced or contradicts another", ProblemAndRemedy, Category, DiagnosticSeverity.Error, isEnabledByDefault: true,
        "An annotation must reach a dynamic value, and agree with the other annotations of that value.");

    public static readonly DiagnosticDescriptor NeedsRuntimeBinder = new(
        DiagnosticIds.NeedsRuntimeBinder, "Dynamic operations need the runtime binder", ProblemAndRemedy, Category, DiagnosticSeverity.Info, isEnabledByDefault: true,
        "No stubs are generated, so dynamic operations run on the runtime binder.");

    public static ImmutableArray<DiagnosticDescriptor> All { get; } =
        [InvalidUse, Misfit, DynToConcrete, LikeToConcrete, LikeToUnrelatedLike, NeverServes, InvalidAnnotation, NeedsRuntimeBinder];
}

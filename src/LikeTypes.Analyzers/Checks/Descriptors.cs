namespace LikeTypes.Analyzers.Checks;

/// <summary>The diagnostics. Each message states a problem, then its remedy; docs/rules has a page for each.</summary>
internal static class Descriptors
{
    private const string Category = "LikeTypes";
    private const string ProblemAndRemedy = "{0}";

    public static readonly DiagnosticDescriptor InvalidUse = new(
        DiagnosticIds.InvalidUse,
        "The like type has no such member, or it cannot be used this way",
        ProblemAndRemedy,
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        "A use of a like-typed value must compile on the like type, and must be one that dynamic can run."
    );

    public static readonly DiagnosticDescriptor TypeMismatch = new(
        DiagnosticIds.TypeMismatch,
        "Values do not fit the types that the like type declares",
        ProblemAndRemedy,
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        "Arguments, operands and conversions are checked against the declarations of the like type."
    );

    public static readonly DiagnosticDescriptor DynToConcrete = new(
        DiagnosticIds.DynToConcrete,
        "A Dyn value becomes a concrete type without a cast",
        "A [Dyn] value becomes {0} without a cast; {1}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        "Nothing is known about a Dyn value, so a cast must show where it can fail."
    );

    public static readonly DiagnosticDescriptor LikeToConcrete = new(
        DiagnosticIds.LikeToConcrete,
        "A like value becomes a concrete type without a cast",
        "A value that is only like '{2}' becomes {0} without a cast; {1}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "A like-typed value can be any object, so its conversion to a concrete type can fail."
    );

    public static readonly DiagnosticDescriptor LikeToUnrelatedLike = new(
        DiagnosticIds.LikeToUnrelatedLike,
        "A like value becomes an unrelated like type without a cast",
        "A value like '{0}' becomes like '{1}', which '{0}' does not derive from; {2}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "A value that is like one type is not expected to have the members of an unrelated one."
    );

    public static readonly DiagnosticDescriptor ArgumentLacksMember = new(
        DiagnosticIds.ArgumentLacksMember,
        "An argument lacks a member that the callee always uses",
        "'{0}' has no member '{1}', which '{2}' uses on '{3}' on every path; pass an object that has it",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "The exact type of the argument is known, and the callee cannot finish without a member that it lacks."
    );

    public static readonly DiagnosticDescriptor BoxedView = new(
        DiagnosticIds.BoxedView,
        "A view is boxed",
        "This '{0}' becomes '{1}' in a box, which hides the object inside it; use its 'Underlying' instead",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "A boxed view is another object than the one that it shows, with another type and none of its members."
    );

    public static readonly DiagnosticDescriptor ViewOfDynamic = new(
        DiagnosticIds.ViewOfDynamic,
        "A view is made from a dynamic value",
        "{0}; write '((object)value).{1}()'",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        "No extension method runs on a dynamic value, so it must be cast to object first."
    );

    public static readonly DiagnosticDescriptor NotInView = new(
        DiagnosticIds.NotInView,
        "The view cannot have this member as it is written",
        ProblemAndRemedy,
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        "The like type has the member, but a view's members are C# 14 extension members, which have limits."
    );

    public static readonly DiagnosticDescriptor NoTypeSupports = new(
        DiagnosticIds.NoTypeSupports,
        "No possible type supports the operation",
        ProblemAndRemedy,
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        "Every type that the value can have at this point makes the operation throw."
    );

    public static readonly DiagnosticDescriptor SomeTypesFail = new(
        DiagnosticIds.SomeTypesFail,
        "Some possible types do not support the operation",
        ProblemAndRemedy,
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        "Under Var, every type that the value can have must support each use."
    );

    public static readonly DiagnosticDescriptor BadArgument = new(
        DiagnosticIds.BadArgument,
        "An argument does not meet what the callee does with it",
        ProblemAndRemedy,
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        "The callee is analysed with the types of this call, and one of its operations throws on them."
    );

    public static readonly DiagnosticDescriptor UnionToConcrete = new(
        DiagnosticIds.UnionToConcrete,
        "Only part of a union fits its destination",
        ProblemAndRemedy,
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        "Under VarDyn, a value that is assigned, returned or passed as one type must fit it in all its possible types."
    );

    public static readonly DiagnosticDescriptor NeverStored = new(
        DiagnosticIds.NeverStored,
        "No store reaches this member or element",
        ProblemAndRemedy,
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        "The member is absent, or the member or element is still null in a use that fails on null."
    );

    public static readonly DiagnosticDescriptor Unverified = new(
        DiagnosticIds.Unverified,
        "The type is unknown, so the use cannot be verified",
        ProblemAndRemedy,
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "Under Var, a use is safe only if the possible types of the value are known."
    );

    public static readonly DiagnosticDescriptor LimitReached = new(
        DiagnosticIds.LimitReached,
        "An analysis limit was reached",
        ProblemAndRemedy,
        Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        "Past a limit, a value is treated as unknown."
    );

    public static readonly DiagnosticDescriptor NoSubclassSupports = new(
        DiagnosticIds.NoSubclassSupports,
        "No class in sight supports the operation",
        ProblemAndRemedy,
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "Only a subclass from another assembly could make the operation work."
    );

    public static readonly DiagnosticDescriptor InvalidAnnotation = new(
        DiagnosticIds.InvalidAnnotation,
        "An annotation is misplaced or contradicts another",
        ProblemAndRemedy,
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        "An annotation must reach a dynamic value, and agree with the other annotations of that value."
    );

    // The compiler skips an analyzer whose only rule is below a warning. So this rule is a warning, and a finding that is
    // only a hint lowers its own severity.
    public static readonly DiagnosticDescriptor NeedsRuntimeBinder = new(
        DiagnosticIds.NeedsRuntimeBinder,
        "Dynamic operations need the runtime binder",
        ProblemAndRemedy,
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "An operation without a stub runs on the runtime binder, and throws where that is off."
    );

    public static readonly DiagnosticDescriptor OneTypeWouldDo = new(
        DiagnosticIds.OneTypeWouldDo,
        "One concrete type would do here",
        "'{0}' is always '{1}', and each use means the same on that type; declare it as '{1}'",
        Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        "An inferred local has one type, and declaring it changes nothing that the program does."
    );

    public static ImmutableArray<DiagnosticDescriptor> All { get; } =
    [
        InvalidUse,
        TypeMismatch,
        DynToConcrete,
        LikeToConcrete,
        LikeToUnrelatedLike,
        ArgumentLacksMember,
        BoxedView,
        ViewOfDynamic,
        NotInView,
        NoTypeSupports,
        SomeTypesFail,
        BadArgument,
        UnionToConcrete,
        NeverStored,
        Unverified,
        LimitReached,
        NoSubclassSupports,
        InvalidAnnotation,
        NeedsRuntimeBinder,
        OneTypeWouldDo,
    ];
}

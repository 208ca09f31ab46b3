namespace LikeTypes.Analyzers.Checks;

/// <summary>The ids of the diagnostics, which the code fixes use too. <see cref="Descriptors"/> says what each means.</summary>
internal static class DiagnosticIds
{
    public const string InvalidUse = "LIKE001";
    public const string TypeMismatch = "LIKE002";
    public const string DynToConcrete = "LIKE003";
    public const string LikeToConcrete = "LIKE004";
    public const string LikeToUnrelatedLike = "LIKE005";
    public const string ArgumentLacksMember = "LIKE006";
    public const string BoxedView = "LIKE007";
    public const string ViewOfDynamic = "LIKE008";
    public const string NotInView = "LIKE009";
    public const string NoTypeSupports = "LIKE101";
    public const string SomeTypesFail = "LIKE102";
    public const string BadArgument = "LIKE103";
    public const string UnionToConcrete = "LIKE104";
    public const string NeverStored = "LIKE105";
    public const string Unverified = "LIKE106";
    public const string LimitReached = "LIKE107";
    public const string NoSubclassSupports = "LIKE108";
    public const string InvalidAnnotation = "LIKE201";
    public const string NeedsRuntimeBinder = "LIKE301";
    public const string OneTypeWouldDo = "LIKE302";
}

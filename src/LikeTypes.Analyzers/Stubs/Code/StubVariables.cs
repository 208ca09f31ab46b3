namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>The variables of a stub.</summary>
internal static class StubVariables
{
    public static Fragment Site { get; } = Fragment.Variable("site", CodeFacts.UsesSite);

    public static Fragment Result { get; } = Fragment.Variable("result", CodeFacts.UsesResult);

    public static Fragment Outcome { get; } = Fragment.Variable("outcome", CodeFacts.UsesOutcome);

    /// <summary>The first operand.</summary>
    public static Fragment Target { get; } = Operand(0);

    public static Fragment Operand(int position) => Fragment.Variable(Value.Variable(position));
}

/// <summary>The tests of whether the running program has the runtime binder. The trimmer takes them for constants.</summary>
internal static class RuntimeBinder
{
    public static Fragment IsOn { get; } = Fragment.Invariant($"DynamicSite.IsRuntimeBinderEnabled");

    /// <summary>Guards a case that is not quite what the binder does, and is better than a failure.</summary>
    public static Fragment IsOff { get; } = Fragment.Invariant($"!{IsOn}");
}

using System.Collections.Concurrent;

namespace LikeTypes.Analyzers.Binding;

/// <summary>
/// The answers that do not depend on the calling code, and so are shared by all binders of one compilation. It is safe on any thread.
/// </summary>
internal sealed class BinderCaches(Compilation compilation)
{
    public MemberTable Members { get; } = new(compilation);

    public ConversionOperatorTable ConversionOperators { get; } = new();

    /// <summary>For each group of overloads, the verdicts on the arguments that it has been asked about.</summary>
    public ConcurrentDictionary<MethodGroup, VerdictCache> Resolutions { get; } = [];

    public VerdictCache Operators { get; } = new();

    /// <summary>The verdicts on a null operand by <see cref="OperatorBinder.LiftsNull"/>, which may differ from the others.</summary>
    public VerdictCache OperatorsLiftingNull { get; } = new();

    public ConcurrentDictionary<OperatorFamily, ImmutableArray<OperatorForms>> PredefinedOperators { get; } = [];
}

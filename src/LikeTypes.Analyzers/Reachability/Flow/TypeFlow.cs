using LikeTypes.Analyzers.Binding;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>
/// Follows run-time types through a whole project, without regard to order. Each variable, member and expression that can
/// hold an object has a <see cref="TypeSet"/>. An assignment or a call makes one set include another, and the
/// <see cref="FlowQueue"/> passes types along until no set grows. Inference knows more inside one method, but gives up
/// where a value is shared; a stub needs every type that may come, and is not harmed by one too many.
/// </summary>
internal sealed class TypeFlow
{
    /// <param name="conversions">The project's conversions.</param>
    /// <param name="read">Adds the code that uses one of the project's members or types, once its values are needed.</param>
    /// <param name="usesRuntimeBinder">Whether a value without a case still works, so that the flow may give up sooner.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public TypeFlow(Conversions conversions, Action<ISymbol> read, bool usesRuntimeBinder, CancellationToken cancellationToken)
    {
        var factor = usesRuntimeBinder ? 1 : FlowLimits.FactorWithoutBinder;
        Conversions = conversions;
        UsesRuntimeBinder = usesRuntimeBinder;
        Budget = new(factor);
        Composed = new(FlowLimits.ComposedTypesPerSet * factor);
        Queue = new(Composed, cancellationToken);
        Catalog = new(conversions.Compilation, read);
        TypeArguments = new(conversions.Compilation, Queue, Catalog, Composed);
        Objects = new(conversions, Queue, Catalog, TypeArguments);
        Members = new(Queue, Catalog, TypeArguments, Objects);
        Reflection = new(Catalog, TypeArguments, Objects, Members);
    }

    public Conversions Conversions { get; }

    public Compilation Compilation => Conversions.Compilation;

    /// <summary>Whether a value without a case still works.</summary>
    public bool UsesRuntimeBinder { get; }

    public WorkBudget Budget { get; }

    public ComposedTypes Composed { get; }

    public FlowQueue Queue { get; }

    public TypeCatalog Catalog { get; }

    public TypeArgumentFlow TypeArguments { get; }

    public ObjectFlow Objects { get; }

    public MemberFlow Members { get; }

    public ReflectionFlow Reflection { get; }
}

using LikeTypes.Analyzers.Binding;

namespace LikeTypes.Analyzers.Dispatch.Flow;

/// <summary>
/// Follows run-time types through a whole project, without regard to order. Inference knows more inside one method, but
/// gives up where a value is shared; a stub needs every type that may come, and is not harmed by one too many.
/// </summary>
internal sealed class TypeFlow
{
    public TypeFlow(Conversions conversions, CancellationToken cancellationToken)
    {
        Conversions = conversions;
        Queue = new(cancellationToken);
        Catalog = new(conversions.Compilation);
        TypeArguments = new(conversions.Compilation, Queue, Catalog);
        Objects = new(conversions, Queue, Catalog, TypeArguments);
        Members = new(Queue, Catalog, TypeArguments, Objects);
    }

    public Conversions Conversions { get; }

    public FlowQueue Queue { get; }

    public TypeCatalog Catalog { get; }

    public TypeArgumentFlow TypeArguments { get; }

    public ObjectFlow Objects { get; }

    public MemberFlow Members { get; }
}

using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>
/// The generic types that the flow has put together itself, and that no code creates by name. With
/// <c>value = Wrap(value)</c> in a loop, those are <c>Box&lt;int&gt;</c>, <c>Box&lt;Box&lt;int&gt;&gt;</c> and so on. Their number
/// is not bound by the size of the source, so each set takes only a few.
/// </summary>
/// <param name="limit">How many one set takes.</param>
internal sealed class ComposedTypes(int limit)
{
    private readonly HashSet<ITypeSymbol> _composed = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ITypeSymbol> _written = new(SymbolEqualityComparer.Default);

    public int Limit => limit;

    /// <summary>Notes that filling in the type parameters of <paramref name="declared"/> has given <paramref name="closed"/>.</summary>
    public void NoteComposed(ITypeSymbol declared, ITypeSymbol closed)
    {
        if (declared is not ITypeParameterSymbol && declared.ContainsTypeParameters())
            _composed.Add(closed);
    }

    public void NoteWritten(ITypeSymbol type) => _written.Add(type);

    public bool Contains(ITypeSymbol? type) => type is not null && _composed.Contains(type) && !_written.Contains(type);
}

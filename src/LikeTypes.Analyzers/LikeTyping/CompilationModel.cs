using System.Collections.Concurrent;
using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>What the analysis of every method in one compilation shares. It is safe on any thread.</summary>
internal sealed class CompilationModel
{
    private readonly ConcurrentDictionary<ISymbol, ActionBinder> _binders = new(SymbolEqualityComparer.Default);

    /// <param name="compilation">The compilation.</param>
    /// <param name="selfBinders">Kinds of self-binding objects, besides the built-in ones.</param>
    public CompilationModel(Compilation compilation, params ImmutableArray<SelfBinder> selfBinders)
    {
        Conversions = new(compilation) { SelfBinders = new(selfBinders) };
        Operators = new(Conversions);
        References = new(compilation);
        IntendedFailure = new(compilation, References);
    }

    public Compilation Compilation => Conversions.Compilation;

    public SymbolAnnotations Annotations { get; } = new();

    public Conversions Conversions { get; }

    public OperatorBinder Operators { get; }

    public References References { get; }

    public IntendedFailure IntendedFailure { get; }

    /// <summary>Binds actions as the code in <paramref name="owner"/> sees the members.</summary>
    public ActionBinder BinderFor(ISymbol owner) => _binders.GetOrAdd(ScopeOf(owner), scope => new(new(Conversions, scope), Operators));

    private ISymbol ScopeOf(ISymbol owner) => owner as INamedTypeSymbol ?? owner.ContainingType ?? (ISymbol)Compilation.Assembly;
}

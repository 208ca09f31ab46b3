using System.Collections.Concurrent;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>The kinds of self-binding objects that one compilation knows. It is safe on any thread.</summary>
/// <param name="additional">Kinds that are tried before the built-in ones.</param>
internal sealed class SelfBinders(params ImmutableArray<SelfBinder> additional)
{
    private readonly ConcurrentDictionary<ITypeSymbol, SelfBinder?> _byType = new(SymbolEqualityComparer.Default);

    /// <summary>The kind of every object that no other describes, such as a COM object.</summary>
    public static SelfBinder Opaque { get; } = new OpaqueBinder();

    public ImmutableArray<SelfBinder> All { get; } = [.. additional, new ExpandoObjectBinder(), new DynamicObjectBinder(), Opaque];

    public bool ReadsConstants { get; } = additional.Any(kind => kind.ReadsConstants);

    /// <summary>The row that a library's method gives, by the first kind that knows the method.</summary>
    public RowType? ResultOf(IMethodSymbol method, ImmutableArray<Operand> arguments) =>
        All.Select(kind => kind.ResultOf(method, arguments)).FirstOrDefault(row => row is not null);

    /// <summary>The kind of the type's objects; null if they leave their operations to the runtime binder.</summary>
    public SelfBinder? Of(ITypeSymbol? type)
    {
        if (type is not { SpecialType: SpecialType.None })
            return null;
        if (_byType.TryGetValue(type, out var known))
            return known;
        return _byType[type] = type.BindsItself() ? All.First(kind => kind.Describes(type)) : null;
    }

    /// <summary>Whether the members of the type's objects are the values that were stored by name, as an ExpandoObject's are.</summary>
    public bool StoresMembers(ITypeSymbol? type) => Of(type)?.StoresMembers == true;

    /// <summary>Whether the type's objects follow rules of their own that we do not know.</summary>
    public bool IsOpaque(ITypeSymbol? type) => Of(type) == Opaque;

    /// <summary>How the type's objects carry an action out.</summary>
    public Protocol ProtocolOf(ITypeSymbol? type, DynamicAction action) => Of(type)?.ProtocolOf(action) ?? Protocol.Declared;

    private sealed class OpaqueBinder : SelfBinder
    {
        public override string Name => "dynamic object";

        public override bool Describes(ITypeSymbol type) => true;

        public override Verdict Bind(DynamicAction action, ImmutableArray<Operand> operands, ActionBinder binder) => Verdict.Unknown;

        public override Protocol ProtocolOf(DynamicAction action) => Protocol.Opaque;
    }
}

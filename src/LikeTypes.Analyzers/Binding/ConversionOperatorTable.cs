using System.Collections.Concurrent;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>Remembers the conversion operators that the runtime binder sees in each type. It is safe on any thread.</summary>
internal sealed class ConversionOperatorTable
{
    private readonly ConcurrentDictionary<ITypeSymbol, ImmutableArray<IMethodSymbol>> _known = new(
        SymbolEqualityComparer.IncludeNullability
    );

    /// <summary>The implicit and explicit operators of a type and of its base classes, the nearest class first.</summary>
    public ImmutableArray<IMethodSymbol> Of(ITypeSymbol type) => _known.GetOrAdd(type, Find);

    private static ImmutableArray<IMethodSymbol> Find(ITypeSymbol type)
    {
        // The operators that decimal declares count as built-in conversions.
        if (type is not INamedTypeSymbol named || named.IsNumeric())
            return [];

        // To the binder an nint is an IntPtr, with that struct's operators. It cannot call one that has an `in` parameter.
        var operators = (named.NativeIntegerUnderlyingType ?? named).SelfAndBaseTypes().SelectMany(TypeMembers.ConversionOperators);
        return [.. operators.Where(method => method is { MethodKind: MethodKind.Conversion, Parameters: [{ RefKind: RefKind.None }] })];
    }
}

using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Types;

/// <summary>Recognizes the framework's calls that neither run the project's code nor wait for another thread that does.</summary>
internal static class InertCalls
{
    /// <summary>Whether it is a basic framework method that gets nothing but data, such as <c>Console.WriteLine("text")</c>.</summary>
    public static bool IsInert(IMethodSymbol method, PossibleTypes receiver, IEnumerable<PossibleTypes> arguments) =>
        IsBasic(method.ContainingType)
        && method.DeclaringSyntaxReferences.IsEmpty
        && receiver.Cases.All(possible => IsData(possible) || IsStandardCollection(possible.Symbol()))
        && arguments.All(argument => argument.Cases.All(IsData));

    public static bool IsStandardCollection(ITypeSymbol? type) =>
        type is IArrayTypeSymbol || type.Is("System.Text", "StringBuilder") || (type is not null && ContainerMembers.IsCollection(type));

    // The garbage collector runs finalizers.
    private static bool IsBasic(ITypeSymbol? type) =>
        type is { Name: not nameof(GC) }
        && FrameworkNamespaces.UnderSystem(type) is ("" or "Text" or "IO" or "Diagnostics", "") or ("Collections", "Generic");

    /// <summary>Whether a value has no method that the project could override.</summary>
    private static bool IsData(PossibleType possible)
    {
        var type = possible.Symbol();
        if (possible.IsNull || type is { TypeKind: TypeKind.Enum } or { SpecialType: SpecialType.System_String })
            return true;
        return type is INamedTypeSymbol { IsValueType: true, Arity: 0, ContainingNamespace.Name: "System", DeclaringSyntaxReferences: [] };
    }
}

using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Types;

/// <summary>Recognizes the framework's calls that neither run the project's code nor wait for another thread that does.</summary>
internal static class InertCalls
{
    private static readonly HashSet<string> Namespaces =
    [
        "System",
        "System.Text",
        "System.IO",
        "System.Diagnostics",
        "System.Collections.Generic",
    ];

    public static bool IsInert(IMethodSymbol method, PossibleTypes receiver, IEnumerable<PossibleTypes> arguments) =>
        method.DeclaringSyntaxReferences.IsEmpty
        && receiver.Cases.All(possible => IsData(possible) || IsStandardCollection(possible.Symbol()))
        && arguments.All(argument => argument.Cases.All(IsData))
        && method.ContainingType is { Name: not nameof(GC), ContainingNamespace: { } space }
        && Namespaces.Contains(space.ToDisplayString());

    public static bool IsStandardCollection(ITypeSymbol? type) =>
        type is IArrayTypeSymbol || type.Is("System.Text", "StringBuilder") || (type is not null && ContainerMembers.IsCollection(type));

    private static bool IsData(PossibleType possible) =>
        possible.IsNull
        || possible.Symbol() switch
        {
            { TypeKind: TypeKind.Enum } or { SpecialType: SpecialType.System_String } => true,
            INamedTypeSymbol { IsValueType: true, Arity: 0, DeclaringSyntaxReferences.IsEmpty: true, ContainingNamespace.Name: "System" } =>
                true,
            _ => false,
        };
}

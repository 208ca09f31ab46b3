using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Views;

/// <summary>Tells which projects, types and signatures can have generated members.</summary>
internal static class ViewSupport
{
    /// <summary>A compiler that does not know the number 14 has, at most, a preview of extension members.</summary>
    public static bool HasExtensionMembers(Compilation compilation) =>
        LanguageVersionFacts.TryParse("14", out var needed)
        && compilation is CSharpCompilation { LanguageVersion: var version }
        && version >= needed;

    public static bool CanView(this TypeNames names, ITypeSymbol type) =>
        type
            is INamedTypeSymbol
        {
            IsStatic: false,
            IsRefLikeType: false,
            SpecialType: not SpecialType.System_Void,
            OriginalDefinition: var definition
        }
        && !type.IsNullable()
        && TypeNames.CanBeTypeArgument(type)
        && names.CanSpell(definition)
        && definition.Parts().OfType<ITypeParameterSymbol>().All(names.CanDeclare);

    /// <summary>Whether generated code can write a type, type parameters allowed.</summary>
    public static bool CanSpell(this TypeNames names, ITypeSymbol type) =>
        !type.Contains(part =>
            part.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer
            || (part is INamedTypeSymbol named && (names.Unbound(named) is null || IsObsoleteAsError(named)))
        );

    /// <summary>A base class's type argument can turn a constraint into one that C# does not allow.</summary>
    public static bool CanDeclare(this TypeNames names, ITypeParameterSymbol parameter) =>
        parameter.ConstraintTypes.All(constraint =>
            names.CanSpell(constraint)
            && constraint
                is { IsSealed: false, TypeKind: TypeKind.Class or TypeKind.Interface or TypeKind.TypeParameter }
                    and { SpecialType: not (SpecialType.System_Object or SpecialType.System_ValueType or SpecialType.System_Array) }
        );

    private static bool IsObsoleteAsError(INamedTypeSymbol? type) =>
        type is not null
        && (
            IsObsoleteAsError(type.ContainingType)
            || type.GetAttributes()
                .Any(attribute =>
                    attribute is { AttributeClass.Name: nameof(ObsoleteAttribute), ConstructorArguments: [_, { Value: true }] }
                    && !type.IsRefLikeType
                )
        );
}

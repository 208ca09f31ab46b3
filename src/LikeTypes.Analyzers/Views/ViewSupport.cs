using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Views;

/// <summary>Decides which projects, types and signatures can have generated members.</summary>
internal static class ViewSupport
{
    /// <summary>A compiler that does not know the number 14 has, at most, a preview of extension members.</summary>
    public static bool HasExtensionMembers(Compilation compilation) =>
        LanguageVersionFacts.TryParse("14", out var needed)
        && compilation is CSharpCompilation { LanguageVersion: var version }
        && version >= needed;

    /// <summary>Whether the view of this type gets members.</summary>
    public static bool CanView(this TypeNames names, ITypeSymbol type)
    {
        if (type is not INamedTypeSymbol { IsStatic: false, IsRefLikeType: false, SpecialType: not SpecialType.System_Void })
            return false;
        if (type.IsNullable() || !TypeNames.CanBeTypeArgument(type))
            return false;

        var definition = type.OriginalDefinition;
        return names.CanSpell(definition) && definition.Parts().OfType<ITypeParameterSymbol>().All(names.CanDeclare);
    }

    /// <summary>Whether generated code can write a type, type parameters allowed.</summary>
    public static bool CanSpell(this TypeNames names, ITypeSymbol type)
    {
        bool HasNoUsableName(ITypeSymbol part) =>
            part is INamedTypeSymbol named && (names.Unbound(named) is null || IsObsoleteAsError(named));

        return !type.Contains(part => part.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer || HasNoUsableName(part));
    }

    /// <summary>Whether generated code can declare a type parameter with the same constraints.</summary>
    public static bool CanDeclare(this TypeNames names, ITypeParameterSymbol parameter) =>
        parameter.ConstraintTypes.All(constraint => names.CanSpell(constraint) && CanBeConstraint(constraint));

    // A base class's type argument can turn `where U : V` into `where U : int`, which C# does not allow.
    private static bool CanBeConstraint(ITypeSymbol type) =>
        type is { IsSealed: false, TypeKind: TypeKind.Class or TypeKind.Interface or TypeKind.TypeParameter }
        && type.SpecialType is not (SpecialType.System_Object or SpecialType.System_ValueType or SpecialType.System_Array);

    private static bool IsObsoleteAsError(INamedTypeSymbol type)
    {
        static bool IsError(AttributeData attribute) =>
            attribute is { AttributeClass.Name: nameof(ObsoleteAttribute), ConstructorArguments: [_, { Value: true }] };

        // The compiler marks every ref struct so, to keep older compilers from it.
        if (!type.IsRefLikeType && type.GetAttributes().Any(IsError))
            return true;
        return type.ContainingType is not null && IsObsoleteAsError(type.ContainingType);
    }
}

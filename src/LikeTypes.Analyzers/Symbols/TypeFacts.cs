using System.Diagnostics.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Symbols;

/// <summary>Small questions about types.</summary>
internal static class TypeFacts
{
    public static bool IsNullable(this ITypeSymbol? type) => type?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

    /// <summary>The type that a value has once it is boxed: a <see cref="Nullable{T}"/> becomes its T.</summary>
    [return: NotNullIfNotNull(nameof(type))]
    public static ITypeSymbol? WithoutNullable(this ITypeSymbol? type) =>
        type.IsNullable() ? ((INamedTypeSymbol)type!).TypeArguments[0] : type;

    public static ITypeSymbol Lifted(this ITypeSymbol type, Compilation compilation) =>
        type is { IsValueType: true, IsRefLikeType: false, SpecialType: not SpecialType.System_Void } && !type.IsNullable()
            ? compilation.GetSpecialType(SpecialType.System_Nullable_T).Construct(type)
            : type;

    /// <summary>The built-in numbers and <see cref="char"/>. The runtime binder does not count <c>nint</c> among them.</summary>
    public static bool IsNumeric(this ITypeSymbol? type) =>
        type?.SpecialType is >= SpecialType.System_Char and <= SpecialType.System_Double;

    public static bool IsNumberOrBoolean(this ITypeSymbol? type) => type.IsNumeric() || type?.SpecialType == SpecialType.System_Boolean;

    public static bool IsNativeInteger(this ITypeSymbol? type) =>
        type?.SpecialType is SpecialType.System_IntPtr or SpecialType.System_UIntPtr;

    public static bool IsObjectOrDynamic(this ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Object || type.IsDynamic();

    public static ITypeSymbol? EnumUnderlyingType(this ITypeSymbol? type) => (type as INamedTypeSymbol)?.EnumUnderlyingType;

    public static IMethodSymbol? DelegateInvoke(this ITypeSymbol? type) => (type as INamedTypeSymbol)?.DelegateInvokeMethod;

    /// <summary>Whether every non-null value of this static type has it as its run-time type.</summary>
    public static bool IsExact(this ITypeSymbol type) =>
        type switch
        {
            IArrayTypeSymbol array => array.ElementType.IsExact(),
            { TypeKind: TypeKind.Delegate } => type.Parts().IsEmpty,
            { TypeKind: TypeKind.Class or TypeKind.Struct or TypeKind.Enum } => type.IsSealed,
            _ => false,
        };

    // Roslyn 4.14 has no stable name for the kind of a C# 14 extension block.
    public static bool IsExtensionBlock(this ITypeSymbol? type) => type?.TypeKind > TypeKind.FunctionPointer;

    public static bool Is(this ISymbol? type, string containingNamespace, string metadataName) =>
        type is { ContainingType: null }
        && type.MetadataName == metadataName
        && type.ContainingNamespace?.ToDisplayString() == containingNamespace;

    /// <summary>What <see cref="Type.FullName"/> gives for the type's definition.</summary>
    public static string FullMetadataName(this INamedTypeSymbol type) =>
        type.ContainingType is { } outer
            ? $"{FullMetadataName(outer)}+{type.MetadataName}"
            : string.Join(".", [.. type.Namespaces(), type.MetadataName]);

    /// <summary>The names of the namespaces around a type, outermost first.</summary>
    public static Stack<string> Namespaces(this INamedTypeSymbol type)
    {
        var parts = new Stack<string>();
        for (var scope = type.ContainingNamespace; scope is { IsGlobalNamespace: false }; scope = scope.ContainingNamespace)
            parts.Push(scope.Name);
        return parts;
    }

    public static bool HasAttribute(this ISymbol symbol, string containingNamespace, string metadataName) =>
        symbol.GetAttributes().Any(attribute => attribute.AttributeClass.Is(containingNamespace, metadataName));

    public static IEnumerable<ITypeSymbol> SelfAndBaseTypes(this ITypeSymbol type)
    {
        for (var current = type; current is not null; current = current.BaseType)
            yield return current;
    }

    public static IEnumerable<ITypeSymbol> SelfAndSupertypes(this ITypeSymbol type) => type.SelfAndBaseTypes().Concat(type.AllInterfaces);

    /// <summary>The types in a namespace or a type, at any depth.</summary>
    public static IEnumerable<INamedTypeSymbol> AllTypes(this INamespaceOrTypeSymbol scope) =>
        (scope is INamespaceSymbol space ? space.GetMembers() : scope.GetTypeMembers()).SelectMany(member =>
            member is INamedTypeSymbol type ? type.AllTypes().Prepend(type) : member.AllTypes()
        );

    /// <summary>A tuple's elements, or the parameters of the type's only own Deconstruct method with that many.</summary>
    public static ImmutableArray<ISymbol>? DeconstructedInto(this ITypeSymbol? type, int count) =>
        type switch
        {
            INamedTypeSymbol { IsTupleType: true } tuple => tuple.TupleElements.Length == count ? [.. tuple.TupleElements] : null,
            not null
                when type.SelfAndBaseTypes()
                    .SelectMany(super => super.GetMembers(WellKnownMemberNames.DeconstructMethodName))
                    .Where(method => method.Parameters().Length == count)
                    .ToList()
                    is [var only] => [.. only.Parameters()],
            _ => null,
        };

    /// <summary>Whether a generic method's type parameters stand for themselves, because an unknown argument decides them.</summary>
    public static bool HasOpenTypeArguments(this IMethodSymbol method) =>
        method.TypeArguments.Any(argument =>
            SymbolEqualityComparer.Default.Equals(
                (argument as ITypeParameterSymbol)?.DeclaringMethod?.OriginalDefinition,
                method.OriginalDefinition
            )
        );

    /// <summary>An override may declare only one of a property's accessors.</summary>
    public static IMethodSymbol? InheritedAccessor(this IPropertySymbol property, bool isSetter) =>
        (isSetter ? property.SetMethod : property.GetMethod) ?? property.OverriddenProperty?.InheritedAccessor(isSetter);

    /// <summary>
    /// Whether a set-only override says <c>dynamic</c> where its inherited getter says <c>object</c>, or the reverse. The
    /// compiler then checks a read with the one type, and gives the runtime binder the other.
    /// </summary>
    public static bool IsReadAsAnotherType(this IPropertySymbol property) =>
        property.GetMethod is null
        && property.InheritedAccessor(isSetter: false) is { } getter
        && getter.ReturnType.IsDynamic() != property.Type.IsDynamic();

    /// <summary>The implicit and explicit operators that the type itself declares.</summary>
    public static IEnumerable<IMethodSymbol> ConversionOperators(this ITypeSymbol type) =>
        type.GetMembers(WellKnownMemberNames.ImplicitConversionName)
            .Concat(type.GetMembers(WellKnownMemberNames.ExplicitConversionName))
            .OfType<IMethodSymbol>();

    /// <summary>Whether objects of this type decide for themselves what an operation on them does.</summary>
    public static bool BindsItself(this ITypeSymbol type) =>
        type.SelfAndSupertypes()
            .Any(super => super.Is("System.Dynamic", "IDynamicMetaObjectProvider") || super is INamedTypeSymbol { IsComImport: true });

    /// <summary>Whether a dynamic value of exactly this type can be held as the type. A struct that can change does so in its box, which every copy of the value shares.</summary>
    public static bool CanLeaveItsBox(this ITypeSymbol type) =>
        (!type.IsValueType || type.IsReadOnly || type.TypeKind == TypeKind.Enum || type.SpecialType != SpecialType.None)
        && !type.BindsItself()
        && !type.IsIncomplete()
        && !type.IsObjectOrDynamic()
        && !type.IsNativeInteger();

    public static bool CanBeOverridden(this ISymbol member) =>
        (member.IsVirtual || member.IsAbstract || member.IsOverride) && !member.IsSealed && !member.ContainingType.IsSealed;

    /// <summary>Whether a missing reference or broken code may hide some of its members.</summary>
    public static bool IsIncomplete(this ITypeSymbol type) => type.SelfAndSupertypes().Any(super => super.ContainsErrors());

    /// <summary>Whether it is a constructor whose parameters the whole type can see.</summary>
    public static bool IsPrimaryConstructor(this ISymbol? member) =>
        member is IMethodSymbol { MethodKind: MethodKind.Constructor, DeclaringSyntaxReferences: [var reference] }
        && reference.GetSyntax() is TypeDeclarationSyntax;

    /// <summary>Whether it holds one result, as a task and its awaiters do.</summary>
    public static bool IsTaskOrAwaiter(this ITypeSymbol? type) =>
        type is not null && (type.Name.Contains("Task") || type.Name.EndsWith("Awaiter", StringComparison.Ordinal));
}

using System.Diagnostics.CodeAnalysis;

namespace LikeTypes.Analyzers.Symbols;

/// <summary>Small questions about what kind of type a type is.</summary>
internal static class TypeFacts
{
    /// <summary>Whether it is a <see cref="Nullable{T}"/>.</summary>
    public static bool IsNullable(this ITypeSymbol? type) => type?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

    /// <summary>The type that a value has once it is boxed: a <see cref="Nullable{T}"/> becomes its T.</summary>
    [return: NotNullIfNotNull(nameof(type))]
    public static ITypeSymbol? WithoutNullable(this ITypeSymbol? type) =>
        type.IsNullable() ? ((INamedTypeSymbol)type!).TypeArguments[0] : type;

    /// <summary><c>T?</c> for a struct that has a nullable form; any other type stays as it is.</summary>
    public static ITypeSymbol Lifted(this ITypeSymbol type, Compilation compilation)
    {
        var canBeLifted = type is { IsValueType: true, IsRefLikeType: false, SpecialType: not SpecialType.System_Void };
        return canBeLifted && !type.IsNullable() ? compilation.GetSpecialType(SpecialType.System_Nullable_T).Construct(type) : type;
    }

    /// <summary>The built-in numbers and <see cref="char"/>. The runtime binder does not count <c>nint</c> among them.</summary>
    public static bool IsNumeric(this ITypeSymbol? type) =>
        type?.SpecialType is >= SpecialType.System_Char and <= SpecialType.System_Double;

    public static bool IsNumberOrBoolean(this ITypeSymbol? type) => type.IsNumeric() || type?.SpecialType == SpecialType.System_Boolean;

    public static bool IsNumberOrEnum(this ITypeSymbol? type) => type.IsNumeric() || type?.TypeKind == TypeKind.Enum;

    public static bool IsSignedInteger(this ITypeSymbol? type) =>
        type?.SpecialType is SpecialType.System_SByte or SpecialType.System_Int16 or SpecialType.System_Int32 or SpecialType.System_Int64;

    public static bool IsUnsignedInteger(this ITypeSymbol? type) =>
        type?.SpecialType is SpecialType.System_Byte or SpecialType.System_UInt16 or SpecialType.System_UInt32 or SpecialType.System_UInt64;

    public static bool IsNativeInteger(this ITypeSymbol? type) =>
        type?.SpecialType is SpecialType.System_IntPtr or SpecialType.System_UIntPtr;

    public static bool IsDynamic(this ITypeSymbol? type) => type?.TypeKind == TypeKind.Dynamic;

    public static bool IsObjectOrDynamic(this ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Object || type.IsDynamic();

    public static ITypeSymbol? EnumUnderlyingType(this ITypeSymbol? type) => (type as INamedTypeSymbol)?.EnumUnderlyingType;

    public static IMethodSymbol? DelegateInvoke(this ITypeSymbol? type) => (type as INamedTypeSymbol)?.DelegateInvokeMethod;

    // Roslyn 4.14 has no stable name for the kind of a C# 14 extension block.
    public static bool IsExtensionBlock(this ITypeSymbol? type) => type?.TypeKind > TypeKind.FunctionPointer;

    /// <summary>Whether it holds one result, as a task and its awaiters do. The name decides, so that custom task types count.</summary>
    public static bool IsTaskOrAwaiter(this ITypeSymbol? type) =>
        type is not null && (type.Name.Contains("Task") || type.Name.EndsWith("Awaiter", StringComparison.Ordinal));

    /// <summary>Whether every non-null value of this static type has it as its run-time type.</summary>
    public static bool IsExact(this ITypeSymbol type) =>
        type switch
        {
            IArrayTypeSymbol array => array.ElementType.IsExact(),

            // By variance, a Func<object> may hold a Func<string>.
            { TypeKind: TypeKind.Delegate } => type.Parts().IsEmpty,
            { TypeKind: TypeKind.Class or TypeKind.Struct or TypeKind.Enum } => type.IsSealed,
            _ => false,
        };

    /// <summary>Whether objects of this type decide for themselves what an operation on them does.</summary>
    public static bool BindsItself(this ITypeSymbol type) => TypeHierarchy.Of(type) is { HasDynamicOrComSupertype: true };

    /// <summary>
    /// Whether a variable of this type can replace a <c>dynamic</c> one that holds exactly this type. A mutable struct cannot:
    /// <c>d.X = 1</c> changes the box, which every copy of <c>d</c> shares.
    /// </summary>
    public static bool CanLeaveItsBox(this ITypeSymbol type)
    {
        var isMutableStruct = type is { IsValueType: true, IsReadOnly: false, TypeKind: not TypeKind.Enum, SpecialType: SpecialType.None };
        return !isMutableStruct && !type.BindsItself() && !type.IsIncomplete() && !type.IsObjectOrDynamic() && !type.IsNativeInteger();
    }
}

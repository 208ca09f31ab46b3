using System.Globalization;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Runtime.InteropServices;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>What the runtime binder passes for an omitted argument. It knows no caller information, and no IUnknownConstant.</summary>
internal static class OptionalParameters
{
    /// <summary>Whether the value is known. Attributes can give a default of another type, which the binder converts in its own way.</summary>
    /// <param name="parameter">The parameter that has the default.</param>
    /// <param name="type">Its type in the call.</param>
    public static bool HasKnownDefault(this IParameterSymbol parameter, ITypeSymbol type)
    {
        if (!parameter.HasExplicitDefaultValue || parameter.ExplicitDefaultValue is not { } value || type.IsObjectOrDynamic())
            return true;

        var plain = type.WithoutNullable();
        return (plain.EnumUnderlyingType() ?? plain).Is(nameof(System), value.GetType().Name);
    }

    /// <summary>Whether reflection cannot make its default, an enum inside a generic type. The binder then crashes on any namesake.</summary>
    public static bool HasUnreadableDefault(this IParameterSymbol parameter) =>
        parameter.OriginalDefinition is { Type: { TypeKind: TypeKind.Enum } type, HasExplicitDefaultValue: true }
        && type.ContainsTypeParameters();

    /// <summary>Whether an <c>[Optional]</c> object gets null, where it would else get <see cref="Type.Missing"/>.</summary>
    public static bool IsMarshalledAsInterface(this IParameterSymbol parameter) =>
        (MarshallingInSource(parameter) ?? MarshallingInMetadata(parameter.OriginalDefinition))
            is UnmanagedType.Interface
                or UnmanagedType.IUnknown
                or UnmanagedType.IDispatch;

    private static UnmanagedType? MarshallingInSource(IParameterSymbol parameter)
    {
        var marshalAs = parameter
            .GetAttributes()
            .FirstOrDefault(attribute => attribute.AttributeClass.Is("System.Runtime.InteropServices", nameof(MarshalAsAttribute)));
        return marshalAs?.ConstructorArguments is [{ Value: (int or short) and var kind }]
            ? (UnmanagedType)Convert.ToInt32(kind, CultureInfo.InvariantCulture)
            : null;
    }

    // MarshalAs is compiled into a table of its own, which Roslyn does not show as an attribute.
    private static UnmanagedType? MarshallingInMetadata(IParameterSymbol parameter)
    {
        if (
            MetadataTokens.Handle(parameter.MetadataToken) is not { Kind: HandleKind.Parameter, IsNil: false } handle
            || parameter.ContainingModule?.GetMetadata()?.GetMetadataReader() is not { } reader
        )
        {
            return null;
        }

        var descriptor = reader.GetBlobReader(reader.GetParameter((ParameterHandle)handle).GetMarshallingDescriptor());
        return descriptor.Length == 0 ? null : (UnmanagedType)descriptor.ReadByte();
    }
}

using System.Globalization;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Runtime.InteropServices;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>What the runtime binder passes for an omitted argument. It knows no caller information, and no IUnknownConstant.</summary>
internal static class OptionalParameters
{
    /// <summary>
    /// Whether the value is known. An attribute can give a default of another type, as in
    /// <c>[Optional, DefaultParameterValue(1)] long x</c>, and the binder converts that in its own way.
    /// </summary>
    /// <param name="parameter">The parameter that has the default.</param>
    /// <param name="type">Its type in the call.</param>
    public static bool HasKnownDefault(this IParameterSymbol parameter, ITypeSymbol type)
    {
        var value = parameter.HasExplicitDefaultValue ? parameter.ExplicitDefaultValue : null;
        if (value is null || type.IsObjectOrDynamic())
            return true;

        var plain = type.WithoutNullable();
        return (plain.EnumUnderlyingType() ?? plain).Is(nameof(System), value.GetType().Name);
    }

    /// <summary>
    /// Whether its default is of an enum inside a generic type. Reflection cannot make that value, so the binder crashes on a call of
    /// any method with the same name.
    /// </summary>
    public static bool HasUnreadableDefault(this IParameterSymbol parameter) =>
        parameter.OriginalDefinition is { Type: { TypeKind: TypeKind.Enum } type, HasExplicitDefaultValue: true }
        && type.ContainsTypeParameters();

    /// <summary>Whether an <c>[Optional]</c> object gets null, where it would else get <see cref="Type.Missing"/>.</summary>
    public static bool IsMarshalledAsInterface(this IParameterSymbol parameter)
    {
        var marshalling = MarshallingInSource(parameter) ?? MarshallingInMetadata(parameter.OriginalDefinition);
        return marshalling is UnmanagedType.Interface or UnmanagedType.IUnknown or UnmanagedType.IDispatch;
    }

    private static UnmanagedType? MarshallingInSource(IParameterSymbol parameter)
    {
        var marshalAs = parameter
            .GetAttributes()
            .FirstOrDefault(attribute => attribute.AttributeClass.Is("System.Runtime.InteropServices", nameof(MarshalAsAttribute)));
        if (marshalAs?.ConstructorArguments is not [{ Value: int or short } kind])
            return null;
        return (UnmanagedType)Convert.ToInt32(kind.Value, CultureInfo.InvariantCulture);
    }

    // MarshalAs is compiled into a table of its own, which Roslyn does not show as an attribute.
    private static UnmanagedType? MarshallingInMetadata(IParameterSymbol parameter)
    {
        var handle = MetadataTokens.Handle(parameter.MetadataToken);
        if (handle.Kind != HandleKind.Parameter || handle.IsNil)
            return null;

        var reader = parameter.ContainingModule?.GetMetadata()?.GetMetadataReader();
        if (reader is null)
            return null;

        var descriptor = reader.GetBlobReader(reader.GetParameter((ParameterHandle)handle).GetMarshallingDescriptor());
        return descriptor.Length == 0 ? null : (UnmanagedType)descriptor.ReadByte();
    }
}

using System.Collections.Concurrent;
using System.Globalization;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Binding;

/// <summary>
/// The conversions that the runtime binder knows. Roslyn classifies them, less those that C# gained after version 4:
/// tuple, span and native-integer conversions.
/// </summary>
internal sealed class Conversions(Compilation compilation)
{
    private readonly ConcurrentDictionary<(ITypeSymbol From, ITypeSymbol To), Conversion> _classified = [];
    private readonly ConcurrentDictionary<ITypeSymbol, ITypeSymbol> _lifted = new(SymbolEqualityComparer.Default);

    public Compilation Compilation => compilation;

    /// <summary>The kinds of objects that bind, and so may convert, themselves.</summary>
    public SelfBinders SelfBinders { get; init; } = new();

    /// <summary>The nullable form of a struct. Constructing it anew would repeat all that Roslyn has worked out about it.</summary>
    public ITypeSymbol Lifted(ITypeSymbol type) =>
        _lifted.TryGetValue(type, out var lifted) ? lifted : _lifted.GetOrAdd(type, type.Lifted(compilation));

    /// <summary>Whether two types are one at run time, where tuple names, nullability and dynamic are gone.</summary>
    public bool Same(ITypeSymbol? left, ITypeSymbol? right) =>
        left is not null
        && right is not null
        && (SymbolEqualityComparer.Default.Equals(left, right) || (MayDifferOnlyInSource(left, right) && Classify(left, right).IsIdentity));

    /// <summary>Whether every <paramref name="source"/> is a <paramref name="target"/> with no change of the object.</summary>
    public bool IsSubtype(ITypeSymbol source, ITypeSymbol target) =>
        target.IsObjectOrDynamic()
            ? source is { IsRefLikeType: false, TypeKind: not (TypeKind.Pointer or TypeKind.FunctionPointer) }
            : Classify(source, target) is { IsIdentity: true } or { IsImplicit: true, IsReference: true } or { IsBoxing: true };

    public RuntimeConversion Implicit(ITypeSymbol source, ITypeSymbol target) =>
        Implicit(Operand.Of(source.IsDynamic() ? compilation.ObjectType : source), target);

    public RuntimeConversion Implicit(Operand source, ITypeSymbol target)
    {
        var standard = Standard(source, target);
        if (standard.MayExist)
            return standard;
        if (source.Type.IsNumeric() && target.WithoutNullable().TypeKind == TypeKind.Enum && IsZero(source.Constant))
            return RuntimeConversion.Constant;
        return UserDefinedConversions.Implicit(this, source, target);
    }

    public RuntimeConversion Explicit(Operand source, ITypeSymbol target)
    {
        var standard = Standard(source, target);
        if (standard.MayExist)
            return standard;
        if (source.Type is not { } type)
            return UserDefinedConversions.Explicit(this, source, target);

        var (from, to) = (type.WithoutNullable(), target.WithoutNullable());
        if (Same(from, to) || ((from.IsNumeric() || from.TypeKind == TypeKind.Enum) && (to.IsNumeric() || to.TypeKind == TypeKind.Enum)))
            return RuntimeConversion.Standard;
        if (Classify(type, target) is { IsReference: true } or { IsUnboxing: true })
            return RuntimeConversion.Standard;
        return UserDefinedConversions.Explicit(this, source, target);
    }

    /// <summary>The implicit conversions that call no operator.</summary>
    public RuntimeConversion Standard(Operand source, ITypeSymbol target)
    {
        if (source.IsUnknown || target.ContainsErrors() || target.ContainsTypeParameters())
            return RuntimeConversion.Unknown;
        if (source.Type is not { } type)
            return target.IsReferenceType || target.IsNullable() ? RuntimeConversion.Standard : RuntimeConversion.None;
        if (Same(type, target))
            return RuntimeConversion.Identity;

        if (target.IsNullable())
        {
            var wrapped = type.IsValueType
                ? Standard(Operand.Of(type.WithoutNullable()) with { Constant = source.Constant }, target.WithoutNullable())
                : RuntimeConversion.None;
            return wrapped.Kind == ConversionKind.Identity ? RuntimeConversion.Standard : wrapped;
        }

        if (type.IsNumeric() && target.IsNumeric())
        {
            return Classify(type, target).IsImplicit ? RuntimeConversion.Standard
                : Fits(source.Constant, target.SpecialType) ? RuntimeConversion.Constant
                : RuntimeConversion.None;
        }

        return IsSubtype(type, target) ? RuntimeConversion.Standard
            : type.IsIncomplete() || MayBeArrayOfSameSize(type, target) ? RuntimeConversion.Unknown
            : RuntimeConversion.None;
    }

    private Conversion Classify(ITypeSymbol source, ITypeSymbol target) =>
        _classified.TryGetValue((source, target), out var known)
            ? known
            : _classified.GetOrAdd((source, target), compilation.ClassifyConversion(source, target));

    private static bool MayDifferOnlyInSource(ITypeSymbol left, ITypeSymbol right) =>
        left.IsObjectOrDynamic()
        || left.IsNativeInteger()
        || left is IArrayTypeSymbol
        || left.IsAnonymousType
        || SymbolEqualityComparer.Default.Equals(left.OriginalDefinition, right.OriginalDefinition);

    // The runtime takes an int[] for a uint[] or for an array of enums, and the binder asks the runtime.
    private bool MayBeArrayOfSameSize(ITypeSymbol source, ITypeSymbol target)
    {
        static bool IsInteger(ITypeSymbol type) =>
            type.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_UInt64 || type.TypeKind == TypeKind.Enum;
        static int Size(ITypeSymbol type) => ((type.EnumUnderlyingType() ?? type).SpecialType - SpecialType.System_SByte) / 2;

        return source is IArrayTypeSymbol { ElementType: var from }
            && target.TypeKind is TypeKind.Array or TypeKind.Interface
            && target.Parts() is [var to]
            && IsInteger(from)
            && IsInteger(to)
            && Size(from) == Size(to)
            && !Same(from, to);
    }

    public static bool IsZero(object? constant) =>
        constant is not (null or char) && ((IConvertible)constant).ToDouble(CultureInfo.InvariantCulture) == 0;

    private static bool Fits(object? constant, SpecialType target) =>
        (constant, target) switch
        {
            (int value, SpecialType.System_SByte) => value is >= sbyte.MinValue and <= sbyte.MaxValue,
            (int value, SpecialType.System_Byte) => value is >= 0 and <= byte.MaxValue,
            (int value, SpecialType.System_Int16) => value is >= short.MinValue and <= short.MaxValue,
            (int value, SpecialType.System_UInt16) => value is >= 0 and <= ushort.MaxValue,
            (int value, SpecialType.System_UInt32 or SpecialType.System_UInt64) => value >= 0,
            (long value, SpecialType.System_UInt64) => value >= 0,
            _ => false,
        };
}

using System.Collections.Concurrent;
using System.Globalization;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Binding;

/// <summary>
/// The conversions that the runtime binder knows. Roslyn classifies them, less those that C# gained after version 4:
/// tuple, span and native-integer conversions. One instance serves one compilation on any thread, and remembers its answers.
/// </summary>
internal sealed class Conversions(Compilation compilation)
{
    private readonly ConcurrentDictionary<Question, Conversion> _classified = [];
    private readonly ConcurrentDictionary<Question, RuntimeConversion> _implicit = [];
    private readonly ConcurrentDictionary<Question, RuntimeConversion> _explicit = [];
    private readonly ConcurrentDictionary<ITypeSymbol, ITypeSymbol> _lifted = new(SymbolEqualityComparer.Default);

    public Compilation Compilation => compilation;

    /// <summary>The caches that all binders of this compilation share. They live here because every binder has this object.</summary>
    public BinderCaches Caches { get; } = new(compilation);

    /// <summary>The kinds of objects that bind, and so may convert, themselves.</summary>
    public SelfBinders SelfBinders { get; init; } = new();

    /// <summary>The nullable form of a struct. Constructing it anew would repeat all that Roslyn has worked out about it.</summary>
    public ITypeSymbol Lifted(ITypeSymbol type) =>
        _lifted.TryGetValue(type, out var lifted) ? lifted : _lifted.GetOrAdd(type, type.Lifted(compilation));

    /// <summary>Whether two types are one at run time, where tuple names, nullability and dynamic are gone.</summary>
    public bool Same(ITypeSymbol? left, ITypeSymbol? right)
    {
        if (left is null || right is null)
            return false;
        if (ReferenceEquals(left, right) || SymbolEqualityComparer.Default.Equals(left, right))
            return true;
        return MayDifferOnlyInSource(left, right) && Classify(left, right).IsIdentity;
    }

    /// <summary>Whether every <paramref name="source"/> is a <paramref name="target"/> with no change of the object.</summary>
    public bool IsSubtype(ITypeSymbol source, ITypeSymbol target)
    {
        if (target.IsObjectOrDynamic())
            return source is { IsRefLikeType: false, TypeKind: not (TypeKind.Pointer or TypeKind.FunctionPointer) };
        if (source.TypeKind == TypeKind.Class && IsOrdinaryNonGenericClass(target))
            return SymbolEqualityComparer.Default.Equals(source, target) || source.HasSupertype(target);

        var conversion = Classify(source, target);
        return conversion.IsIdentity || conversion.IsBoxing || (conversion.IsImplicit && conversion.IsReference);
    }

    /// <summary>How a value that is no constant converts without a cast. Here <c>dynamic</c> is just <c>object</c>.</summary>
    public RuntimeConversion Implicit(ITypeSymbol source, ITypeSymbol target)
    {
        if (AreUnrelatedClasses(source, target))
            return RuntimeConversion.None;
        if (_implicit.TryGetValue(new(source, target), out var known))
            return known;
        return Implicit(Operand.Of(source.IsDynamic() ? compilation.ObjectType : source), target);
    }

    /// <summary>How a value converts without a cast, as an argument or an assigned value does.</summary>
    public RuntimeConversion Implicit(Operand source, ITypeSymbol target)
    {
        if (source.IsUnknown)
            return RuntimeConversion.Unknown;
        if (AreUnrelatedClasses(source.Type, target))
            return RuntimeConversion.None;

        var question = new Question(source.Type, target, ConstantConversions.TargetsOf(source));
        return _implicit.TryGetValue(question, out var known) ? known : _implicit.GetOrAdd(question, FindImplicit(source, target));
    }

    /// <summary>How a cast converts a value.</summary>
    public RuntimeConversion Explicit(Operand source, ITypeSymbol target)
    {
        if (source.IsUnknown)
            return RuntimeConversion.Unknown;

        var question = new Question(source.Type, target, ConstantConversions.TargetsOf(source));
        return _explicit.TryGetValue(question, out var known) ? known : _explicit.GetOrAdd(question, FindExplicit(source, target));
    }

    /// <summary>C#'s standard implicit conversions: those that call no operator.</summary>
    public RuntimeConversion Standard(Operand source, ITypeSymbol target)
    {
        if (source.IsUnknown || target.IsUnresolved())
            return RuntimeConversion.Unknown;
        if (source.Type is null)
            return target.IsReferenceType || target.IsNullable() ? RuntimeConversion.Standard : RuntimeConversion.None;
        return Standard(source.Type, ConstantConversions.TargetsOf(source), target);
    }

    /// <summary>Whether a numeric constant is zero.</summary>
    public static bool IsZero(object? constant) =>
        constant is not (null or char) && ((IConvertible)constant).ToDouble(CultureInfo.InvariantCulture) == 0;

    private RuntimeConversion FindImplicit(Operand source, ITypeSymbol target)
    {
        var standard = Standard(source, target);
        if (standard.MayExist)
            return standard;

        var isToEnum = source.Type.IsNumeric() && target.WithoutNullable().TypeKind == TypeKind.Enum;
        if (isToEnum && ConstantConversions.TargetsOf(source).Include(target.WithoutNullable()))
            return RuntimeConversion.Constant;
        return new UserDefinedConversions(this, source, target).Implicit();
    }

    private RuntimeConversion FindExplicit(Operand source, ITypeSymbol target)
    {
        var standard = Standard(source, target);
        if (standard.MayExist)
            return standard;
        if (source.Type is not null && HasBuiltInCast(source.Type, target))
            return RuntimeConversion.Standard;
        return new UserDefinedConversions(this, source, target).Explicit();
    }

    /// <summary>C#'s explicit nullable, numeric, enumeration, reference and unboxing conversions.</summary>
    private bool HasBuiltInCast(ITypeSymbol source, ITypeSymbol target)
    {
        var from = source.WithoutNullable();
        var to = target.WithoutNullable();
        if (Same(from, to) || (from.IsNumberOrEnum() && to.IsNumberOrEnum()))
            return true;

        var conversion = Classify(source, target);
        return conversion.IsReference || conversion.IsUnboxing;
    }

    private RuntimeConversion Standard(ITypeSymbol source, ConstantTargets constant, ITypeSymbol target)
    {
        if (Same(source, target))
            return RuntimeConversion.Identity;

        // An int or an int? converts to long? as an int converts to long.
        if (target.IsNullable())
        {
            if (!source.IsValueType)
                return RuntimeConversion.None;
            var underlying = Standard(source.WithoutNullable(), constant, target.WithoutNullable());
            return underlying.Kind == ConversionKind.Identity ? RuntimeConversion.Standard : underlying;
        }

        if (source.IsNumeric() && target.IsNumeric())
        {
            if (Classify(source, target).IsImplicit)
                return RuntimeConversion.Standard;
            return constant.Include(target) ? RuntimeConversion.Constant : RuntimeConversion.None;
        }

        if (IsSubtype(source, target))
            return RuntimeConversion.Standard;
        return source.IsIncomplete() || MayBeArrayOfSameSize(source, target) ? RuntimeConversion.Unknown : RuntimeConversion.None;
    }

    /// <summary>
    /// A shortcut for the commonest "no". A visitor with an overload for each of n classes asks about n * n pairs of them, and
    /// remembering those would cost more than this test.
    /// </summary>
    private bool AreUnrelatedClasses(ITypeSymbol? source, ITypeSymbol target) =>
        IsOrdinaryNonGenericClass(source)
        && IsOrdinaryNonGenericClass(target)
        && !IsSubtype(source!, target)
        && !source!.IsIncomplete()
        && Caches.ConversionOperators.Of(source!).IsEmpty
        && Caches.ConversionOperators.Of(target).IsEmpty;

    /// <summary>
    /// Whether it is an ordinary non-generic class: only its subclasses are subtypes of it, and no other symbol is the same type at run
    /// time.
    /// </summary>
    private static bool IsOrdinaryNonGenericClass(ITypeSymbol? type) =>
        type is INamedTypeSymbol { TypeKind: TypeKind.Class, SpecialType: SpecialType.None, IsGenericType: false, IsAnonymousType: false };

    private Conversion Classify(ITypeSymbol source, ITypeSymbol target)
    {
        var question = new Question(source, target);
        return _classified.TryGetValue(question, out var known)
            ? known
            : _classified.GetOrAdd(question, compilation.ClassifyConversion(source, target));
    }

    /// <summary>Rules out most pairs, so that Roslyn is asked only about those such as <c>object[]</c> and <c>dynamic[]</c>.</summary>
    private static bool MayDifferOnlyInSource(ITypeSymbol left, ITypeSymbol right) =>
        left.IsObjectOrDynamic()
        || left.IsNativeInteger()
        || left.TypeKind == TypeKind.Array
        || left.IsAnonymousType
        || SymbolEqualityComparer.Default.Equals(left.OriginalDefinition, right.OriginalDefinition);

    // The runtime takes an int[] for a uint[] or for an array of enums, and the binder asks the runtime.
    private bool MayBeArrayOfSameSize(ITypeSymbol source, ITypeSymbol target)
    {
        if (source is not IArrayTypeSymbol array || target.TypeKind is not (TypeKind.Array or TypeKind.Interface))
            return false;
        if (target.Parts() is not [var targetElement])
            return false;

        var size = IntegerSize(array.ElementType);
        return size is not null && size == IntegerSize(targetElement) && !Same(array.ElementType, targetElement);
    }

    private static int? IntegerSize(ITypeSymbol type) =>
        (type.EnumUnderlyingType() ?? type).SpecialType switch
        {
            SpecialType.System_SByte or SpecialType.System_Byte => sizeof(byte),
            SpecialType.System_Int16 or SpecialType.System_UInt16 => sizeof(short),
            SpecialType.System_Int32 or SpecialType.System_UInt32 => sizeof(int),
            SpecialType.System_Int64 or SpecialType.System_UInt64 => sizeof(long),
            _ => null,
        };

    /// <summary>All that a conversion depends on. A null source is the <c>null</c> value.</summary>
    private readonly record struct Question(ITypeSymbol? Source, ITypeSymbol Target, ConstantTargets Constant = ConstantTargets.None)
    {
        // An answer may name an operator of one of the types, so nullability counts: else it would depend on who asked first.
        private static SymbolEqualityComparer Types => SymbolEqualityComparer.IncludeNullability;

        public bool Equals(Question other) =>
            Constant == other.Constant && Types.Equals(Source, other.Source) && Types.Equals(Target, other.Target);

        public override int GetHashCode() =>
            unchecked((((Types.GetHashCode(Source) * 31) + Types.GetHashCode(Target)) * 31) + (int)Constant);
    }
}

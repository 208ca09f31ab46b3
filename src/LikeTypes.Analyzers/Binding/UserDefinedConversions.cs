using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>
/// Finds the conversion operator that the runtime binder calls to turn one value into one type. Roslyn cannot: it passes over the
/// operators of spans and native integers, and takes those with <c>in</c> parameters.
/// </summary>
internal sealed class UserDefinedConversions(Conversions conversions, Operand source, ITypeSymbol target)
{
    /// <summary>
    /// C#'s user-defined implicit conversions: of the operators that take the value and whose result fits the target, the one with
    /// the most specific source type and the most specific target type.
    /// </summary>
    public RuntimeConversion Implicit()
    {
        var isLifted = source.Type.IsNullable() && (target.IsNullable() || target.IsReferenceType);
        var applicable = Operators(WellKnownMemberNames.ImplicitConversionName).Where(method => Applies(method, isLifted)).ToList();
        if (applicable.Count == 0)
            return RuntimeConversion.None;

        // The model does not follow how the binder lifts an operator, or chooses one for null.
        if (isLifted || source.IsNull || applicable.Any(BoxesRefStruct))
            return RuntimeConversion.Unknown;

        var best = applicable.Where(method => HasMostSpecificSource(method, applicable) && HasMostSpecificTarget(method, applicable));
        if (best.ToList() is not [var only])
            return RuntimeConversion.Unknown;

        // The conversions before and after the operator must be certain too. That from a resulting ulong[] to a long[], for one, is not.
        var isSure = conversions.Standard(source, From(only)).Exists && Standard(only.ReturnType, target).Exists;
        return isSure ? new(ConversionKind.UserDefined, only) : RuntimeConversion.Unknown;
    }

    /// <summary>
    /// C#'s user-defined explicit conversions, in the simple cases only: one operator matches exactly, or only one can apply at all and
    /// it is implicit or needs only casts of numbers. The others are unknown.
    /// </summary>
    public RuntimeConversion Explicit()
    {
        var related = Operators(WellKnownMemberNames.ImplicitConversionName)
            .Concat(Operators(WellKnownMemberNames.ExplicitConversionName))
            .Where(MayServeCast)
            .ToList();
        if (related.Count == 0)
            return Implicit();

        var exact = related.Where(method => TakesSourceItself(method) && conversions.Same(method.ReturnType, target)).ToList();
        if (exact.Count == 1)
            return new(ConversionKind.UserDefined, exact[0]);
        if (related is not [var only])
            return RuntimeConversion.Unknown;

        var withoutCast = Implicit();
        if (withoutCast.Exists)
            return withoutCast;
        if (IsSameOrNumericCast(source.Type, From(only)) && IsSameOrNumericCast(only.ReturnType, target))
            return new(ConversionKind.UserDefined, only);
        return RuntimeConversion.Unknown;
    }

    /// <summary>The operators of that name in the source type, the target type and their base classes.</summary>
    private IEnumerable<IMethodSymbol> Operators(string name)
    {
        // No operator converts from or to an interface.
        if (source.Type?.TypeKind == TypeKind.Interface || target.TypeKind == TypeKind.Interface)
            return [];

        var operators = conversions.Caches.ConversionOperators;
        var ofSource = source.Type is null ? [] : operators.Of(source.Type.WithoutNullable());
        var ofTarget = operators.Of(target.WithoutNullable());
        if (ofSource.IsEmpty && ofTarget.IsEmpty)
            return [];
        return ofSource.Union<IMethodSymbol>(ofTarget, SymbolEqualityComparer.Default).Where(method => method.Name == name);
    }

    private bool Applies(IMethodSymbol method, bool isLifted)
    {
        var parameter = isLifted ? conversions.Lifted(From(method)) : From(method);
        return conversions.Standard(source, parameter).MayExist && (Standard(method.ReturnType, target).MayExist || BoxesRefStruct(method));
    }

    private bool HasMostSpecificSource(IMethodSymbol method, List<IMethodSymbol> applicable) =>
        applicable.Any(TakesSourceItself) ? TakesSourceItself(method) : applicable.All(other => Standard(From(method), From(other)).Exists);

    private bool HasMostSpecificTarget(IMethodSymbol method, List<IMethodSymbol> applicable) =>
        applicable.All(other => Standard(other.ReturnType, method.ReturnType).Exists);

    private bool TakesSourceItself(IMethodSymbol method) => conversions.Same(From(method), source.Type);

    /// <summary>A cast may convert in either direction before the operator, and again after it.</summary>
    private bool MayServeCast(IMethodSymbol method)
    {
        if (!AreRelated(method.ReturnType, target, method))
            return false;
        if (conversions.Standard(source, From(method)).MayExist)
            return true;
        return source.Type is not null && AreRelated(source.Type, From(method), method);
    }

    private bool AreRelated(ITypeSymbol left, ITypeSymbol right, IMethodSymbol method)
    {
        left = left.WithoutNullable();
        right = right.WithoutNullable();
        if (Standard(left, right).MayExist || Standard(right, left).MayExist)
            return true;

        // Around an operator of IntPtr, the binder casts between any numbers and enums.
        return method.ContainingType.IsNativeInteger() && left.IsNumberOrEnum() && right.IsNumberOrEnum();
    }

    private bool IsSameOrNumericCast(ITypeSymbol? from, ITypeSymbol to) =>
        conversions.Same(from, to) || (from.IsNumeric() && to.IsNumeric());

    private RuntimeConversion Standard(ITypeSymbol from, ITypeSymbol to) => conversions.Standard(Operand.Of(from), to);

    // The binder thinks that it can box a span, and makes an invalid program.
    private bool BoxesRefStruct(IMethodSymbol method) =>
        method.ReturnType.IsRefLikeType && target.SpecialType == SpecialType.System_ValueType;

    private static ITypeSymbol From(IMethodSymbol method) => method.Parameters[0].Type;
}

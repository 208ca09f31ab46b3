using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>
/// Finds the conversion operator that the runtime binder calls. Roslyn cannot: it passes over the operators of spans
/// and native integers, and takes those with <c>in</c> parameters.
/// </summary>
internal static class UserDefinedConversions
{
    public static RuntimeConversion Implicit(Conversions conversions, Operand source, ITypeSymbol target)
    {
        var canLift = source.Type.IsNullable() && (target.IsNullable() || target.IsReferenceType);
        var applicable = Operators(source, target, WellKnownMemberNames.ImplicitConversionName)
            .Where(candidate =>
                conversions.Standard(source, canLift ? From(candidate).Lifted(conversions.Compilation) : From(candidate)).MayExist
                && (conversions.Standard(Operand.Of(candidate.ReturnType), target).MayExist || BoxesRefStruct(candidate, target))
            )
            .ToList();
        if (applicable.Count == 0)
            return RuntimeConversion.None;
        if (canLift || source.IsNull || applicable.Any(candidate => BoxesRefStruct(candidate, target)))
            return RuntimeConversion.Unknown;

        bool Widens(ITypeSymbol from, ITypeSymbol to) => conversions.Standard(Operand.Of(from), to).Exists;
        var takesSourceItself = applicable.Any(candidate => conversions.Same(From(candidate), source.Type));
        var best = applicable
            .Where(candidate =>
                takesSourceItself
                    ? conversions.Same(From(candidate), source.Type)
                    : applicable.All(other => Widens(From(candidate), From(other)))
            )
            .Where(candidate => applicable.All(other => Widens(other.ReturnType, candidate.ReturnType)))
            .ToList();
        return best is [var only] && conversions.Standard(source, From(only)).Exists
            ? new(ConversionKind.UserDefined, only)
            : RuntimeConversion.Unknown;
    }

    /// <summary>A cast is followed when one operator matches exactly, or when only one can apply at all and it is implicit or needs only casts of numbers.</summary>
    public static RuntimeConversion Explicit(Conversions conversions, Operand source, ITypeSymbol target)
    {
        var related = Related(conversions, source, target).ToList();
        var exact = related
            .Where(candidate => conversions.Same(From(candidate), source.Type) && conversions.Same(candidate.ReturnType, target))
            .ToList();
        return exact is [var only] ? new(ConversionKind.UserDefined, only)
            : related.Count == 0 ? Implicit(conversions, source, target)
            : related.Count == 1 && Implicit(conversions, source, target) is { Exists: true } sole ? sole
            : related is [var lone] && Casts(source.Type, From(lone)) && Casts(lone.ReturnType, target)
                ? new(ConversionKind.UserDefined, lone)
            : RuntimeConversion.Unknown;

        bool Casts(ITypeSymbol? from, ITypeSymbol to) => conversions.Same(from, to) || (from.IsNumeric() && to.IsNumeric());
    }

    private static IEnumerable<IMethodSymbol> Related(Conversions conversions, Operand source, ITypeSymbol target)
    {
        static bool IsNumberOrEnum(ITypeSymbol type) => type.IsNumeric() || type.TypeKind == TypeKind.Enum;

        bool AreRelated(ITypeSymbol left, ITypeSymbol right, IMethodSymbol candidate) =>
            conversions.Standard(Operand.Of(left), right).MayExist
            || conversions.Standard(Operand.Of(right), left).MayExist
            || (candidate.ContainingType.IsNativeInteger() && IsNumberOrEnum(left) && IsNumberOrEnum(right));

        return Operators(source, target, WellKnownMemberNames.ImplicitConversionName)
            .Concat(Operators(source, target, WellKnownMemberNames.ExplicitConversionName))
            .Where(candidate => AreRelated(candidate.ReturnType.WithoutNullable(), target.WithoutNullable(), candidate))
            .Where(candidate =>
                conversions.Standard(source, From(candidate)).MayExist
                || (source.Type is { } type && AreRelated(type.WithoutNullable(), From(candidate).WithoutNullable(), candidate))
            );
    }

    private static IEnumerable<IMethodSymbol> Operators(Operand source, ITypeSymbol target, string name)
    {
        if (source.Type?.TypeKind == TypeKind.Interface || target.TypeKind == TypeKind.Interface)
            return [];

        ITypeSymbol?[] ends = [source.Type, target];
        return ends.Select(end => end.WithoutNullable())
            .OfType<INamedTypeSymbol>()
            .Where(end => !end.IsNumeric())
            .SelectMany(end => (end.NativeIntegerUnderlyingType ?? end).SelfAndBaseTypes())
            .Distinct<ITypeSymbol>(SymbolEqualityComparer.Default)
            .SelectMany(type => type.GetMembers(name))
            .OfType<IMethodSymbol>()
            .Where(candidate => candidate is { MethodKind: MethodKind.Conversion, Parameters: [{ RefKind: RefKind.None }] });
    }

    // The binder thinks that it can box a span, and makes an invalid program.
    private static bool BoxesRefStruct(IMethodSymbol conversion, ITypeSymbol target) =>
        conversion.ReturnType.IsRefLikeType && target.SpecialType == SpecialType.System_ValueType;

    private static ITypeSymbol From(IMethodSymbol conversion) => conversion.Parameters[0].Type;
}

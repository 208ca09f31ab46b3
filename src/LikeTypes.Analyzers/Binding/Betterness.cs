using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>Ranks applicable overloads by the rules of C# 4. A comparison is positive when its left side is better.</summary>
internal sealed class Betterness(Conversions conversions, ImmutableArray<Operand> arguments)
{
    /// <summary>The one item that beats every other.</summary>
    public static T? Best<T>(IReadOnlyList<T> items, Func<T, T, int> compare)
        where T : class => items.FirstOrDefault(item => items.All(other => ReferenceEquals(item, other) || compare(item, other) > 0));

    public int Compare(Overload left, Overload right)
    {
        var (leftTypes, rightTypes) = (Signature(left), Signature(right));
        if (leftTypes.Count == rightTypes.Count && leftTypes.Zip(rightTypes, conversions.Same).All(same => same))
            return BreakTie(left, right);

        var byConversions = Compare(leftTypes, rightTypes);
        if (byConversions != 0 || leftTypes.Count == rightTypes.Count)
            return byConversions;
        if (left.IsExpanded != right.IsExpanded)
            return left.IsExpanded ? -1 : 1;
        return leftTypes.Count == arguments.Length ? 1
            : rightTypes.Count == arguments.Length ? -1
            : 0;
    }

    /// <summary>Compares two lists of parameter types: better in one place and worse in none.</summary>
    public int Compare(IReadOnlyList<ITypeSymbol> left, IReadOnlyList<ITypeSymbol> right) =>
        Combine(arguments.Select((argument, i) => Compare(argument, left[i], right[i])));

    private int Compare(Operand argument, ITypeSymbol left, ITypeSymbol right)
    {
        if (conversions.Same(left, right))
            return 0;
        if (conversions.Same(argument.Type, left))
            return 1;
        if (conversions.Same(argument.Type, right))
            return -1;

        var (leftToRight, rightToLeft) = (Converts(left, right), Converts(right, left));
        return leftToRight != rightToLeft ? (leftToRight ? 1 : -1)
            : IsSignedRival(left, right) ? 1
            : IsSignedRival(right, left) ? -1
            : 0;
    }

    // The binder does not know that a ref struct cannot be boxed.
    private bool Converts(ITypeSymbol source, ITypeSymbol target) =>
        conversions.Implicit(source, target).MayExist
        || (source.IsRefLikeType && (target.IsObjectOrDynamic() || target.SpecialType == SpecialType.System_ValueType));

    private static bool IsSignedRival(ITypeSymbol signed, ITypeSymbol unsigned) =>
        signed.SpecialType is SpecialType.System_SByte or SpecialType.System_Int16 or SpecialType.System_Int32 or SpecialType.System_Int64
        && unsigned.SpecialType
            is SpecialType.System_Byte
                or SpecialType.System_UInt16
                or SpecialType.System_UInt32
                or SpecialType.System_UInt64;

    private static int BreakTie(Overload left, Overload right)
    {
        var (leftIsGeneric, rightIsGeneric) = (left.Member is IMethodSymbol { Arity: > 0 }, right.Member is IMethodSymbol { Arity: > 0 });
        if (leftIsGeneric != rightIsGeneric)
            return leftIsGeneric ? -1 : 1;
        if (left.IsExpanded != right.IsExpanded)
            return left.IsExpanded ? -1 : 1;

        static ImmutableArray<ITypeSymbol> Declared(Overload overload) =>
            [.. overload.Member.OriginalDefinition.Parameters().Select(parameter => parameter.Type)];
        return Specificity(Declared(left), Declared(right));
    }

    // Unlike C#, the binder prefers the longer list, even of type arguments.
    private static int Specificity(ImmutableArray<ITypeSymbol> left, ImmutableArray<ITypeSymbol> right) =>
        left.Length != right.Length ? Math.Sign(left.Length - right.Length) : Combine(left.Zip(right, Specificity));

    private static int Specificity(ITypeSymbol left, ITypeSymbol right) =>
        (left is ITypeParameterSymbol, right is ITypeParameterSymbol) switch
        {
            (true, false) => -1,
            (false, true) => 1,
            _ => left is IArrayTypeSymbol == right is IArrayTypeSymbol && left.IsNullable() == right.IsNullable()
                ? Specificity(left.Parts(), right.Parts())
                : 0,
        };

    private static int Combine(IEnumerable<int> comparisons)
    {
        var signs = comparisons.Where(sign => sign != 0).Distinct().ToList();
        return signs is [var only] ? only : 0;
    }

    /// <summary>The types that the arguments become, then those of the optional parameters left out.</summary>
    private static List<ITypeSymbol> Signature(Overload overload) =>
        [.. overload.Arguments.Select(argument => argument.Type), .. Omitted(overload).Select(parameter => parameter.Type)];

    private static IEnumerable<IParameterSymbol> Omitted(Overload overload) =>
        overload
            .Member.Parameters()
            .Where(parameter =>
                !(overload.IsExpanded && parameter.IsParams) && overload.Arguments.All(argument => argument.Ordinal != parameter.Ordinal)
            );
}

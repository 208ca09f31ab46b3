using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>
/// Ranks applicable overloads by the "better function member" rules of C# 4. A comparison is positive when its left side is better,
/// negative when its right side is, and zero when neither is.
/// </summary>
internal sealed class Betterness(Conversions conversions, ImmutableArray<Operand> arguments)
{
    /// <summary>
    /// The one item that beats every other, or null. Such an item must win a knockout round, so only that round's winner is checked.
    /// </summary>
    public static T? Best<T>(IReadOnlyList<T> items, Func<T, T, int> compare)
        where T : class
    {
        T? winner = null;
        foreach (var item in items)
        {
            if (winner is null || compare(winner, item) <= 0)
                winner = item;
        }

        return items.All(other => ReferenceEquals(winner, other) || compare(winner!, other) > 0) ? winner : null;
    }

    public int Compare(Overload left, Overload right)
    {
        var leftTypes = Signature(left);
        var rightTypes = Signature(right);
        if (leftTypes.SequenceEqual(rightTypes, conversions.Same))
            return BreakTie(left, right);

        var byConversions = Compare(leftTypes, rightTypes);
        if (byConversions != 0 || leftTypes.Length == rightTypes.Length)
            return byConversions;

        // They omit different numbers of optional parameters. The normal form wins, and then the overload that omits none.
        if (left.IsExpanded != right.IsExpanded)
            return Prefer(!left.IsExpanded, !right.IsExpanded);
        return Prefer(leftTypes.Length == arguments.Length, rightTypes.Length == arguments.Length);
    }

    /// <summary>Compares only how the arguments convert, and breaks no tie.</summary>
    public int CompareConversions(Overload left, Overload right) => Compare(ArgumentTypes(left), ArgumentTypes(right));

    /// <summary>Compares two lists of parameter types. The better is better for one argument and worse for none.</summary>
    public int Compare(ImmutableArray<ITypeSymbol> left, ImmutableArray<ITypeSymbol> right)
    {
        var tally = default(Tally);
        for (var i = 0; i < arguments.Length; i++)
            tally.Add(Compare(arguments[i], left[i], right[i]));
        return tally.Result;
    }

    /// <summary>C#'s "better conversion from expression", and then its "better conversion target".</summary>
    private int Compare(Operand argument, ITypeSymbol left, ITypeSymbol right)
    {
        if (conversions.Same(left, right))
            return 0;
        if (conversions.Same(argument.Type, left))
            return 1;
        if (conversions.Same(argument.Type, right))
            return -1;

        // The narrower type wins: long beats double, and string beats object.
        var byWidth = Prefer(Converts(left, right), Converts(right, left));
        if (byWidth != 0)
            return byWidth;

        // For a byte, int beats uint.
        return Prefer(left.IsSignedInteger() && right.IsUnsignedInteger(), right.IsSignedInteger() && left.IsUnsignedInteger());
    }

    private bool Converts(ITypeSymbol source, ITypeSymbol target)
    {
        // The binder does not know that a ref struct cannot be boxed.
        var isBoxing = source.IsRefLikeType && (target.IsObjectOrDynamic() || target.SpecialType == SpecialType.System_ValueType);
        return isBoxing || conversions.Implicit(source, target).MayExist;
    }

    /// <summary>For equal parameter types: <c>M(int)</c> beats <c>M&lt;T&gt;(T)</c>, and also <c>M(params int[])</c>.</summary>
    private static int BreakTie(Overload left, Overload right)
    {
        var byGenerics = Prefer(left.Member is not IMethodSymbol { Arity: > 0 }, right.Member is not IMethodSymbol { Arity: > 0 });
        if (byGenerics != 0)
            return byGenerics;
        if (left.IsExpanded != right.IsExpanded)
            return Prefer(!left.IsExpanded, !right.IsExpanded);
        return CompareSpecificity(DeclaredTypes(left), DeclaredTypes(right));
    }

    /// <summary>C#'s "more specific parameter types": <c>List&lt;int&gt;</c> beats <c>List&lt;T&gt;</c>, which beats <c>T</c>.</summary>
    private static int CompareSpecificity(ImmutableArray<ITypeSymbol> left, ImmutableArray<ITypeSymbol> right)
    {
        // Unlike C#, the binder prefers the longer list, even of type arguments.
        if (left.Length != right.Length)
            return Math.Sign(left.Length - right.Length);

        var tally = default(Tally);
        for (var i = 0; i < left.Length; i++)
            tally.Add(CompareSpecificity(left[i], right[i]));
        return tally.Result;
    }

    private static int CompareSpecificity(ITypeSymbol left, ITypeSymbol right)
    {
        var byTypeParameter = Prefer(left is not ITypeParameterSymbol, right is not ITypeParameterSymbol);
        if (byTypeParameter != 0)
            return byTypeParameter;

        var areOfOneKind = (left is IArrayTypeSymbol) == (right is IArrayTypeSymbol) && left.IsNullable() == right.IsNullable();
        return areOfOneKind ? CompareSpecificity(left.Parts(), right.Parts()) : 0;
    }

    /// <summary>Positive if only <paramref name="left"/> is true, negative if only <paramref name="right"/> is, else zero.</summary>
    private static int Prefer(bool left, bool right) => left.CompareTo(right);

    /// <summary>The types that the arguments become, then those of the optional parameters left out.</summary>
    private static ImmutableArray<ITypeSymbol> Signature(Overload overload)
    {
        var types = ArgumentTypes(overload);
        foreach (var parameter in overload.Member.Parameters())
        {
            var isGathered = overload.IsExpanded && parameter.IsParams;
            if (!isGathered && overload.Arguments.All(argument => argument.Ordinal != parameter.Ordinal))
                types = types.Add(parameter.Type);
        }

        return types;
    }

    private static ImmutableArray<ITypeSymbol> ArgumentTypes(Overload overload) =>
        ImmutableArray.CreateRange(overload.Arguments, argument => argument.Type);

    private static ImmutableArray<ITypeSymbol> DeclaredTypes(Overload overload) =>
        ImmutableArray.CreateRange(overload.Member.OriginalDefinition.Parameters(), parameter => parameter.Type);

    /// <summary>Sums up comparisons. A side is better if it wins one and loses none.</summary>
    private struct Tally
    {
        private bool _leftWinsOne;
        private bool _rightWinsOne;

        public readonly int Result => Prefer(_leftWinsOne, _rightWinsOne);

        public void Add(int comparison)
        {
            _leftWinsOne |= comparison > 0;
            _rightWinsOne |= comparison < 0;
        }
    }
}

namespace LikeTypes.Analyzers.Symbols;

/// <summary>
/// Reads the list that a LikeTypes attribute takes: a <c>params</c> array, or the optional parameters of its CLS-compliant form.
/// </summary>
internal static class AttributeLists
{
    /// <summary>The items as they were written; a null array is one null item.</summary>
    /// <param name="data">The attribute.</param>
    /// <param name="skipped">The number of arguments before the list.</param>
    public static ImmutableArray<TypedConstant> ItemsOf(AttributeData data, int skipped)
    {
        var arguments = data.ConstructorArguments.Skip(skipped).ToList();
        if (arguments is [{ Kind: TypedConstantKind.Array, IsNull: false } array])
            return array.Values;
        return [.. arguments.Where((argument, position) => position == 0 || !IsOmitted(argument))];
    }

    // Each parameter after the first is optional, and null by default.
    private static bool IsOmitted(TypedConstant argument) => argument.IsNull && argument.Kind != TypedConstantKind.Error;
}

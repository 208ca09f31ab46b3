namespace LikeTypes.Analyzers.Binding;

/// <summary>A method, indexer or operator that can take the arguments, and how it takes them.</summary>
/// <param name="Member">The declaration that overload resolution sees, with its type arguments.</param>
/// <param name="Override">Its most derived override, which runs and supplies the annotations.</param>
/// <param name="Arguments">For each argument in the order written, where it goes.</param>
/// <param name="IsExpanded">Whether the last arguments are gathered into a <c>params</c> array.</param>
internal sealed record Overload(ISymbol Member, ISymbol Override, ImmutableArray<PassedArgument> Arguments, bool IsExpanded)
{
    /// <summary>False when applicability rests on something unknown.</summary>
    public bool IsCertain { get; init; } = true;

    /// <summary>The parameters whose names and defaults the binder uses. Their types may lack the method's type arguments.</summary>
    public ImmutableArray<IParameterSymbol> Parameters => OverrideChains.ParametersOf(Member, Override);
}

/// <summary>One argument of an <see cref="Overload"/>.</summary>
/// <param name="Ordinal">The position of the parameter that receives it.</param>
/// <param name="Type">The type that it becomes: the parameter's, or the element's of a <c>params</c> array.</param>
/// <param name="Conversion">How it becomes that type.</param>
internal sealed record PassedArgument(int Ordinal, ITypeSymbol Type, RuntimeConversion Conversion);

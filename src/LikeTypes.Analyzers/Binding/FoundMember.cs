using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>A member as lookup finds it.</summary>
internal sealed record FoundMember(ISymbol Member, ISymbol Override)
{
    // Roslyn builds a member's array of parameters anew on each request, and overload resolution asks again and again.
    private ImmutableArray<IParameterSymbol> _declaredParameters;
    private ImmutableArray<IParameterSymbol> _parameters;

    /// <summary>The first declaration; overrides take no part in lookup, unless they are covariant.</summary>
    public ISymbol Member { get; } = Member;

    /// <summary>The most derived override in the receiver's type, or the member itself: the code that runs.</summary>
    public ISymbol Override { get; } = Override;

    /// <summary>The parameters of <see cref="Member"/>, whose types the arguments must fit.</summary>
    public ImmutableArray<IParameterSymbol> DeclaredParameters
    {
        get
        {
            if (_declaredParameters.IsDefault)
                _declaredParameters = Member.Parameters();
            return _declaredParameters;
        }
    }

    /// <summary>The parameters whose names and defaults the binder uses.</summary>
    public ImmutableArray<IParameterSymbol> Parameters
    {
        get
        {
            if (_parameters.IsDefault)
                _parameters = OverrideChains.ParametersOf(Member, Override);
            return _parameters;
        }
    }

    public bool Equals(FoundMember? other) =>
        other is not null
        && SymbolEqualityComparer.IncludeNullability.Equals(Member, other.Member)
        && SymbolEqualityComparer.IncludeNullability.Equals(Override, other.Override);

    public override int GetHashCode() => SymbolEqualityComparer.IncludeNullability.GetHashCode(Member);
}

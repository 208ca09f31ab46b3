namespace LikeTypes.Analyzers.Symbols;

/// <summary>The type arguments of one use of a generic method or type, to apply to what its body names.</summary>
internal sealed class TypeSubstitution : IEquatable<TypeSubstitution>
{
    private readonly ImmutableArray<ITypeSymbol> _parameters;

    private TypeSubstitution(ImmutableArray<ITypeSymbol> parameters, ImmutableArray<ITypeSymbol> arguments) =>
        (_parameters, Arguments) = (parameters, arguments);

    public static TypeSubstitution None { get; } = new([], []);

    public ImmutableArray<ITypeSymbol> Arguments { get; }

    /// <summary>Adds the arguments of a type and of the types around it.</summary>
    public TypeSubstitution With(ITypeSymbol type) => With(type.OriginalDefinition.Parts(), type.Parts());

    public TypeSubstitution With(IEnumerable<ITypeSymbol> parameters, IEnumerable<ITypeSymbol> arguments)
    {
        var pairs = _parameters.Zip(Arguments, (parameter, argument) => (Parameter: parameter, Argument: argument)).ToList();
        foreach (var pair in parameters.Zip(arguments, (parameter, argument) => (Parameter: parameter, Argument: argument)))
        {
            pairs.RemoveAll(earlier => SymbolEqualityComparer.Default.Equals(earlier.Parameter, pair.Parameter));
            if (!SymbolEqualityComparer.Default.Equals(pair.Parameter, pair.Argument))
                pairs.Add(pair);
        }

        return pairs.Count == 0 ? None : new([.. pairs.Select(pair => pair.Parameter)], [.. pairs.Select(pair => pair.Argument)]);
    }

    /// <summary>An anonymous type keeps its type parameters: no other construction of it can be named.</summary>
    public ITypeSymbol Apply(Compilation compilation, ITypeSymbol type) =>
        type switch
        {
            _ when Arguments.IsEmpty || !type.ContainsTypeParameters() => type,
            ITypeParameterSymbol => _parameters.IndexOf(type, 0, SymbolEqualityComparer.Default) is >= 0 and var index
                ? Arguments[index]
                : type,
            IArrayTypeSymbol array => compilation.CreateArrayTypeSymbol(Apply(compilation, array.ElementType), array.Rank),
            INamedTypeSymbol { IsAnonymousType: false, TypeKind: not TypeKind.Error } named
                when !named.IsExtensionBlock() && Unconstructed(compilation, named) is { } definition => named.Arity == 0
                ? definition
                : definition.Construct([.. named.TypeArguments.Select(argument => Apply(compilation, argument))]),
            _ => type,
        };

    public TMember ApplyToMember<TMember>(Compilation compilation, TMember member)
        where TMember : class, ISymbol
    {
        if (Arguments.IsEmpty)
            return member;

        var same = Apply(compilation, member.ContainingType)
            .GetMembers(member.Name)
            .FirstOrDefault(candidate => SymbolEqualityComparer.Default.Equals(candidate.OriginalDefinition, member.OriginalDefinition))
            ?? member;
        return (TMember)(
            member is IMethodSymbol { Arity: > 0 } generic && !SymbolEqualityComparer.Default.Equals(generic, generic.ConstructedFrom)
                ? ((IMethodSymbol)same).ConstructedFrom.Construct([
                    .. generic.TypeArguments.Select(argument => Apply(compilation, argument)),
                ])
                : same
        );
    }

    public bool Equals(TypeSubstitution? other) =>
        other is not null
        && _parameters.Concat(Arguments).SequenceEqual<ISymbol>(other._parameters.Concat(other.Arguments), SymbolEqualityComparer.Default);

    public override bool Equals(object? obj) => Equals(obj as TypeSubstitution);

    public override int GetHashCode() =>
        Arguments.Aggregate(0, (hash, type) => unchecked((hash * 31) + SymbolEqualityComparer.Default.GetHashCode(type)));

    private INamedTypeSymbol? Unconstructed(Compilation compilation, INamedTypeSymbol type) =>
        type.ContainingType is { IsGenericType: true } outer
            ? Apply(compilation, outer).GetTypeMembers(type.Name, type.Arity).FirstOrDefault()
            : type.OriginalDefinition;
}

using System.Collections.Concurrent;

namespace LikeTypes.Analyzers.Symbols;

/// <summary>
/// The type arguments of one use of a generic method or type, to apply to what its body names. With <c>T = int</c>,
/// <c>List&lt;T&gt;</c> becomes <c>List&lt;int&gt;</c>.
/// </summary>
internal sealed class TypeSubstitution : IEquatable<TypeSubstitution>
{
    private readonly ImmutableArray<ITypeSymbol> _parameters;
    private ConcurrentDictionary<ISymbol, ISymbol>? _applied;
    private ConcurrentDictionary<MemberName, ILookup<ISymbol, ISymbol>>? _members;

    private TypeSubstitution(ImmutableArray<ITypeSymbol> parameters, ImmutableArray<ITypeSymbol> arguments)
    {
        _parameters = parameters;
        Arguments = arguments;
    }

    public static TypeSubstitution None { get; } = new([], []);

    public ImmutableArray<ITypeSymbol> Arguments { get; }

    /// <summary>
    /// Earlier results. Roslyn works out the members and supertypes of each newly constructed type anew, so it pays to reuse one.
    /// <see cref="None"/> never has any, and so keeps no compilation alive.
    /// </summary>
    private ConcurrentDictionary<ISymbol, ISymbol> Applied =>
        _applied ??= new(concurrencyLevel: 1, capacity: 3, SymbolEqualityComparer.IncludeNullability);

    /// <summary>Adds the arguments of a type and of the types around it.</summary>
    public TypeSubstitution With(ITypeSymbol type)
    {
        var arguments = type.Parts();
        return arguments.IsEmpty ? this : With(type.OriginalDefinition.Parts(), arguments);
    }

    public TypeSubstitution With(IEnumerable<ITypeSymbol> parameters, IEnumerable<ITypeSymbol> arguments)
    {
        using var parameter = parameters.GetEnumerator();
        using var argument = arguments.GetEnumerator();
        var result = this;
        while (parameter.MoveNext() && argument.MoveNext())
            result = result.With(parameter.Current, argument.Current);
        return result;
    }

    /// <summary>An anonymous type keeps its type parameters: no other construction of it can be named.</summary>
    public ITypeSymbol Apply(Compilation compilation, ITypeSymbol type)
    {
        if (Arguments.IsEmpty || !type.ContainsTypeParameters())
            return type;
        if (type is ITypeParameterSymbol)
        {
            var index = IndexOf(type);
            return index < 0 ? type : Arguments[index];
        }

        return (ITypeSymbol)(Applied.TryGetValue(type, out var known) ? known : Applied.GetOrAdd(type, Construct(compilation, type)));
    }

    public TMember ApplyToMember<TMember>(Compilation compilation, TMember member)
        where TMember : class, ISymbol
    {
        if (Arguments.IsEmpty)
            return member;

        // A nested type bypasses the cache: Apply stores a different result under the same key, with the type's own arguments put in.
        if (member is ITypeSymbol)
            return (TMember)FindMember(compilation, member);
        return (TMember)(Applied.TryGetValue(member, out var known) ? known : Applied.GetOrAdd(member, FindMember(compilation, member)));
    }

    public bool Equals(TypeSubstitution? other) =>
        ReferenceEquals(this, other)
        || (other is not null && AreEqual(_parameters, other._parameters) && AreEqual(Arguments, other.Arguments));

    public override bool Equals(object? obj) => Equals(obj as TypeSubstitution);

    public override int GetHashCode() => TypeLists.HashOf(Arguments);

    private static bool AreEqual(ImmutableArray<ITypeSymbol> left, ImmutableArray<ITypeSymbol> right) =>
        left.SequenceEqual(right, static (one, other) => SymbolEqualityComparer.Default.Equals(one, other));

    private int IndexOf(ITypeSymbol parameter) => _parameters.IndexOf(parameter, 0, SymbolEqualityComparer.Default);

    /// <summary>Replaces the parameter's earlier argument. A parameter that stands for itself is left out.</summary>
    private TypeSubstitution With(ITypeSymbol parameter, ITypeSymbol argument)
    {
        var earlier = IndexOf(parameter);
        var parameters = earlier < 0 ? _parameters : _parameters.RemoveAt(earlier);
        var arguments = earlier < 0 ? Arguments : Arguments.RemoveAt(earlier);
        if (!SymbolEqualityComparer.Default.Equals(parameter, argument))
            return new(parameters.Add(parameter), arguments.Add(argument));
        if (earlier < 0)
            return this;
        return parameters.IsEmpty ? None : new(parameters, arguments);
    }

    private ITypeSymbol Construct(Compilation compilation, ITypeSymbol type)
    {
        if (type is IArrayTypeSymbol array)
            return compilation.CreateArrayTypeSymbol(Apply(compilation, array.ElementType), array.Rank);
        if (type is not INamedTypeSymbol { IsAnonymousType: false, TypeKind: not TypeKind.Error } named || named.IsExtensionBlock())
            return type;

        var unconstructed = named.ContainingType is { IsGenericType: true } outer
            ? Apply(compilation, outer).GetTypeMembers(named.Name, named.Arity).FirstOrDefault()
            : named.OriginalDefinition;
        if (unconstructed is null)
            return type;
        return named.Arity == 0 ? unconstructed : unconstructed.Construct(ApplyToEach(compilation, named.TypeArguments));
    }

    private ISymbol FindMember(Compilation compilation, ISymbol member)
    {
        var found = Namesake(Apply(compilation, member.ContainingType), member.OriginalDefinition) ?? member;
        if (member is IMethodSymbol { Arity: > 0 } generic && !SymbolEqualityComparer.Default.Equals(generic, generic.ConstructedFrom))
            return ((IMethodSymbol)found).ConstructedFrom.Construct(ApplyToEach(compilation, generic.TypeArguments));
        return found;
    }

    /// <summary>The member of a constructed type that has this definition.</summary>
    private ISymbol? Namesake(ITypeSymbol owner, ISymbol definition)
    {
        // Roslyn lists all overloads anew for each request, and a visitor asks for each of its hundreds.
        _members ??= new(concurrencyLevel: 1, capacity: 3);
        var byDefinition = _members.GetOrAdd(new(owner, definition.Name), static key =>
            key.Owner.GetMembers(key.Name).ToLookup(member => member.OriginalDefinition, SymbolEqualityComparer.Default)
        );
        return byDefinition[definition].FirstOrDefault();
    }

    private ITypeSymbol[] ApplyToEach(Compilation compilation, ImmutableArray<ITypeSymbol> types) =>
        [.. types.Select(type => Apply(compilation, type))];

    private readonly record struct MemberName(ITypeSymbol Owner, string Name)
    {
        public bool Equals(MemberName other) => Name == other.Name && SymbolEqualityComparer.IncludeNullability.Equals(Owner, other.Owner);

        public override int GetHashCode() => StringComparer.Ordinal.GetHashCode(Name);
    }
}

using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>
/// The annotations of the type arguments in one use of a generic member. This is how an annotation travels from a
/// list to its element, from a task to its result, and through LINQ.
/// </summary>
internal sealed class TypeArguments(CompilationModel compilation)
{
    private readonly Dictionary<ITypeSymbol, AnnotatedType> _byParameter = new(SymbolEqualityComparer.Default);

    /// <summary>The type arguments that a receiver gives to the members of <paramref name="owner"/>, one of its supertypes.</summary>
    public static TypeArguments From(CompilationModel compilation, ITypeSymbol? receiver, AnnotatedType annotated, ITypeSymbol? owner)
    {
        var arguments = new TypeArguments(compilation);
        if (receiver is not null && owner is not null && !annotated.Parts.IsEmpty)
            arguments.SetAll(owner, Upcast(compilation, receiver, annotated, owner));
        return arguments;
    }

    /// <summary>The annotations of a value's parts when it is seen as a supertype.</summary>
    public static AnnotatedType Upcast(CompilationModel compilation, ITypeSymbol type, AnnotatedType annotated, ITypeSymbol supertype)
    {
        if (annotated.Parts.IsEmpty)
            return AnnotatedType.None;

        // Arrays, spans and their interfaces all have the element as their only part.
        if (HaveSameDefinition(type, supertype) || (IsArrayOrSpan(type) && supertype.Parts().Length == 1))
            return AnnotatedType.Containing(annotated.Parts);
        if (supertype.IsNullable())
            return AnnotatedType.Containing([Upcast(compilation, type, annotated, supertype.WithoutNullable())]);

        // A Dictionary<K, V> is an IEnumerable<KeyValuePair<K, V>>: find that declaration, and put the annotations in for K and V.
        var matches = type.OriginalDefinition.SelfAndSupertypes().Where(super => HaveSameDefinition(super, supertype)).ToList();
        if (matches is not [var match])
            return AnnotatedType.None;

        var arguments = new TypeArguments(compilation);
        arguments.SetAll(type, annotated);
        return arguments.Apply(match, annotation: null);
    }

    /// <summary>What is known of the value of a member, a parameter or a method's result.</summary>
    public AnnotatedType Of(ISymbol symbol)
    {
        if (symbol.OriginalDefinition.ValueType() is not { } declared)
            return AnnotatedType.None;
        return Apply(declared, declared.ContainsDynamic() ? compilation.Annotations.Of(symbol) : null);
    }

    /// <summary>Lets an argument decide the type parameters of a method that occur in <paramref name="declared"/>.</summary>
    /// <param name="declared">The parameter's type.</param>
    /// <param name="actual">The argument's static type.</param>
    /// <param name="annotated">The argument's annotation.</param>
    public void Infer(ITypeSymbol declared, ITypeSymbol? actual, AnnotatedType annotated)
    {
        if (declared is ITypeParameterSymbol { TypeParameterKind: TypeParameterKind.Method })
        {
            var isDecided = _byParameter.TryGetValue(declared, out var earlier);
            _byParameter[declared] = isDecided ? AnnotatedType.Join(compilation.Conversions, earlier, annotated) : annotated;
            return;
        }

        var seen = (annotated.Type ?? actual) is { } type ? Upcast(compilation, type, annotated, declared) : AnnotatedType.None;
        var parts = declared.Parts();
        var variances = declared.OriginalDefinition.Parts();
        for (var i = 0; i < parts.Length; i++)
        {
            // A comparer or a predicate only consumes values.
            if (variances[i] is not ITypeParameterSymbol { Variance: VarianceKind.In })
                Infer(parts[i], parts[i], seen[i]);
        }
    }

    private void SetAll(ITypeSymbol type, AnnotatedType annotated)
    {
        var parameters = type.OriginalDefinition.Parts();
        for (var i = 0; i < parameters.Length; i++)
            _byParameter[parameters[i]] = annotated[i];
    }

    private AnnotatedType Apply(ITypeSymbol declared, Annotation? annotation)
    {
        if (declared.IsDynamic())
            return AnnotatedType.Spread(declared, annotation);
        if (declared is ITypeParameterSymbol)
            return _byParameter.TryGetValue(declared, out var argument) ? argument : AnnotatedType.None;

        var annotated = AnnotatedType.Containing(declared.Parts().Select(part => Apply(part, annotation)));
        return annotated.HasDeclaredPart && MayBeStoredInto(declared) ? annotated.WithoutDeclared() : annotated;
    }

    // A value can be stored into a generic type unless all its type parameters are `out`. A store into a tuple counts as a write to its
    // variable.
    private static bool MayBeStoredInto(ITypeSymbol type)
    {
        if (type.IsTupleType || type.Is("System.Linq", "IOrderedEnumerable`1") || type.Is("System.Threading.Tasks", "Task`1"))
            return false;

        static bool IsCovariant(ITypeSymbol part) => part is ITypeParameterSymbol { Variance: VarianceKind.Out };
        return type is IArrayTypeSymbol || !type.OriginalDefinition.Parts().All(IsCovariant);
    }

    private static bool HaveSameDefinition(ITypeSymbol one, ITypeSymbol other) =>
        SymbolEqualityComparer.Default.Equals(one.OriginalDefinition, other.OriginalDefinition);

    private static bool IsArrayOrSpan(ITypeSymbol type) =>
        type is IArrayTypeSymbol || type.Is("System", "Span`1") || type.Is("System", "ReadOnlySpan`1");
}

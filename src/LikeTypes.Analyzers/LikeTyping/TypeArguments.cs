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
        if (receiver is not null && owner is not null)
            arguments.SetAll(owner, Upcast(compilation, receiver, annotated, owner));
        return arguments;
    }

    /// <summary>The annotations of a value's parts when it is seen as a supertype.</summary>
    public static AnnotatedType Upcast(CompilationModel compilation, ITypeSymbol type, AnnotatedType annotated, ITypeSymbol supertype)
    {
        if (annotated.Parts.IsEmpty)
            return AnnotatedType.None;

        // Arrays, spans and their interfaces all have the element as their only part.
        static bool IsBuffer(ITypeSymbol type) =>
            type is IArrayTypeSymbol || type.Is("System", "Span`1") || type.Is("System", "ReadOnlySpan`1");
        if (
            SymbolEqualityComparer.Default.Equals(type.OriginalDefinition, supertype.OriginalDefinition)
            || (IsBuffer(type) && supertype.Parts().Length == 1)
        )
            return AnnotatedType.Containing(annotated.Parts);
        if (supertype.IsNullable())
            return AnnotatedType.Containing([Upcast(compilation, type, annotated, supertype.WithoutNullable())]);

        var matches = type
            .OriginalDefinition.SelfAndSupertypes()
            .Where(super => SymbolEqualityComparer.Default.Equals(super.OriginalDefinition, supertype.OriginalDefinition))
            .ToList();
        if (matches is not [var match])
            return AnnotatedType.None;

        var arguments = new TypeArguments(compilation);
        arguments.SetAll(type, annotated);
        return arguments.Apply(match, annotation: null);
    }

    /// <summary>What is known of the value of a member, a parameter or a method's result.</summary>
    public AnnotatedType Of(ISymbol symbol) =>
        symbol.OriginalDefinition.ValueType() is { } declared
            ? Apply(declared, declared.ContainsDynamic() ? compilation.Annotations.Of(symbol) : null)
            : AnnotatedType.None;

    /// <summary>Lets an argument decide the type parameters of a method that occur in <paramref name="declared"/>.</summary>
    public void Infer(ITypeSymbol declared, ITypeSymbol? actual, AnnotatedType annotated)
    {
        if (declared is ITypeParameterSymbol { TypeParameterKind: TypeParameterKind.Method })
        {
            _byParameter[declared] = _byParameter.TryGetValue(declared, out var earlier)
                ? AnnotatedType.Join(compilation.Conversions, earlier, annotated)
                : annotated;
            return;
        }

        var seen = (annotated.Type ?? actual) is { } type ? Upcast(compilation, type, annotated, declared) : AnnotatedType.None;
        var (parts, variances) = (declared.Parts(), declared.OriginalDefinition.Parts());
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

    // Only a type whose parameters are all `out` promises that nothing goes in; a tuple is guarded by its variable.
    private static bool MayBeStoredInto(ITypeSymbol type) =>
        !type.IsTupleType
        && !type.Is("System.Linq", "IOrderedEnumerable`1")
        && !type.Is("System.Threading.Tasks", "Task`1")
        && (
            type is IArrayTypeSymbol
            || type.OriginalDefinition.Parts().Any(part => part is not ITypeParameterSymbol { Variance: VarianceKind.Out })
        );
}

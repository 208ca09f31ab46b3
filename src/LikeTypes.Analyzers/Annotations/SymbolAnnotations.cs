using System.Collections.Concurrent;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Annotations;

/// <summary>
/// Answers which annotation a declaration has, in source or in a referenced assembly. For a method, that is the
/// annotation of its result. One instance serves one compilation, on any thread.
/// </summary>
internal sealed class SymbolAnnotations
{
    // Broken code can make inheritance circular.
    private const int MaxInheritanceDepth = 64;

    private readonly ConcurrentDictionary<ISymbol, Annotation?> _effective = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<ISymbol, Annotation?> _defaults = new(SymbolEqualityComparer.Default);

    /// <summary>What is written on the declaration, else what it inherits, else the nearest default.</summary>
    public Annotation? Of(ISymbol symbol)
    {
        symbol = Definition(symbol);
        if (_effective.TryGetValue(symbol, out var known))
            return known;
        return _effective[symbol] = Declared(symbol)
            ?? DefaultIn(symbol is IMethodSymbol or IPropertySymbol ? symbol : symbol.ContainingSymbol);
    }

    /// <summary>The annotation that a scope gives to every <see langword="dynamic"/> without one of its own.</summary>
    public Annotation? DefaultIn(ISymbol? scope)
    {
        if (scope is null)
            return null;
        if (_defaults.TryGetValue(scope, out var known))
            return known;
        return _defaults[scope] = OwnOrInherited(scope, WrittenDefault, depth: 0) ?? DefaultIn(Enclosing(scope));
    }

    /// <summary>What is written on the declaration or inherited by it, without defaults.</summary>
    public static Annotation? Declared(ISymbol symbol) => OwnOrInherited(Definition(symbol), Written, depth: 0);

    /// <summary>The attributes that annotate the symbol's value, wherever C# lets them stand.</summary>
    public static IEnumerable<AnnotationAttribute> AttributesOf(ISymbol symbol) =>
        AnnotationAttribute
            .In(symbol is IMethodSymbol method ? method.GetReturnTypeAttributes() : symbol.GetAttributes())
            .Where(attribute => attribute.Locals.IsEmpty);

    private static Annotation? OwnOrInherited(ISymbol symbol, Func<ISymbol, Annotation?> written, int depth) =>
        written(symbol)
        ?? (
            depth < MaxInheritanceDepth
                ? Annotation.Agreed(Inheritance.Ancestors(symbol).Select(ancestor => OwnOrInherited(ancestor, written, depth + 1)))
                : null
        );

    private static Annotation? Written(ISymbol symbol) =>
        symbol switch
        {
            ILocalSymbol => Named(symbol),
            IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.AnonymousFunction or MethodKind.LocalFunction } } =>
                OnValue(symbol) ?? Named(symbol),
            IPropertySymbol property => OnValue(property) ?? Annotation.Agreed(Counterparts(property).Select(OnValue)),
            _ => OnValue(symbol),
        };

    private static Annotation? OnValue(ISymbol symbol) => Annotation.Agreed(AttributesOf(symbol).Select(attribute => attribute.Annotation));

    private static Annotation? WrittenDefault(ISymbol scope) =>
        Annotation.Agreed(
            AnnotationAttribute
                .In(scope.GetAttributes())
                .Where(attribute => attribute.Locals.IsEmpty && attribute.Annotation.CanBeDefault)
                .Select(attribute => attribute.Annotation)
        );

    /// <summary>The annotation that the nearest enclosing method gives to a local by its name.</summary>
    private static Annotation? Named(ISymbol local)
    {
        for (var scope = local.ContainingSymbol; scope is not (null or ITypeSymbol); scope = Enclosing(scope))
        {
            var naming = AnnotationAttribute.In(scope.GetAttributes()).Where(attribute => attribute.Locals.Contains(local.Name));
            if (Annotation.Agreed(naming.Select(attribute => attribute.Annotation)) is { } annotation)
                return annotation;
        }

        return null;
    }

    /// <summary>Other declarations whose attributes speak for a property.</summary>
    private static IEnumerable<ISymbol> Counterparts(IPropertySymbol property)
    {
        if (property.GetMethod is { } getter)
            yield return getter;
        if (property.SetMethod is { Parameters: [.., var value] })
            yield return value;
        foreach (var field in property.ContainingType.GetMembers($"<{property.Name}>k__BackingField"))
            yield return field;

        // A positional record's attribute lands on its parameter. Metadata shows such a record only by its Deconstruct.
        foreach (
            var deconstruct in property
                .ContainingType.GetMembers(WellKnownMemberNames.DeconstructMethodName)
                .Where(method => property.ContainingType.IsRecord || IsSynthesized(method))
        )
        {
            var names = deconstruct.Parameters().Select(parameter => parameter.Name).ToList();
            var primary = property.ContainingType.InstanceConstructors.FirstOrDefault(constructor =>
                constructor.Parameters.Select(parameter => parameter.Name).SequenceEqual(names)
            );
            if (primary is not null && names.IndexOf(property.Name) is >= 0 and var index)
                yield return primary.Parameters[index];
        }
    }

    private static bool IsSynthesized(ISymbol member) =>
        member.IsImplicitlyDeclared
        || member.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "CompilerGeneratedAttribute");

    private static ISymbol? Enclosing(ISymbol scope) =>
        scope switch
        {
            IMethodSymbol { AssociatedSymbol: { } owner } => owner,
            IFieldSymbol { AssociatedSymbol: { } owner } => owner,
            INamedTypeSymbol { ContainingType: null } => scope.ContainingAssembly,
            IAssemblySymbol => null,
            _ => scope.ContainingSymbol,
        };

    /// <summary>The symbol that carries the attributes: accessors, backing fields and a record's Deconstruct answer with their property.</summary>
    private static ISymbol Definition(ISymbol symbol) =>
        symbol.OriginalDefinition switch
        {
            IParameterSymbol { ContainingSymbol: IMethodSymbol { AssociatedSymbol: { } owner } } parameter => owner
                .Parameters()
                .ElementAtOrDefault(parameter.Ordinal)
                ?? owner,
            IParameterSymbol { ContainingSymbol: IMethodSymbol { Name: WellKnownMemberNames.DeconstructMethodName } method } parameter
                when IsSynthesized(method) => method.ContainingType.GetMembers(parameter.Name).FirstOrDefault() ?? parameter,
            IMethodSymbol { MethodKind: MethodKind.PropertyGet, AssociatedSymbol: { } property } => property,
            IFieldSymbol { AssociatedSymbol: { } owner } => owner,
            IMethodSymbol { ReducedFrom: { } extension } => extension,
            var definition => definition,
        };
}

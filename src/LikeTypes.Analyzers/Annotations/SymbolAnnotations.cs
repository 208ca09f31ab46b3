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

        // A method or a property is a scope itself, and its default covers its own result.
        var scope = symbol is IMethodSymbol or IPropertySymbol ? symbol : symbol.ContainingSymbol;
        return _effective[symbol] = Declared(symbol) ?? DefaultIn(scope);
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
    public static IEnumerable<AnnotationAttribute> AttributesOf(ISymbol symbol)
    {
        var attributes = symbol is IMethodSymbol method ? method.GetReturnTypeAttributes() : symbol.GetAttributes();
        return attributes.IsEmpty ? [] : AnnotationAttribute.In(attributes).Where(attribute => attribute.Locals.IsEmpty);
    }

    private static Annotation? OwnOrInherited(ISymbol symbol, Func<ISymbol, Annotation?> written, int depth)
    {
        var own = written(symbol);
        if (own is not null || depth == MaxInheritanceDepth)
            return own;
        return Annotation.Agreed(Inheritance.Ancestors(symbol).Select(ancestor => OwnOrInherited(ancestor, written, depth + 1)));
    }

    private static Annotation? Written(ISymbol symbol) =>
        symbol switch
        {
            ILocalSymbol => ByName(symbol),
            IParameterSymbol when IsNestedFunction(symbol.ContainingSymbol) => OnValue(symbol) ?? ByName(symbol),
            IPropertySymbol property => OnValue(property) ?? Annotation.Agreed(Counterparts(property).Select(OnValue)),
            _ => OnValue(symbol),
        };

    private static bool IsNestedFunction(ISymbol symbol) =>
        symbol is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction or MethodKind.LocalFunction };

    private static Annotation? OnValue(ISymbol symbol) => Annotation.Agreed(AttributesOf(symbol).Select(attribute => attribute.Annotation));

    private static Annotation? WrittenDefault(ISymbol scope)
    {
        var onScope = AnnotationAttribute.In(scope.GetAttributes()).Where(attribute => attribute.Locals.IsEmpty);
        return Annotation.Agreed(onScope.Select(attribute => attribute.Annotation).Where(annotation => annotation.CanBeDefault));
    }

    /// <summary>The annotation that the nearest enclosing method gives to a local by its name, as in <c>[Var("total")]</c>.</summary>
    private static Annotation? ByName(ISymbol local)
    {
        for (var scope = local.ContainingSymbol; scope is not (null or ITypeSymbol); scope = Enclosing(scope))
        {
            var attributes = scope.GetAttributes();
            if (attributes.IsEmpty)
                continue;

            var naming = AnnotationAttribute.In(attributes).Where(attribute => attribute.Locals.Contains(local.Name));
            if (Annotation.Agreed(naming.Select(attribute => attribute.Annotation)) is { } annotation)
                return annotation;
        }

        return null;
    }

    /// <summary>The other declarations on which a property's annotation may be written.</summary>
    private static IEnumerable<ISymbol> Counterparts(IPropertySymbol property)
    {
        if (property.GetMethod is { } getter)
            yield return getter;
        if (property.SetMethod is { Parameters: [.., var value] })
            yield return value;
        foreach (var field in property.ContainingType.GetMembers($"<{property.Name}>k__BackingField"))
            yield return field;
        foreach (var parameter in PositionalParameters(property))
            yield return parameter;
    }

    /// <summary>
    /// In <c>record Row([Var] dynamic Id)</c> the attribute lands on the constructor's parameter. Metadata does not mark that constructor,
    /// but the Deconstruct method that the compiler adds has the same parameters.
    /// </summary>
    private static IEnumerable<IParameterSymbol> PositionalParameters(IPropertySymbol property)
    {
        static IEnumerable<string> ParameterNames(ISymbol method) => method.Parameters().Select(parameter => parameter.Name);

        var type = property.ContainingType;
        foreach (var deconstruct in type.GetMembers(WellKnownMemberNames.DeconstructMethodName))
        {
            if (!type.IsRecord && !IsSynthesized(deconstruct))
                continue;

            var primary = type.InstanceConstructors.FirstOrDefault(other =>
                ParameterNames(other).SequenceEqual(ParameterNames(deconstruct))
            );
            if (primary?.Parameters.FirstOrDefault(parameter => parameter.Name == property.Name) is { } positional)
                yield return positional;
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

    /// <summary>The symbol that carries the attributes. For a getter or a backing field, that is the property.</summary>
    private static ISymbol Definition(ISymbol symbol) =>
        symbol.OriginalDefinition switch
        {
            IParameterSymbol parameter => DefinitionOfParameter(parameter),
            IMethodSymbol { MethodKind: MethodKind.PropertyGet, AssociatedSymbol: { } property } => property,
            IFieldSymbol { AssociatedSymbol: { } owner } => owner,
            IMethodSymbol { ReducedFrom: { } extension } => extension,
            var definition => definition,
        };

    private static ISymbol DefinitionOfParameter(IParameterSymbol parameter)
    {
        if (parameter.ContainingSymbol is not IMethodSymbol method)
            return parameter;

        // An accessor has its indexer's parameters, and then `value`, which stands for the property or the event itself.
        if (method.AssociatedSymbol is { } owner)
            return owner.Parameters().ElementAtOrDefault(parameter.Ordinal) ?? owner;

        // A record's Deconstruct gives out its properties.
        if (method.Name == WellKnownMemberNames.DeconstructMethodName && IsSynthesized(method))
            return method.ContainingType.GetMembers(parameter.Name).FirstOrDefault() ?? parameter;
        return parameter;
    }
}

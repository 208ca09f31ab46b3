using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>
/// Guards cases against code that the generator does not see: what other generators add to partial types, and other
/// versions of dependencies. A case that such code could outdo checks, once, that there is none.
/// </summary>
internal sealed class UnseenCode(TypeHandles handles, Declarations declarations, DependencyTests dependencies)
{
    public static readonly Fragment Never = Fragment.False;

    /// <summary>The tests that no unseen member hides the chosen one or, unless it is a perfect match, overloads it.</summary>
    /// <param name="receiver">The run-time type.</param>
    /// <param name="name">The member's name.</param>
    /// <param name="declaringType">Where the chosen member is declared; null if none was found.</param>
    /// <param name="isPerfect">Whether no overload could be better.</param>
    public IEnumerable<Fragment> Members(ITypeSymbol receiver, string name, ITypeSymbol? declaringType, bool isPerfect)
    {
        var nearer = (receiver.TypeKind == TypeKind.Interface ? receiver.SelfAndSupertypes() : receiver.SelfAndBaseTypes())
            .TakeWhile(type => !SymbolEqualityComparer.Default.Equals(type, declaringType))
            .ToList();
        var rivals = isPerfect || declaringType is null ? nearer : [.. nearer, declaringType];
        return rivals
            .Where(IsPartial)
            .Select(type => HasOnlySeenMembers(type, name))
            .Concat(nearer.SelectMany(type => dependencies.Members(type, name, canBeOutdone: true)))
            .Concat(declaringType is null ? [] : dependencies.Members(declaringType, name, canBeOutdone: !isPerfect));
    }

    /// <summary>The tests that nothing unseen changes what these types convert to and from.</summary>
    public IEnumerable<Fragment> Conversions(IEnumerable<ITypeSymbol?> types)
    {
        List<ITypeSymbol> plain =
        [
            .. types.OfType<ITypeSymbol>().Select(type => ((type as IArrayTypeSymbol)?.ElementType ?? type).WithoutNullable()),
        ];
        return plain
            .SelectMany(type => type.SelfAndSupertypes())
            .Where(IsPartial)
            .Select(HasOnlySeenConversions)
            .Concat(dependencies.Conversions(plain))
            .Distinct();
    }

    private static bool IsPartial(ITypeSymbol type) =>
        type.DeclaringSyntaxReferences.Any(reference =>
            reference.GetSyntax() is TypeDeclarationSyntax declaration && declaration.Modifiers.Any(SyntaxKind.PartialKeyword)
        );

    private Fragment HasOnlySeenMembers(ITypeSymbol type, string name)
    {
        var seen = type.GetMembers(name)
            .Count(member => member is not IMethodSymbol { IsPartialDefinition: true, PartialImplementationPart: null });
        return handles.Of(type) is { } handle ? Test(type, $"HasOnly({handle}, {seen}, {Literals.Of(name)})") : Never;
    }

    private Fragment HasOnlySeenConversions(ITypeSymbol type)
    {
        var baseType = type.BaseType is null ? Fragment.Null : handles.Of(type.BaseType);
        var interfaces = type.AllInterfaces.Length - (type.BaseType?.AllInterfaces.Length ?? 0);
        return handles.Of(type) is { } handle && baseType is not null
            ? Test(
                type,
                $"ConvertsOnly({handle}, {baseType}, ownInterfaces: {interfaces}, operators: {type.ConversionOperators().Count()})"
            )
            : Never;
    }

    private Fragment Test(ITypeSymbol type, Fragment call) =>
        declarations.Once("AsSeen_" + TypeNames.Hint(type), "bool", $"PartialTypes.{call}");
}

using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Reachability.Search;

/// <summary>
/// Searches for code that stores an object without naming the place: through a cast such as <c>((List&lt;object&gt;)items).Add(x)</c>,
/// through a serializer, or by reflection. With the binder on, a type that is missed only costs speed, and none of this is read.
/// </summary>
internal static class IndirectStores
{
    private static readonly string[] ObjectNames = ["object", nameof(Object)];
    private static readonly string[] ReflectionMethods = ["GetMethod", "GetProperty", "GetField", "ToObject"];
    private static readonly string[] PartsOfSerializerMethods = ["Deserialize", "Populate"];

    /// <param name="declared">The project's types.</param>
    /// <param name="aliases">The names of its <c>using</c> aliases, each of which may stand for a container.</param>
    public static IEnumerable<WordQuery> Queries(ImmutableArray<INamedTypeSymbol> declared, IEnumerable<string> aliases)
    {
        var delegates = declared.Where(type => type.TypeKind == TypeKind.Delegate && type.HoldsObjects()).Select(type => type.Name);
        var containerParts = ObjectNames
            .Concat(declared.SelectMany(TypeParametersIn))
            .Concat(delegates)
            .Concat(aliases)
            .Distinct()
            .ToList();
        foreach (var name in containerParts)
            yield return new(name, IsInCast);

        // Any `Get<Settings>("key")` of another assembly may fill the members of its result.
        foreach (var name in containerParts.Concat(declared.Select(type => type.Name)).Distinct())
            yield return new(name, IsTypeArgumentOfMember);

        foreach (var name in ReflectionMethods)
            yield return new(name);
        foreach (var part in PartsOfSerializerMethods)
            yield return new(part) { MatchesPart = true };
    }

    /// <summary>Whether all objects of a type share one set of contents, as those of a subclass of <c>List&lt;object&gt;</c> do.</summary>
    public static bool IsContainerByInheritance(ITypeSymbol type) =>
        !type.HoldsObjects()
        && type.SelfAndSupertypes().Any(super => super.SpecialType != SpecialType.System_Object && super.HoldsObjects());

    private static IEnumerable<string> TypeParametersIn(INamedTypeSymbol type) =>
        type.GetMembers()
            .OfType<IMethodSymbol>()
            .SelectMany(method => method.TypeParameters)
            .Concat(type.TypeParameters)
            .Select(parameter => parameter.Name);

    private static bool IsInCast(SyntaxToken name)
    {
        var type = WholeTypeOf(name);
        return type.Parent switch
        {
            CastExpressionSyntax cast => cast.Type == type,
            BinaryExpressionSyntax test => test.IsKind(SyntaxKind.AsExpression) && test.Right == type,
            ForEachStatementSyntax loop => loop.Type == type,
            DeclarationPatternSyntax or RecursivePatternSyntax or FromClauseSyntax => true,
            _ => false,
        };
    }

    // As in `Get<Settings>()` or `Cache<object>.Value`.
    private static bool IsTypeArgumentOfMember(SyntaxToken name) =>
        name.Parent!.FirstAncestorOrSelf<TypeArgumentListSyntax>() is not null
        && WholeTypeOf(name).Parent is InvocationExpressionSyntax or MemberAccessExpressionSyntax or MemberBindingExpressionSyntax;

    /// <summary>The <c>List&lt;object&gt;[]</c> around an <c>object</c>.</summary>
    private static SyntaxNode WholeTypeOf(SyntaxToken name)
    {
        var type = name.Parent!;
        while (type.Parent is TypeSyntax or TypeArgumentListSyntax or TupleElementSyntax)
            type = type.Parent;
        return type;
    }
}

using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Symbols;

/// <summary>Small questions about members, parameters and locals.</summary>
internal static class MemberFacts
{
    /// <summary>The type of the value that a symbol holds or returns.</summary>
    public static ITypeSymbol? ValueType(this ISymbol symbol) =>
        symbol.Kind switch
        {
            SymbolKind.Parameter => ((IParameterSymbol)symbol).Type,
            SymbolKind.Local => ((ILocalSymbol)symbol).Type,
            SymbolKind.Field => ((IFieldSymbol)symbol).Type,
            SymbolKind.Property => ((IPropertySymbol)symbol).Type,
            SymbolKind.Event => ((IEventSymbol)symbol).Type,
            SymbolKind.Method => ((IMethodSymbol)symbol).ReturnType,
            _ => null,
        };

    public static bool IsInAssemblyOf(this ISymbol? symbol, Compilation compilation) =>
        SymbolEqualityComparer.Default.Equals(symbol?.ContainingAssembly, compilation.Assembly);

    /// <summary>The parameters of a method or an indexer. Roslyn builds the array on each call, so keep it out of loops.</summary>
    public static ImmutableArray<IParameterSymbol> Parameters(this ISymbol symbol) =>
        symbol switch
        {
            IMethodSymbol method => method.Parameters,
            IPropertySymbol property => property.Parameters,
            _ => [],
        };

    public static bool CanBeOverridden(this ISymbol member) =>
        (member.IsVirtual || member.IsAbstract || member.IsOverride) && !member.IsSealed && !member.ContainingType.IsSealed;

    /// <summary>Whether it is a constructor whose parameters the whole type can see.</summary>
    public static bool IsPrimaryConstructor(this ISymbol? member) =>
        member is IMethodSymbol { MethodKind: MethodKind.Constructor, DeclaringSyntaxReferences: [var reference] }
        && reference.GetSyntax() is TypeDeclarationSyntax;

    /// <summary>
    /// Whether a generic method still has its own type parameters as type arguments, because an unknown argument decides them.
    /// </summary>
    public static bool HasOpenTypeArguments(this IMethodSymbol method)
    {
        foreach (var argument in method.TypeArguments)
        {
            var declaringMethod = (argument as ITypeParameterSymbol)?.DeclaringMethod;
            if (SymbolEqualityComparer.Default.Equals(declaringMethod?.OriginalDefinition, method.OriginalDefinition))
                return true;
        }

        return false;
    }

    /// <summary>The property's own accessor, or else the one that it inherits: an override may declare only one of the two.</summary>
    public static IMethodSymbol? InheritedAccessor(this IPropertySymbol property, bool isSetter)
    {
        var own = isSetter ? property.SetMethod : property.GetMethod;
        return own ?? property.OverriddenProperty?.InheritedAccessor(isSetter);
    }

    /// <summary>
    /// Whether a set-only override says <c>dynamic</c> where its inherited getter says <c>object</c>, or the reverse. The
    /// compiler then checks a read with the one type, and gives the runtime binder the other.
    /// </summary>
    public static bool IsReadAsAnotherType(this IPropertySymbol property)
    {
        if (property.GetMethod is not null)
            return false;

        var getter = property.InheritedAccessor(isSetter: false);
        return getter is not null && getter.ReturnType.IsDynamic() != property.Type.IsDynamic();
    }
}

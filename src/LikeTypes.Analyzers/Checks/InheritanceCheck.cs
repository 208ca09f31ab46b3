using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Diagnostics;

namespace LikeTypes.Analyzers.Checks;

/// <summary>
/// LIKE201: one member implements or overrides several declarations whose annotations disagree, and has no attribute of its
/// own on which <see cref="AnnotationCheck"/> could report that.
/// </summary>
internal static class InheritanceCheck
{
    public static void Run(SymbolAnalysisContext context)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        if (type.Interfaces.IsEmpty)
            return;

        var byImplementation = type
            .Interfaces.SelectMany(contract => contract.AllInterfaces.Add(contract))
            .SelectMany(contract => contract.GetMembers())
            .Where(TakesOrGivesDynamic)
            .GroupBy(type.FindImplementationForInterfaceMember, SymbolEqualityComparer.Default);
        foreach (var interfaceMembers in byImplementation)
        {
            if (interfaceMembers.Key is { } implementation)
                Check(context, implementation, interfaceMembers);
        }
    }

    private static void Check(SymbolAnalysisContext context, ISymbol implementation, IEnumerable<ISymbol> interfaceMembers)
    {
        var isDeclaredHere = SymbolEqualityComparer.Default.Equals(implementation.ContainingType, context.Symbol);
        var baseClassMember = isDeclaredHere ? implementation.Overridden() : implementation;
        var declarations = interfaceMembers.Append(baseClassMember).OfType<ISymbol>().Select(Values).ToList();
        var values = Values(implementation);
        for (var position = 0; position < values.Length; position++)
        {
            if (isDeclaredHere && SymbolAnnotations.AttributesOf(values[position]).Any())
                continue;
            if (Disagreement(declarations.Select(declaration => declaration[position])) is not { } message)
                continue;

            var reported = isDeclaredHere ? values[position] : context.Symbol;
            context.ReportDiagnostic(Diagnostic.Create(Descriptors.InvalidAnnotation, reported.Locations[0], message));
        }
    }

    // An accessor is checked with its property or event.
    private static bool TakesOrGivesDynamic(ISymbol member) =>
        member is not IMethodSymbol { AssociatedSymbol: not null } && Values(member).Any(value => value.ValueType().ContainsDynamic());

    /// <summary>The member, which stands for its result, and its parameters.</summary>
    private static ImmutableArray<ISymbol> Values(ISymbol member) => [member, .. member.Parameters()];

    /// <summary>The message about the first two values that have different annotations, if there are two.</summary>
    private static string? Disagreement(IEnumerable<ISymbol> values)
    {
        Annotation? first = null;
        string? firstText = null;
        foreach (var value in values)
        {
            if (SymbolAnnotations.Declared(value) is not { Kind: not AnnotationKind.Invalid } annotation)
                continue;

            var text = $"{Display.Of(annotation)} of '{Display.Member(value)}'";
            first ??= annotation;
            firstText ??= text;
            if (annotation != first)
                return $"{firstText} contradicts {text}, and one member serves as both; implement one of them explicitly";
        }

        return null;
    }
}

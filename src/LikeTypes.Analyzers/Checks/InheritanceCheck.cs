using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Diagnostics;

namespace LikeTypes.Analyzers.Checks;

/// <summary>LIKE201: a type that joins declarations whose annotations disagree, with no attribute of its own to blame.</summary>
internal static class InheritanceCheck
{
    public static void Run(SymbolAnalysisContext context)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        var implementations = type
            .Interfaces.SelectMany(contract => contract.AllInterfaces.Add(contract))
            .SelectMany(contract => contract.GetMembers())
            .Where(member =>
                member is not IMethodSymbol { AssociatedSymbol: not null }
                && Values(member).Any(value => value.ValueType().ContainsDynamic())
            )
            .GroupBy(type.FindImplementationForInterfaceMember, SymbolEqualityComparer.Default);
        foreach (var contracts in implementations)
        {
            if (contracts.Key is not { } implementation)
                continue;

            var isOwn = SymbolEqualityComparer.Default.Equals(implementation.ContainingType, type);
            var declarations = contracts
                .Append(isOwn ? implementation.Overridden() : implementation)
                .OfType<ISymbol>()
                .Select(Values)
                .ToList();
            foreach (var (value, position) in Values(implementation).Select((value, position) => (value, position)))
            {
                if (
                    !(isOwn && SymbolAnnotations.AttributesOf(value).Any())
                    && Disagreement([.. declarations.Select(values => values[position])]) is { } message
                )
                    context.ReportDiagnostic(
                        Diagnostic.Create(Descriptors.InvalidAnnotation, (isOwn ? value : type).Locations[0], message)
                    );
            }
        }
    }

    /// <summary>The member, which stands for its result, and its parameters.</summary>
    private static ImmutableArray<ISymbol> Values(ISymbol member) => [member, .. member.Parameters()];

    private static string? Disagreement(List<ISymbol> values)
    {
        var annotated = values
            .Select(value => (Value: value, Annotation: SymbolAnnotations.Declared(value)!))
            .Where(entry => entry.Annotation is { Kind: not AnnotationKind.Invalid })
            .GroupBy(entry => entry.Annotation, entry => entry.Value)
            .Select(same => $"{Display.Of(same.Key)} of '{Display.Member(same.First())}'")
            .ToList();
        return annotated is [var one, var other, ..]
            ? $"{one} contradicts {other}, and one member serves as both; implement one of them explicitly"
            : null;
    }
}

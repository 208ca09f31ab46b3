using LikeTypes.Analyzers.Checks;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.Analyzers.Views;
using Microsoft.CodeAnalysis.Completion;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Tags;

namespace LikeTypes.CodeFixes.Hints;

/// <summary>Makes the entries of the completion list for one value.</summary>
internal static class CompletionItems
{
    /// <summary>The key under which an item carries the text of its tooltip.</summary>
    public const string Description = nameof(Description);

    public static IEnumerable<CompletionItem> For(ValueHint hint) => Stored(hint).Concat(Declared(hint));

    private static IEnumerable<CompletionItem> Stored(ValueHint hint) =>
        hint
            .StoredMembers.Where(stored => SyntaxFacts.IsValidIdentifier(stored.Key))
            .Select(stored => Item(stored.Key, WellKnownTags.Property, owners: null, $"A member that this {stored.Value} has been given"));

    private static IEnumerable<CompletionItem> Declared(ValueHint hint)
    {
        var lookup = hint.Body.Binder.Lookup;
        var types = hint.Types().Select(type => type.WithoutNullable()).ToList();
        if (hint.Annotated.IsInferred)
            types = [.. types.Select(type => lookup.BindsAs(type) ?? type)];

        var members = types.SelectMany(type => lookup.InstanceMembers(type).Where(CanRun), (type, member) => (Owner: type, Member: member));
        foreach (var sameName in members.GroupBy(found => found.Member.Name))
        {
            var owners = sameName.Select(found => found.Owner).Distinct<ITypeSymbol>(SymbolEqualityComparer.Default).ToList();
            var isOnEveryType = owners.Count == types.Count;

            // Under [Var] a member must suit every type.
            if ((hint.Annotated.Dynamism == Dynamism.Var && !isOnEveryType) || hint.StoredMembers.ContainsKey(sameName.Key))
                continue;

            var overloads = sameName.Select(found => found.Member).ToList();
            var onlyOn = isOnEveryType ? null : string.Join(", ", owners.Select(Display.Of));
            yield return Item(sameName.Key, TagOf(overloads[0]), onlyOn, Describe(overloads));
        }
    }

    // The runtime binder cannot box a ref struct or a reference.
    private static bool CanRun(ISymbol member) =>
        !member.ValueType()!.IsRefLikeType
        && member is not (IMethodSymbol { RefKind: not RefKind.None } or IPropertySymbol { RefKind: not RefKind.None });

    private static string TagOf(ISymbol member) =>
        member.Kind switch
        {
            SymbolKind.Method => WellKnownTags.Method,
            SymbolKind.Field => WellKnownTags.Field,
            SymbolKind.Event => WellKnownTags.Event,
            _ => WellKnownTags.Property,
        };

    /// <summary>As in "void Point.Move(int by) (+ 1 overload)", with the member's summary on the next line.</summary>
    private static string Describe(List<ISymbol> members)
    {
        var first = members[0];
        var text = $"{Display.Of(first.ValueType())} {Display.Of(first.ContainingType)}.{Display.Of(first)}";

        var inSameType = members.Where(member => SymbolEqualityComparer.Default.Equals(member.ContainingType, first.ContainingType));
        var otherOverloads = inSameType.Count(member => !member.IsOverride) - 1;
        if (otherOverloads > 0)
            text += $" (+ {Display.Count(otherOverloads, "overload")})";

        var summary = CopiedDocumentation.SummaryOf(first);
        return summary.Length > 0 ? $"{text}\n{summary}" : text;
    }

    private static CompletionItem Item(string name, string tag, string? owners, string description) =>
        CompletionItem.Create(
            SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : TypeNames.Identifier(name),
            filterText: name,
            sortText: name,
            properties: ImmutableDictionary<string, string>.Empty.Add(Description, description),
            tags: [tag, WellKnownTags.Public],
            inlineDescription: owners
        );
}

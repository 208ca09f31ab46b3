using System.Composition;
using LikeTypes.Analyzers.Checks;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.Analyzers.Views;
using LikeTypes.CodeFixes.Editing;
using Microsoft.CodeAnalysis.Completion;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Options;
using Microsoft.CodeAnalysis.Tags;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.CodeFixes.Hints;

/// <summary>Lists the members of a like-typed or inferred dynamic value after a dot.</summary>
[ExportCompletionProvider(nameof(MemberCompletion), LanguageNames.CSharp)]
[Shared]
public sealed class MemberCompletion : CompletionProvider
{
    private const string Description = nameof(Description);

    // What may be missing after a member that is still being typed.
    private static readonly string[] Endings = ["", ";", ");", "));", ") { }", "];"];

    public override bool ShouldTriggerCompletion(SourceText text, int caretPosition, CompletionTrigger trigger, OptionSet options) =>
        trigger.Kind == CompletionTriggerKind.Insertion
        && NameAround(text, caretPosition) is { Start: > 0 } name
        && text[name.Start - 1] == '.'
        && name.Length <= 1;

    public override Task<CompletionDescription?> GetDescriptionAsync(
        Document document,
        CompletionItem item,
        CancellationToken cancellationToken
    ) => Task.FromResult(item.Properties.TryGetValue(Description, out var text) ? CompletionDescription.FromText(text) : null);

    public override async Task ProvideCompletionsAsync(CompletionContext context)
    {
        var cancellationToken = context.CancellationToken;
        var text = await context.Document.GetTextAsync(cancellationToken).ConfigureAwait(false);
        if (
            NameAround(text, context.Position) is not { Start: > 0 } name
            || text[name.Start - 1] != '.'
            || await context.Document.GetSemanticModelAsync(cancellationToken).ConfigureAwait(false) is not { } model
            || model.SyntaxTree.GetRoot(cancellationToken).FindToken(name.Start - 1)
                is not { RawKind: (int)SyntaxKind.DotToken, Parent: { } typed } dot
            || dot.Span.End != name.Start
            || (
                ReceiverOf(typed) is { } written
                && model.GetTypeInfo(written, cancellationToken).Type is { TypeKind: not (TypeKind.Dynamic or TypeKind.Error) }
            )
        )
        {
            return;
        }

        var tree = Repaired(model.SyntaxTree, text, name);
        if (
            ReceiverOf(tree.GetRoot(cancellationToken).FindToken(name.Start - 1).Parent) is { } receiver
            && ValueHint.Of(
                receiver.WithoutParentheses(),
                model.Compilation.ReplaceSyntaxTree(model.SyntaxTree, tree).GetSemanticModel(tree),
                cancellationToken
            )
                is { } hint
        )
        {
            context.AddItems(Items(hint));
        }
    }

    private static TextSpan NameAround(SourceText text, int position)
    {
        var (start, end) = (position, position);
        while (start > 0 && (SyntaxFacts.IsIdentifierPartCharacter(text[start - 1]) || text[start - 1] == '@'))
            start--;
        while (end < text.Length && SyntaxFacts.IsIdentifierPartCharacter(text[end]))
            end++;
        return TextSpan.FromBounds(start, end);
    }

    private static ExpressionSyntax? ReceiverOf(SyntaxNode? access) =>
        access switch
        {
            MemberAccessExpressionSyntax member => member.Expression,
            MemberBindingExpressionSyntax => access
                .Ancestors()
                .OfType<ConditionalAccessExpressionSyntax>()
                .FirstOrDefault(outer => outer.WhenNotNull.SpanStart == access.SpanStart)
                ?.Expression,
            _ => null,
        };

    // Left as it is, the dot would take the next line's first word for its member.
    private static SyntaxTree Repaired(SyntaxTree tree, SourceText text, TextSpan name)
    {
        var isLast = string.IsNullOrWhiteSpace(text.ToString(TextSpan.FromBounds(name.End, text.Lines.GetLineFromPosition(name.End).End)));
        return (isLast ? Endings : Endings.Take(2))
            .Select(ending => tree.WithChangedText(text.Replace(name, "ToString()" + ending)))
            .OrderBy(repaired => repaired.GetDiagnostics().Count())
            .First();
    }

    // Under [Var] a member must suit every type.
    private static IEnumerable<CompletionItem> Items(ValueHint hint)
    {
        var types = hint
            .Types.Select(type => type.WithoutNullable())
            .Select(type => hint.Annotated.IsInferred ? hint.Body.Members.Lookup.BindsAs(type) ?? type : type)
            .ToList();
        var members = types
            .SelectMany(type => hint.Body.Members.Lookup.InstanceMembers(type).Where(CanRun).Select(member => (Type: type, Member: member)))
            .GroupBy(found => found.Member.Name)
            .Select(same =>
                (
                    Name: same.Key,
                    Owners: same.Select(found => found.Type).Distinct<ITypeSymbol>(SymbolEqualityComparer.Default).ToList(),
                    All: same.Select(found => found.Member).ToList()
                )
            )
            .Where(same =>
                (hint.Annotated.Dynamism != Dynamism.Var || same.Owners.Count == types.Count) && !hint.StoredMembers.Contains(same.Name)
            );
        var declared = members.Select(same =>
            Item(
                same.Name,
                TagOf(same.All[0]),
                same.Owners.Count < types.Count ? string.Join(", ", same.Owners.Select(Display.Of)) : null,
                Describe(same.All)
            )
        );
        return hint
            .StoredMembers.Where(SyntaxFacts.IsValidIdentifier)
            .Select(stored => Item(stored, WellKnownTags.Property, null, "A member that this ExpandoObject has been given"))
            .Concat(declared);
    }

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

    private static string Describe(List<ISymbol> members)
    {
        var first = members[0];
        var others =
            members
                .Where(member => !member.IsOverride)
                .Count(member => SymbolEqualityComparer.Default.Equals(member.ContainingType, first.ContainingType)) - 1;
        var summary = CopiedDeclarations.SummaryOf(first);
        return $"{Display.Of(first.ValueType())} {Display.Of(first.ContainingType)}.{Display.Of(first)}{(others > 0 ? $" (+ {Display.Count(others, "overload")})" : "")}{(summary.Length > 0 ? "\n" + summary : "")}";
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

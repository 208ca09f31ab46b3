using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Reachability.Search;

/// <summary>
/// The types of the objects that some bodies create or box, where nothing else of those bodies matters. It remembers the names
/// of each body's types, so an edit there needs only that body bound again, and no new plan unless its types have changed.
/// </summary>
internal sealed class SeenTypes
{
    private readonly Dictionary<SyntaxNode, List<string>> _namesByBody = [];

    private SeenTypes() { }

    /// <param name="files">The bodies of each file, with the file's model.</param>
    /// <param name="compilation">The project.</param>
    /// <param name="cancellationToken">Stops the binding.</param>
    public static List<ITypeSymbol> In(
        List<(SemanticModel Model, List<SyntaxNode> Bodies)> files,
        Compilation compilation,
        CancellationToken cancellationToken
    )
    {
        var bodies = files
            .InParallel(compilation, cancellationToken)
            .SelectMany(file => file.Bodies.Select(body => (Syntax: body, Types: TypesIn(body, file.Model, cancellationToken))))
            .ToList();

        var seen = new SeenTypes();
        foreach (var (syntax, types) in bodies)
            seen._namesByBody[syntax] = types.ConvertAll(type => type.Name);
        SourceReads.Current?.AddCondition(seen.AreTheSameAfter);
        return [.. bodies.SelectMany(body => body.Types).Select(type => type.Symbol)];
    }

    private static List<(string Name, ITypeSymbol Symbol)> TypesIn(
        SyntaxNode body,
        SemanticModel model,
        CancellationToken cancellationToken
    )
    {
        if (model.GetOperation(body, cancellationToken) is not { } root)
            return [];

        return
        [
            .. OperationFacts
                .InEvaluationOrder([root])
                .SelectMany(BodyFlow.TypesSeenIn)
                .Where(type => !IsAlwaysKnown(type, model.Compilation))
                .Distinct<ITypeSymbol>(SymbolEqualityComparer.Default)
                .Select(type => (Name: type.ToDisplayString(), Symbol: type))
                .OrderBy(type => type.Name, StringComparer.Ordinal),
        ];
    }

    private static bool IsAlwaysKnown(ITypeSymbol type, Compilation compilation)
    {
        var isOwn = type.IsInAssemblyOf(compilation);
        var isPlain = type is INamedTypeSymbol { IsGenericType: false, IsAnonymousType: false };
        return (isOwn && isPlain) || type.IsNumberOrBoolean() || type.SpecialType == SpecialType.System_String;
    }

    private static IEnumerable<SyntaxNode> BodiesOf(SyntaxNode member) =>
        BodySyntax.Of(member is GlobalStatementSyntax ? member.Parent! : member);

    private bool AreTheSameAfter(UnrelatedEdits edits, CancellationToken cancellationToken)
    {
        foreach (var file in edits.Files)
        {
            var model = edits.Compilation.GetSemanticModel(file.After);
            var before = file.Members.SelectMany(member => BodiesOf(member.Before));
            var after = file.Members.SelectMany(member => BodiesOf(member.After));
            foreach (var (oldBody, newBody) in before.Zip(after, (oldBody, newBody) => (oldBody, newBody)))
            {
                var names = TypesIn(newBody, model, cancellationToken).Select(type => type.Name);
                if (!_namesByBody.TryGetValue(oldBody, out var oldNames) || !oldNames.SequenceEqual(names))
                    return false;
            }
        }

        return true;
    }
}

using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Views;

/// <summary>
/// Finds the types that stand for the T of a view, also through generic code. It goes by names and binds next to nothing,
/// because an IDE needs the answer after every edit.
/// </summary>
internal sealed class ViewedTypes(Compilation compilation, CancellationToken cancellationToken)
{
    private static readonly ConditionalWeakTable<SyntaxTree, ConcurrentDictionary<string, List<SimpleNameSyntax>>> Mentions = new();

    private readonly HashSet<ITypeParameterSymbol> _followed = new(SymbolEqualityComparer.Default);
    private readonly Queue<ITypeSymbol> _pending = [];

    /// <summary>The definitions of the like types.</summary>
    public HashSet<INamedTypeSymbol> Definitions { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>The nearest of them that each constraint of a viewed type parameter is, or derives from.</summary>
    public HashSet<INamedTypeSymbol> Constraints { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>Adds the type arguments of each <c>name&lt;T&gt;</c> in the project, and the types given.</summary>
    public ViewedTypes Add(string name, IEnumerable<ITypeSymbol> given)
    {
        foreach (var type in given)
            _pending.Enqueue(type);
        if (compilation.SyntaxTrees.Any(tree => AnnotationSyntax.NamesNamespace(tree, cancellationToken)))
            AddArguments(name, arity: 1, ordinal: 0, method: null);

        while (_pending.Count > 0)
        {
            var type = _pending.Dequeue();
            if (type is INamedTypeSymbol named)
                Definitions.Add(named.OriginalDefinition);
            else if (type is ITypeParameterSymbol parameter && _followed.Add(parameter.OriginalDefinition))
                Follow(parameter.OriginalDefinition);
        }

        return this;
    }

    private void Follow(ITypeParameterSymbol parameter)
    {
        foreach (var constraint in parameter.ConstraintTypes)
        {
            var supertypes = constraint
                .SelfAndSupertypes()
                .OfType<INamedTypeSymbol>()
                .Where(type => type is { IsGenericType: false, IsSealed: false })
                .ToList();
            Definitions.UnionWith(supertypes);
            Constraints.UnionWith(supertypes.Where(type => !supertypes.Any(nearer => MemberLookup.Hides(nearer, type))));
        }

        if (parameter.ContainingSymbol is { Name.Length: > 0 } owner)
            AddArguments(
                owner.Name,
                parameter.DeclaringMethod?.Arity ?? parameter.DeclaringType!.Arity,
                parameter.Ordinal,
                parameter.DeclaringMethod
            );
    }

    private void AddArguments(string name, int arity, int ordinal, IMethodSymbol? method)
    {
        foreach (var tree in compilation.SyntaxTrees.Where(tree => tree.HasAnyWord([name], cancellationToken)))
        {
            var model = compilation.GetSemanticModel(tree);
            foreach (var mention in Mentions.GetValue(tree, static _ => new()).GetOrAdd(name, _ => MentionsIn(tree, name)))
            {
                var argument = mention is GenericNameSyntax generic
                    ? generic.Arity == arity
                        ? TypeOf(generic.TypeArgumentList.Arguments[ordinal], model)
                        : null
                    : method is null
                        ? null
                        : (model.GetSymbolInfo(mention, cancellationToken).Symbol as IMethodSymbol)?.TypeArguments.ElementAtOrDefault(
                            ordinal
                        );
                if (argument is { TypeKind: not TypeKind.Error })
                    _pending.Enqueue(argument);
            }
        }
    }

    // The name of an attribute is the annotation.
    private List<SimpleNameSyntax> MentionsIn(SyntaxTree tree, string name) =>
        [
            .. tree.GetRoot(cancellationToken)
                .DescendantNodes()
                .OfType<SimpleNameSyntax>()
                .Where(mention =>
                    mention.Identifier.ValueText == name
                    && (mention.Parent is NameSyntax whole ? whole : (NameSyntax)mention).Parent is not AttributeSyntax
                ),
        ];

    // Asking about the node itself would bind its whole statement.
    private ITypeSymbol? TypeOf(TypeSyntax type, SemanticModel model) =>
        type is OmittedTypeArgumentSyntax || type.IsMissing ? null
        : type.FirstAncestorOrSelf<StatementSyntax>() is not null
        && model.GetSpeculativeTypeInfo(type.SpanStart, type, SpeculativeBindingOption.BindAsTypeOrNamespace).Type
            is { TypeKind: not TypeKind.Error } quick
            ? quick
        : model.GetTypeInfo(type, cancellationToken).Type;
}

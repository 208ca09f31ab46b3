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
            AddArguments(name, arity: 1, ordinal: 0, isMethod: false);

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

    /// <summary>A view of a type parameter needs the views of its constraints, and of each type argument that it is given.</summary>
    private void Follow(ITypeParameterSymbol parameter)
    {
        foreach (var constraint in parameter.ConstraintTypes)
        {
            var named = constraint.SelfAndSupertypes().OfType<INamedTypeSymbol>();
            var supertypes = named.Where(type => type is { IsGenericType: false, IsSealed: false }).ToList();
            Definitions.UnionWith(supertypes);
            Constraints.UnionWith(supertypes.Where(type => !supertypes.Any(nearer => MemberLookup.Hides(nearer, type))));
        }

        if (parameter.ContainingSymbol is not { Name.Length: > 0 } owner)
            return;
        var arity = parameter.DeclaringMethod?.Arity ?? parameter.DeclaringType!.Arity;
        AddArguments(owner.Name, arity, parameter.Ordinal, isMethod: parameter.DeclaringMethod is not null);
    }

    /// <summary>Adds one type argument of each use of a generic name. Only a method can leave its arguments to be inferred.</summary>
    private void AddArguments(string name, int arity, int ordinal, bool isMethod)
    {
        foreach (var tree in compilation.SyntaxTrees.Where(tree => tree.HasAnyWord([name], cancellationToken)))
        {
            var model = compilation.GetSemanticModel(tree);
            var byName = Mentions.GetValue(tree, static _ => new());
            foreach (var mention in byName.GetOrAdd(name, _ => MentionsIn(tree, name)))
            {
                var argument = mention switch
                {
                    GenericNameSyntax generic when generic.Arity == arity => TypeOf(generic.TypeArgumentList.Arguments[ordinal], model),
                    IdentifierNameSyntax when isMethod => InferredArgument(mention, ordinal, model),
                    _ => null,
                };
                if (argument is { TypeKind: not TypeKind.Error })
                    _pending.Enqueue(argument);
            }
        }
    }

    private List<SimpleNameSyntax> MentionsIn(SyntaxTree tree, string name)
    {
        // [Like<T>] is the annotation, and no view.
        static bool IsAttribute(SimpleNameSyntax mention) => (mention.Parent as NameSyntax ?? mention).Parent is AttributeSyntax;

        var names = tree.GetRoot(cancellationToken).DescendantNodes().OfType<SimpleNameSyntax>();
        return [.. names.Where(mention => mention.Identifier.ValueText == name && !IsAttribute(mention))];
    }

    private ITypeSymbol? InferredArgument(SimpleNameSyntax mention, int ordinal, SemanticModel model) =>
        (model.GetSymbolInfo(mention, cancellationToken).Symbol as IMethodSymbol)?.TypeArguments.ElementAtOrDefault(ordinal);

    private ITypeSymbol? TypeOf(TypeSyntax type, SemanticModel model)
    {
        if (type is OmittedTypeArgumentSyntax || type.IsMissing)
            return null;

        // Asking about the node itself would bind its whole statement.
        if (type.FirstAncestorOrSelf<StatementSyntax>() is not null)
        {
            var quick = model.GetSpeculativeTypeInfo(type.SpanStart, type, SpeculativeBindingOption.BindAsTypeOrNamespace).Type;
            if (quick is { TypeKind: not TypeKind.Error })
                return quick;
        }

        return model.GetTypeInfo(type, cancellationToken).Type;
    }
}

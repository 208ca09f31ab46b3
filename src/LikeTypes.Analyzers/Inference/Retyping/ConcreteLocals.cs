using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Retyping;

/// <summary>
/// Finds the inferred locals that could be declared with one concrete type, with no change in what the program does. Every value that
/// such a local is given has exactly that type and is never null, and every use of it means the same with the static type.
/// </summary>
/// <param name="body">The body.</param>
/// <param name="inferred">What inference found for each dynamic expression.</param>
internal sealed class ConcreteLocals(BodyModel body, IReadOnlyDictionary<SyntaxNode, PossibleTypes> inferred)
{
    private ILookup<ISymbol?, ILocalReferenceOperation>? _references;

    public IEnumerable<(VariableDeclarationSyntax Declaration, ITypeSymbol Type)> All()
    {
        foreach (var declarator in body.Operations.OfType<IVariableDeclaratorOperation>())
        {
            if (declarator.Syntax.Parent is not VariableDeclarationSyntax declaration || !IsCandidate(declarator.Symbol, declaration))
                continue;
            if (ConcreteTypeOf(declarator) is { } type)
                yield return (declaration, type);
        }
    }

    /// <summary>Whether it is an inferred local that is declared by itself, with the word <c>dynamic</c> to replace.</summary>
    private bool IsCandidate(ILocalSymbol local, VariableDeclarationSyntax declaration) =>
        local is { IsUsing: false, IsConst: false, Type.TypeKind: TypeKind.Dynamic }
        && declaration is { Variables.Count: 1, Type: { IsVar: false } and not RefTypeSyntax }
        && body.Variables.Of(local).IsInferred;

    private ITypeSymbol? ConcreteTypeOf(IVariableDeclaratorOperation declarator)
    {
        _references ??= body.Operations.OfType<ILocalReferenceOperation>().ToLookup(read => read.Local, SymbolEqualityComparer.Default);
        var references = _references[declarator.Symbol];
        var initializer = declarator.GetVariableInitializer()?.Value;
        var values = references.Select(ValueStoredInto).Prepend(initializer).OfType<IOperation>().ToList();
        var uses = references.Where(reference => ValueStoredInto(reference) is null).ToList();
        if (uses.Count == 0 || values.Count == 0)
            return null;

        var type = ExactType(values[0]);
        if (type is null || !CanBeDeclared(type))
            return null;

        // A value may be computed from the local itself, as in `count = count + 1`.
        var retyped = new RetypedLocal(body, declarator.Symbol, type, ExactType);
        var holdsOneType = values.All(value => body.Conversions.Same(retyped.ExactTypeOf(value) ?? ExactType(value), type));
        return holdsOneType && uses.All(retyped.KeepsMeaning) ? type : null;
    }

    /// <summary>The right side of the statement <c>local = value;</c>. Null if the reference is anything else.</summary>
    private static IOperation? ValueStoredInto(IOperation reference)
    {
        if (reference.Parent is not ISimpleAssignmentOperation { IsRef: false } store)
            return null;
        return store.Target == reference && !store.IsResultUsed() ? store.Value : null;
    }

    /// <summary>The run-time type of a value, if it has only one and is never null.</summary>
    private ITypeSymbol? ExactType(IOperation value)
    {
        value = value.WithoutImplicitConversions();
        if (!value.Type.IsDynamic())
            return RetypedLocal.ExactStaticType(value);
        if (!inferred.TryGetValue(value.Syntax, out var possible))
            return null;
        return possible.Cases is [{ Kind: ValueKind.Exact, IsAssumed: false } only] ? only.Symbol() : null;
    }

    private bool CanBeDeclared(ITypeSymbol type)
    {
        static bool IsUnsuitable(ITypeSymbol part) =>
            part.IsAnonymousType || part.IsTupleType || part.TypeKind is TypeKind.TypeParameter or TypeKind.Dynamic;

        // An inaccessible type binds as a base class.
        return type.CanLeaveItsBox() && !type.Contains(IsUnsuitable) && ReferenceEquals(body.Binder.Lookup.BindsAs(type), type);
    }
}

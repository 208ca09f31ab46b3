using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Retyping;

/// <summary>Finds the inferred locals that could be declared with one concrete type, with no change in what the program does.</summary>
/// <param name="body">The body.</param>
/// <param name="inferred">What inference found for each dynamic expression.</param>
internal sealed class ConcreteLocals(BodyModel body, IReadOnlyDictionary<SyntaxNode, PossibleTypes> inferred)
{
    public IEnumerable<(VariableDeclarationSyntax Declaration, ITypeSymbol Type)> All()
    {
        ILookup<ISymbol?, IOperation>? references = null;
        foreach (var declarator in body.Operations.OfType<IVariableDeclaratorOperation>())
        {
            if (
                declarator is { Symbol: { IsUsing: false, IsConst: false, Type.TypeKind: TypeKind.Dynamic } local }
                && declarator.Syntax.Parent
                    is VariableDeclarationSyntax { Variables.Count: 1, Type: { IsVar: false } and not RefTypeSyntax } declaration
                && body.Variables.Of(local).IsInferred
            )
            {
                references ??= body
                    .Operations.OfType<ILocalReferenceOperation>()
                    .ToLookup(reference => reference.Local, reference => (IOperation)reference, SymbolEqualityComparer.Default);
                if (TypeOf(local, declarator.GetVariableInitializer()?.Value, [.. references[local]]) is { } type)
                    yield return (declaration, type);
            }
        }
    }

    private ITypeSymbol? TypeOf(ILocalSymbol local, IOperation? initializer, List<IOperation> references)
    {
        static IOperation? Stored(IOperation reference) =>
            reference.Parent is ISimpleAssignmentOperation { IsRef: false } store && store.Target == reference && !store.IsResultUsed()
                ? store.Value
                : null;
        List<IOperation> values = [.. references.Select(Stored).Prepend(initializer).OfType<IOperation>()];
        var uses = references.Where(reference => Stored(reference) is null).ToList();
        if (uses.Count == 0 || values.Count == 0 || ExactType(values[0]) is not { } type || !IsPlain(type))
            return null;

        var retyped = new RetypedLocal(body, local, type, ExactType);
        return
            values.All(value => body.Conversions.Same(retyped.ExactTypeOf(value) ?? ExactType(value), type))
            && uses.All(retyped.KeepsMeaning)
            ? type
            : null;
    }

    // The type of a value that is never null.
    private ITypeSymbol? ExactType(IOperation value)
    {
        value = value.WithoutImplicitConversions();
        return !value.Type.IsDynamic() ? RetypedLocal.ExactStaticType(value)
            : inferred.TryGetValue(value.Syntax, out var possible) && possible.Cases is [{ Kind: ValueKind.Exact, IsAssumed: false } only]
                ? only.Symbol()
            : null;
    }

    private bool IsPlain(ITypeSymbol type) =>
        type.CanLeaveItsBox()
        && !type.Contains(part => part.IsAnonymousType || part.IsTupleType || part.TypeKind is TypeKind.TypeParameter or TypeKind.Dynamic)
        && ReferenceEquals(body.Members.Lookup.BindsAs(type), type);
}

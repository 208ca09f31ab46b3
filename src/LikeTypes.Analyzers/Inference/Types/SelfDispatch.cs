using System.Collections.Concurrent;
using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Interpreter;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Inference.Types;

/// <summary>
/// Recognizes a base class that dispatches on itself and on an argument, as in <c>((dynamic)this).When((dynamic)change)</c>.
/// No subclass handles every argument, so only the calls tell which pairs occur.
/// </summary>
internal sealed class SelfDispatch(InferenceModel model)
{
    private readonly ConcurrentDictionary<ISymbol, bool> _known = new(SymbolEqualityComparer.Default);

    /// <summary>Whether the type is such a class, or derives from one.</summary>
    public bool IsIn(ITypeSymbol? type) =>
        type is { TypeKind: TypeKind.Class }
        && type.SelfAndBaseTypes().TakeWhile(model.Tracked.IsOwn).Any(super => _known.GetOrAdd(super.OriginalDefinition, Find));

    /// <summary>Whether a method has such an object in hand, and so may lead to the dispatch.</summary>
    public bool MayBeReachedFrom(IMethodSymbol method) =>
        (!method.IsStatic && IsIn(method.ContainingType)) || method.Parameters.Any(parameter => IsIn(parameter.Type));

    private bool Find(ISymbol definition) =>
        definition is INamedTypeSymbol { IsSealed: false } type
        && type.GetMembers().OfType<IMethodSymbol>().Any(Dispatches)
        && (type.IsAbstract || model.Subclasses.Of(new PossibleType(ValueKind.Open, model.Types[type])).Skip(1).Any());

    private bool Dispatches(IMethodSymbol method) =>
        method is { IsStatic: false, Parameters.IsEmpty: false }
        && model.Shared.Annotations.DefaultIn(method)?.Kind is AnnotationKind.Var or AnnotationKind.VarDyn
        && model.Bodies.MentionsDynamic(method)
        && SourceBodies
            .CodeOf(method)!
            .DescendantNodes()
            .Any(node => node is ThisExpressionSyntax { Parent: not MemberAccessExpressionSyntax });
}

using System.Collections.Concurrent;
using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Inference.Types;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Inference.Bodies;

/// <summary>
/// Recognizes a base class that dispatches on itself and on an argument, as in <c>((dynamic)this).When((dynamic)change)</c>.
/// No subclass handles every argument, so only the callers show which pairs of subclass and argument occur.
/// </summary>
internal sealed class SelfDispatch(SymbolAnnotations annotations, TrackedTypes tracked, Subclasses subclasses, SourceBodies bodies)
{
    private readonly ConcurrentDictionary<ISymbol, bool> _dispatchers = new(SymbolEqualityComparer.Default);

    /// <summary>Whether the type is such a class, or derives from one.</summary>
    public bool IsIn(ITypeSymbol? type)
    {
        for (var super = type; super is { TypeKind: TypeKind.Class } && tracked.IsInProject(super); super = super.BaseType)
        {
            if (IsDispatcher(super.OriginalDefinition))
                return true;
        }

        return false;
    }

    /// <summary>Whether a method is given such an object, and so may lead to the dispatch.</summary>
    public bool MayBeReachedFrom(IMethodSymbol method) =>
        (!method.IsStatic && IsIn(method.ContainingType)) || method.Parameters.Any(parameter => IsIn(parameter.Type));

    private bool IsDispatcher(ITypeSymbol definition)
    {
        if (definition.IsSealed)
            return false;
        if (_dispatchers.TryGetValue(definition, out var known))
            return known;

        var dispatches = definition.GetMembers().OfType<IMethodSymbol>().Any(Dispatches);
        return _dispatchers.GetOrAdd(definition, dispatches && (definition.IsAbstract || subclasses.Of(definition).Length > 1));
    }

    private bool Dispatches(IMethodSymbol method)
    {
        if (method.IsStatic || method.Parameters.IsEmpty || !bodies.MentionsDynamic(method))
            return false;

        static bool PassesThis(SyntaxNode node) => node is ThisExpressionSyntax { Parent: not MemberAccessExpressionSyntax };
        var isInferred = annotations.DefaultIn(method)?.Kind is AnnotationKind.Var or AnnotationKind.VarDyn;
        return isInferred && SourceBodies.CodeOf(method)!.DescendantNodes().Any(PassesThis);
    }
}

using System.Collections.Concurrent;
using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Decides from declarations alone which bodies and calls are worth analysing. Most of a project is not.</summary>
internal sealed class Relevance(SymbolAnnotations annotations, TrackedTypes tracked, SourceBodies bodies, SelfDispatch selfDispatch)
{
    private readonly ConcurrentDictionary<IMethodSymbol, bool> _mayUseDynamic = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<IMethodSymbol, bool> _mayHaveRequirements = new(SymbolEqualityComparer.Default);

    /// <summary>Whether inference can find anything in a body: it has an inferred value, or calls code that has.</summary>
    public bool MayHaveFaults(IReadOnlyList<IOperation> operations, BodyModel? annotated)
    {
        for (var i = 0; i < operations.Count; i++)
        {
            if (annotated is not null && IsInferred(operations[i], annotated))
                return true;
            if (CalleeOf(operations[i]) is { } callee && MayHaveRequirements(callee))
                return true;
        }

        return false;
    }

    /// <summary>Whether a method's declaration shows that a dynamic value can go into it.</summary>
    public bool MayUseDynamic(IMethodSymbol method)
    {
        if (!tracked.IsInProject(method))
            return false;
        if (_mayUseDynamic.TryGetValue(method, out var known))
            return known;

        var mayUse =
            TakesDynamic(method) || selfDispatch.MayBeReachedFrom(method) || (TakesAnything(method) && bodies.MentionsDynamic(method));
        return _mayUseDynamic.GetOrAdd(method, mayUse);
    }

    private static bool Infers(Annotation? annotation) => annotation?.Kind is AnnotationKind.Var or AnnotationKind.VarDyn;

    /// <summary>A like-typed value is inferred too, where inference is the default.</summary>
    private static bool IsInferred(IOperation operation, BodyModel annotated)
    {
        var type = annotated.Of(operation);
        return type.HasInferredPart || (type.Dynamism == Dynamism.Like && Infers(annotated.DefaultAt(operation)));
    }

    private static IMethodSymbol? CalleeOf(IOperation operation) =>
        operation switch
        {
            IObjectCreationOperation creation => creation.Constructor,
            IPropertyReferenceOperation reference => reference.Property.GetMethod,
            _ => operation.NamedMethod() ?? operation.OperatorMethod(),
        };

    private static bool TakesAnything(IMethodSymbol method) =>
        method.Arity > 0
        || method.ContainingType.IsGenericType
        || method.Parameters.Any(parameter => parameter.Type.SpecialType == SpecialType.System_Object);

    private bool TakesDynamic(IMethodSymbol method) =>
        method.Parameters.Any(parameter => tracked.Carries(parameter.Type)) || (!method.IsStatic && tracked.Carries(method.ContainingType));

    /// <summary>Whether a call of the method can be at fault for what it passes.</summary>
    private bool MayHaveRequirements(IMethodSymbol method)
    {
        if (!tracked.IsInProject(method))
            return false;

        var definition = method.OriginalDefinition;
        if (_mayHaveRequirements.TryGetValue(definition, out var known))
            return known;

        var mayHave = selfDispatch.MayBeReachedFrom(definition) || (MayUseDynamic(definition) && HasInferredInput(definition));
        return _mayHaveRequirements.GetOrAdd(definition, mayHave);
    }

    private bool HasInferredInput(IMethodSymbol method)
    {
        bool IsAnnotated(ISymbol symbol) => Infers(annotations.Of(symbol));
        bool IsInferredMember(ISymbol member) => member.ValueType().ContainsDynamic() && IsAnnotated(member);

        if (IsAnnotated(method) || method.Parameters.Any(IsAnnotated))
            return true;
        return !method.IsStatic && method.ContainingType.GetMembers().Any(IsInferredMember);
    }
}

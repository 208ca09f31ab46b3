using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>Finds the annotation of the place that a value flows into.</summary>
internal sealed class Destinations(BodyModel body)
{
    // Initializers and returned lambdas nest, but not this deep in real code.
    private const int MaxNesting = 32;

    public AnnotatedType Of(IOperation value) => Of(value, depth: 0);

    /// <summary>What the delegate type that a lambda becomes says about a parameter, or with no ordinal about the result.</summary>
    public AnnotatedType OfLambda(IAnonymousFunctionOperation lambda, int? ordinal) => OfLambda(lambda, ordinal, depth: 0);

    private AnnotatedType Of(IOperation value, int depth) =>
        depth == MaxNesting
            ? AnnotatedType.None
            : value.Parent switch
            {
                IAssignmentOperation assignment
                and (ISimpleAssignmentOperation or ICoalesceAssignmentOperation) when assignment.Value == value => assignment.Parent
                is IAnonymousObjectCreationOperation
                    ? AnnotatedType.None
                    : body.Of(assignment.Target),
                IEventAssignmentOperation assignment when assignment.HandlerValue == value => body.Of(assignment.EventReference),
                IVariableInitializerOperation { Parent: IVariableDeclaratorOperation declarator } => body.Variables.AsDeclared(
                    declarator.Symbol
                ),
                IFieldInitializerOperation { InitializedFields: [var field, ..] } => Declared(field),
                IPropertyInitializerOperation { InitializedProperties: [var property, ..] } => Declared(property),
                IArgumentOperation argument => Parameter(argument),
                IArrayInitializerOperation { Parent: IArrayCreationOperation array } => Element(array, depth),
                ICollectionExpressionOperation collection => Element(collection, depth),
                IReturnOperation statement => Result(statement, depth),
                _ => AnnotatedType.None,
            };

    private AnnotatedType OfLambda(IAnonymousFunctionOperation lambda, int? ordinal, int depth)
    {
        var converted = Outermost(lambda.Parent is IDelegateCreationOperation creation ? creation : lambda);
        if (converted.Type is not { } type || StaticCalls.WithoutExpression(type).DelegateInvoke() is not { } invoke)
            return AnnotatedType.None;

        var destination = Of(converted, depth + 1);
        var member = ordinal is { } index ? invoke.Parameters.ElementAtOrDefault(index) : (ISymbol)invoke;
        return member is null
            ? AnnotatedType.None
            : body.Calls.MemberOf(invoke.ContainingType, type.TypeKind == TypeKind.Delegate ? destination : destination[0], member);
    }

    private AnnotatedType Parameter(IArgumentOperation argument) =>
        argument switch
        {
            { Parameter: null } => AnnotatedType.None,
            { Parent: IInvocationOperation call } => body.Calls.TypeArgumentsOf(call, until: argument).Of(argument.Parameter),
            { Parent: IPropertyReferenceOperation index } => body.Calls.MemberOf(
                index.Instance?.Type,
                body.Of(index.Instance),
                argument.Parameter
            ),
            _ => Declared(argument.Parameter),
        };

    private AnnotatedType Element(IOperation collection, int depth)
    {
        var converted = Outermost(collection);
        return converted.Type?.Parts().Length == 1 ? Of(converted, depth + 1)[0] : AnnotatedType.None;
    }

    private AnnotatedType Result(IReturnOperation statement, int depth)
    {
        var function = statement.EnclosingFunction() ?? body.Owner;
        var lambda =
            function is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction } && SymbolAnnotations.Declared(function) is null
                ? statement.Ancestors().OfType<IAnonymousFunctionOperation>().First()
                : null;
        var result = lambda is null ? Declared(function) : OfLambda(lambda, ordinal: null, depth);
        return statement.Kind == OperationKind.YieldReturn || function is IMethodSymbol { IsAsync: true } ? result[0] : result;
    }

    private AnnotatedType Declared(ISymbol symbol) => body.Calls.MemberOf(receiver: null, AnnotatedType.None, symbol);

    private static IOperation Outermost(IOperation value)
    {
        while (value.Parent is IConversionOperation { IsImplicit: true } conversion)
            value = conversion;
        return value;
    }
}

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
        value.Parent switch
        {
            _ when depth == MaxNesting => AnnotatedType.None,
            ISimpleAssignmentOperation { Parent: IAnonymousObjectCreationOperation } => AnnotatedType.None,
            ISimpleAssignmentOperation assignment when assignment.Value == value => body.Of(assignment.Target),
            ICoalesceAssignmentOperation assignment when assignment.Value == value => body.Of(assignment.Target),
            IEventAssignmentOperation assignment when assignment.HandlerValue == value => body.Of(assignment.EventReference),
            IVariableInitializerOperation { Parent: IVariableDeclaratorOperation local } => body.Variables.AsDeclared(local.Symbol),
            IFieldInitializerOperation { InitializedFields: [var field, ..] } => Declared(field),
            IPropertyInitializerOperation { InitializedProperties: [var property, ..] } => Declared(property),
            IArgumentOperation { Parameter: { } parameter } argument => Parameter(argument, parameter),
            IArrayInitializerOperation { Parent: IArrayCreationOperation array } => Element(array, depth),
            ICollectionExpressionOperation collection => Element(collection, depth),
            IReturnOperation statement => Result(statement, depth),
            _ => AnnotatedType.None,
        };

    private AnnotatedType OfLambda(IAnonymousFunctionOperation lambda, int? ordinal, int depth)
    {
        var converted = (lambda.Parent as IDelegateCreationOperation ?? (IOperation)lambda).WithImplicitConversions();
        if (converted.Type is not { } type || StaticCalls.WithoutExpression(type).DelegateInvoke() is not { } invoke)
            return AnnotatedType.None;

        var member = ordinal is { } index ? invoke.Parameters.ElementAtOrDefault(index) : (ISymbol)invoke;
        if (member is null)
            return AnnotatedType.None;

        // The delegate type of an expression tree is its only part.
        var destination = Of(converted, depth + 1);
        var ofDelegate = type.TypeKind == TypeKind.Delegate ? destination : destination[0];
        return body.Calls.MemberOf(invoke.ContainingType, ofDelegate, member);
    }

    private AnnotatedType Parameter(IArgumentOperation argument, IParameterSymbol parameter) =>
        argument.Parent switch
        {
            IInvocationOperation call => body.Calls.TypeArgumentsOf(call, until: argument).Of(parameter),
            IPropertyReferenceOperation index => body.Calls.MemberOf(index.Instance, parameter),
            _ => Declared(parameter),
        };

    private AnnotatedType Element(IOperation collection, int depth)
    {
        var converted = collection.WithImplicitConversions();
        return converted.Type?.Parts().Length == 1 ? Of(converted, depth + 1)[0] : AnnotatedType.None;
    }

    private AnnotatedType Result(IReturnOperation statement, int depth)
    {
        // A lambda without an attribute of its own takes what its delegate type says.
        var function = statement.EnclosingFunction() ?? body.Owner;
        var isLambda = function is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction };
        var result =
            isLambda && SymbolAnnotations.Declared(function) is null
                ? OfLambda(statement.Ancestors().OfType<IAnonymousFunctionOperation>().First(), ordinal: null, depth)
                : Declared(function);

        // The value goes into the sequence or the task that the function returns.
        var isWrapped = statement.Kind == OperationKind.YieldReturn || function is IMethodSymbol { IsAsync: true };
        return isWrapped ? result[0] : result;
    }

    private AnnotatedType Declared(ISymbol symbol) => body.Calls.MemberOf(receiver: null, symbol);
}

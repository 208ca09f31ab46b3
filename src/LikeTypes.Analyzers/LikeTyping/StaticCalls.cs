using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>Carries annotations through the members and calls that the compiler binds.</summary>
internal sealed class StaticCalls(BodyModel body)
{
    /// <summary>The annotation of a member's value, or of a parameter of a member, on the value of an expression.</summary>
    public AnnotatedType MemberOf(IOperation? receiver, ISymbol member) => MemberOf(receiver?.Type, body.Of(receiver), member);

    /// <summary>The annotation of a member's value, or of a parameter of a member, on a receiver with this type and annotation.</summary>
    public AnnotatedType MemberOf(ITypeSymbol? receiver, AnnotatedType annotated, ISymbol member)
    {
        // The members of an anonymous type and of a tuple are its parts, in their order.
        if (member.ContainingType is { IsAnonymousType: true, TypeKind: TypeKind.Class } anonymous)
            return annotated[anonymous.GetMembers().OfType<IPropertySymbol>().TakeWhile(property => property.Name != member.Name).Count()];
        if (member is IFieldSymbol { CorrespondingTupleField: { } element, ContainingType.TupleElements: var elements })
        {
            var position = elements.TakeWhile(other => other.CorrespondingTupleField?.Name != element.Name).Count();
            return elements.Length <= AnnotatedType.MaxTupleElements ? annotated[position] : AnnotatedType.None;
        }

        return TypeArguments.From(body.Compilation, receiver, annotated, member.ContainingType).Of(member);
    }

    /// <summary>The type arguments of a call, as its receiver and arguments decide them.</summary>
    /// <param name="call">The call.</param>
    /// <param name="until">
    /// A lambda whose parameters are being annotated. Its result depends on those, so it and later lambdas are left out.
    /// </param>
    public TypeArguments TypeArgumentsOf(IInvocationOperation call, IArgumentOperation? until = null)
    {
        var receiver = call.Instance;
        var typeArguments = TypeArguments.From(body.Compilation, receiver?.Type, body.Of(receiver), call.TargetMethod.ContainingType);
        if (!call.TargetMethod.IsGenericMethod)
            return typeArguments;

        var usesFunctions = true;
        foreach (var argument in call.Arguments)
        {
            usesFunctions &= argument != until;
            if (argument.Parameter is not { RefKind: not RefKind.Out } parameter || argument.ArgumentKind == ArgumentKind.DefaultValue)
                continue;

            var declared = parameter.OriginalDefinition.Type;
            var value = argument.Value.WithoutImplicitConversions();
            var function = (value as IDelegateCreationOperation)?.Target ?? value as IAnonymousFunctionOperation;
            if (function is null && !value.IsNullConstant())
                typeArguments.Infer(declared, argument.Value.Type, body.Of(argument.Value));
            else if (function is not null && usesFunctions)
                InferFromResult(typeArguments, declared, function);
        }

        return typeArguments;
    }

    /// <summary>The delegate type that a parameter takes, also inside an expression tree.</summary>
    public static ITypeSymbol WithoutExpression(ITypeSymbol type) =>
        type.Is("System.Linq.Expressions", "Expression`1") ? type.Parts()[0] : type;

    /// <summary>Lets what a lambda or a method group returns decide a type argument, as in <c>Select</c>.</summary>
    private void InferFromResult(TypeArguments typeArguments, ITypeSymbol declared, IOperation function)
    {
        if (WithoutExpression(declared).DelegateInvoke() is not { } invoke)
            return;

        if (function is IMethodReferenceOperation reference)
            typeArguments.Infer(invoke.ReturnType, reference.Method.ReturnType, MemberOf(reference.Instance, reference.Method));
        else if (function is IAnonymousFunctionOperation lambda)
            typeArguments.Infer(invoke.ReturnType, lambda.Symbol.ReturnType, ResultOf(lambda.Symbol));
    }

    private AnnotatedType ResultOf(IMethodSymbol lambda)
    {
        if (SymbolAnnotations.Declared(lambda) is { } written)
            return AnnotatedType.Spread(lambda.ReturnType, written);

        var returned = body.Expressions.OneOf(body.Variables.ReturnedBy(lambda));
        return lambda.IsAsync ? AnnotatedType.Containing([returned]) : returned;
    }
}

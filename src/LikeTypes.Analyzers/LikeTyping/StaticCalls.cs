using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>Carries annotations through the members and calls that the compiler binds.</summary>
internal sealed class StaticCalls(BodyModel body)
{
    /// <summary>The annotation of a member's value, or of a parameter of a member, on a receiver.</summary>
    public AnnotatedType MemberOf(ITypeSymbol? receiver, AnnotatedType annotated, ISymbol member)
    {
        if (member.ContainingType is { IsAnonymousType: true, TypeKind: TypeKind.Class } anonymous)
            return annotated[anonymous.GetMembers().OfType<IPropertySymbol>().TakeWhile(property => property.Name != member.Name).Count()];
        if (member is IFieldSymbol { CorrespondingTupleField: { } element, ContainingType.TupleElements: var elements })
            return elements.Length < 8
                ? annotated[elements.TakeWhile(other => other.CorrespondingTupleField?.Name != element.Name).Count()]
                : AnnotatedType.None;
        return TypeArguments.From(body.Compilation, receiver, annotated, member.ContainingType).Of(member);
    }

    /// <summary>The type arguments of a call, as its receiver and arguments decide them.</summary>
    /// <param name="call">The call.</param>
    /// <param name="until">A lambda's argument whose parameters are asked for: it and later lambdas have no say yet.</param>
    public TypeArguments TypeArgumentsOf(IInvocationOperation call, IArgumentOperation? until = null)
    {
        var typeArguments = TypeArguments.From(
            body.Compilation,
            call.Instance?.Type,
            body.Of(call.Instance),
            call.TargetMethod.ContainingType
        );
        if (!call.TargetMethod.IsGenericMethod)
            return typeArguments;

        var lambdasCount = true;
        foreach (var argument in call.Arguments)
        {
            lambdasCount &= argument != until;
            if (
                argument.Parameter is not { RefKind: not RefKind.Out, OriginalDefinition.Type: var declared }
                || argument.ArgumentKind == ArgumentKind.DefaultValue
            )
                continue;

            var value = argument.Value.WithoutImplicitConversions();
            var function = (value as IDelegateCreationOperation)?.Target ?? value as IAnonymousFunctionOperation;
            if (function is null && !value.IsNullConstant())
                typeArguments.Infer(declared, argument.Value.Type, body.Of(argument.Value));
            else if (function is not null && lambdasCount)
                InferFromResult(typeArguments, declared, function);
        }

        return typeArguments;
    }

    /// <summary>The delegate type that a parameter takes, also inside an expression tree.</summary>
    public static ITypeSymbol WithoutExpression(ITypeSymbol type) =>
        type.Is("System.Linq.Expressions", "Expression`1") ? type.Parts()[0] : type;

    private void InferFromResult(TypeArguments typeArguments, ITypeSymbol declared, IOperation function)
    {
        if (WithoutExpression(declared).DelegateInvoke() is not { } invoke)
            return;
        if (function is IMethodReferenceOperation reference)
        {
            typeArguments.Infer(
                invoke.ReturnType,
                reference.Method.ReturnType,
                MemberOf(reference.Instance?.Type, body.Of(reference.Instance), reference.Method)
            );
        }
        else if (function is IAnonymousFunctionOperation { Symbol: var lambda })
        {
            var returned = body.Expressions.OneOf(body.Variables.ReturnedBy(lambda));
            var result =
                SymbolAnnotations.Declared(lambda) is { } written ? AnnotatedType.Spread(lambda.ReturnType, written)
                : lambda.IsAsync ? AnnotatedType.Containing([returned])
                : returned;
            typeArguments.Infer(invoke.ReturnType, lambda.ReturnType, result);
        }
    }
}

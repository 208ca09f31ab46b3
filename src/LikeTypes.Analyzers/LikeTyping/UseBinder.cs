using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>Binds a dynamic operation as if each annotated operand had its declared type or its like type.</summary>
internal sealed class UseBinder(BodyModel body)
{
    private readonly CallUses _calls = new(body);
    private readonly OperatorUses _operators = new(body);
    private readonly ConversionUses _conversions = new(body);

    /// <summary>A cheap first test, so that no answer is stored for the many operations that cannot be a use.</summary>
    public static bool MayBeUse(IOperation operation) =>
        operation.Kind switch
        {
            OperationKind.SimpleAssignment or OperationKind.CoalesceAssignment or OperationKind.DeconstructionAssignment => true,
            OperationKind.Loop or OperationKind.Spread or OperationKind.Using or OperationKind.VariableInitializer => true,
            OperationKind.Conversion => ((IConversionOperation)operation).IsFromDynamic(),
            _ => operation.IsDynamicOperation(),
        };

    /// <summary>The use; null if the operation does nothing dynamic with an annotated value.</summary>
    public Use? Bind(IOperation source)
    {
        if (source.AsDynamic() is not { } operation)
            return _conversions.BindStore(source);

        return operation.Action switch
        {
            DynamicAction.Call or DynamicAction.Invoke or DynamicAction.Index or DynamicAction.Construct => _calls.Bind(operation),
            DynamicAction.Apply apply => _operators.Bind(operation, apply),
            DynamicAction.Convert convert => _conversions.Bind(operation, convert),
            DynamicAction.Condition => _conversions.BindCondition(operation.OnlyOperand),
            _ => OnReceiver(operation),
        };
    }

    /// <summary>The result of a bound member or call: its declared type, or the annotation of its declared dynamic.</summary>
    public static AnnotatedType ResultOf(ITypeSymbol? type, AnnotatedType annotated)
    {
        if (type is not (null or { TypeKind: TypeKind.Dynamic or TypeKind.TypeParameter }))
            return AnnotatedType.Declared(type, annotated.Parts);
        return annotated.Dynamism == Dynamism.None ? AnnotatedType.None : annotated;
    }

    /// <summary>A member, an await, an enumeration or a disposal: the actions whose only operand is the receiver.</summary>
    private Use? OnReceiver(DynamicOperation operation)
    {
        var (action, receiver) = (operation.Action, operation.Receiver);
        if (receiver is null || !receiver.Type.IsDynamic())
            return null;

        var annotated = body.Of(receiver);
        if (annotated.Dynamism == Dynamism.Dyn)
            return new(action.Kind, Verdict.Unknown, AnnotatedType.Dyn);
        if (annotated.Type is not { } type)
            return null;

        var operand = Operand.Of(type);
        var use = new Use(action.Kind, body.Binder.Bind(action, operand), AnnotatedType.None)
        {
            Receiver = type,
            Name = action.MemberName,
            Values = [new(receiver, operand)],
        };
        if (use.Verdict is not Bound bound)
            return use;

        return action switch
        {
            DynamicAction.Member when bound.Member is { } member => use with
            {
                Result = ResultOf(bound.Type, body.Calls.MemberOf(type, annotated, member)),
            },
            DynamicAction.Await => use with { Result = Awaited(type, annotated, bound.Type) },
            DynamicAction.Enumerate when bound.Type is { } element => Enumerated(use, operation.Source, annotated, element),
            _ => use,
        };
    }

    // A Task<dynamic> gives its result the annotation of its type argument.
    private AnnotatedType Awaited(ITypeSymbol task, AnnotatedType annotated, ITypeSymbol? result)
    {
        var isTypeArgument = task.Parts() is [var part] && body.Conversions.Same(part, result);
        return ResultOf(result, isTypeArgument ? annotated[0] : AnnotatedType.None);
    }

    private Use Enumerated(Use use, IOperation source, AnnotatedType collection, ITypeSymbol element)
    {
        // A typed loop variable casts each element.
        if (source is IForEachLoopOperation { LoopControlVariable: IVariableDeclaratorOperation declarator })
        {
            var cast = new DynamicAction.Convert(declarator.Symbol.Type, ConversionForm.Explicit);
            if (body.Binder.BindDeclared(cast, Operand.Of(element)) is Failed failed)
                return use with { Verdict = failed, Result = AnnotatedType.Declared(element) };
        }

        var sequence = body.Conversions.Compilation.GetSpecialType(SpecialType.System_Collections_Generic_IEnumerable_T);
        var asSequence = TypeArguments.Upcast(body.Compilation, use.Receiver!, collection, sequence);
        return use with { Result = ResultOf(element, asSequence[0]) };
    }
}

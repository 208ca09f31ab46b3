using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>Recognizes the operations that use an annotated value, and asks the binding model about each.</summary>
internal sealed class UseBinder(BodyModel body)
{
    private readonly CallUses _calls = new(body);
    private readonly OperatorUses _operators = new(body);

    public static bool MayBeUse(IOperation operation) =>
        operation.Kind
            is OperationKind.DynamicMemberReference
                or OperationKind.DynamicInvocation
                or OperationKind.DynamicIndexerAccess
                or OperationKind.DynamicObjectCreation
                or OperationKind.Binary
                or OperationKind.Unary
                or OperationKind.CompoundAssignment
                or OperationKind.Increment
                or OperationKind.Decrement
                or OperationKind.SimpleAssignment
                or OperationKind.CoalesceAssignment
                or OperationKind.DeconstructionAssignment
                or OperationKind.Conversion
                or OperationKind.Await
                or OperationKind.Loop
                or OperationKind.Spread
                or OperationKind.Using
                or OperationKind.VariableInitializer;

    public Use? Bind(IOperation operation) =>
        operation switch
        {
            IDynamicMemberReferenceOperation member when !member.IsCallee() => OnValue(UseKind.Member, member.Instance, (type, annotated) =>
                Member(member, type, annotated)
            ),
            IDynamicInvocationOperation
            or IDynamicIndexerAccessOperation
            or IDynamicObjectCreationOperation { Type.IsAnonymousType: false } => _calls.Bind(operation),
            IAwaitOperation wait => OnValue(UseKind.Await, wait.Operation, (type, annotated) => Await(wait, type, annotated)),
            IForEachLoopOperation loop => OnValue(UseKind.Enumeration, loop.Collection.WithoutImplicitConversions(), (type, annotated) =>
                Enumerate(loop, type, annotated)
            ),
            ISpreadOperation spread => OnValue(UseKind.Enumeration, spread.Operand.WithoutImplicitConversions(), (type, annotated) =>
                Enumerate(null, type, annotated)
            ),
            IUsingOperation statement => Dispose(statement.Resources),
            IVariableInitializerOperation initializer when initializer.Value.Type.IsDynamic() => Dispose(initializer.Value),
            _ => _operators.Bind(operation),
        };

    /// <summary>The result of a bound member or call: its declared type, or the annotation of its declared dynamic.</summary>
    public static AnnotatedType ResultOf(ITypeSymbol? type, AnnotatedType annotated) =>
        type is null or { TypeKind: TypeKind.Dynamic or TypeKind.TypeParameter }
            ? (annotated.Dynamism == Dynamism.None ? AnnotatedType.None : annotated)
            : AnnotatedType.Declared(type, annotated.Parts);

    private Use? OnValue(UseKind kind, IOperation? value, Func<ITypeSymbol, AnnotatedType, Use> bind) =>
        body.Of(value) switch
        {
            _ when !(value?.Type).IsDynamic() => null,
            { Dynamism: Dynamism.Dyn } => new(kind, Verdict.Unknown, AnnotatedType.Dyn),
            { Type: { } type } annotated => bind(type, annotated) with { Receiver = type, Values = [new(value!, Operand.Of(type))] },
            _ => null,
        };

    private Use Member(IDynamicMemberReferenceOperation member, ITypeSymbol type, AnnotatedType annotated)
    {
        var verdict = member.TypeArguments.IsEmpty ? body.Members.Member(type, member.MemberName, member.AccessKind()) : Verdict.Unknown;
        var result = verdict is Bound { Member: { } symbol } bound
            ? ResultOf(bound.Type, body.Calls.MemberOf(type, annotated, symbol))
            : AnnotatedType.None;
        return new(UseKind.Member, verdict, result) { Name = member.MemberName };
    }

    private Use Await(IAwaitOperation wait, ITypeSymbol type, AnnotatedType annotated)
    {
        var verdict = StatementBinder.Await(body.Members, type, wait.IsResultUsed());
        var awaited = (verdict as Bound)?.Type;
        var isPart = type.Parts() is [var part] && body.Conversions.Same(part, awaited);
        return new(UseKind.Await, verdict, ResultOf(awaited, isPart ? annotated[0] : AnnotatedType.None));
    }

    private Use Enumerate(IForEachLoopOperation? loop, ITypeSymbol type, AnnotatedType annotated)
    {
        var verdict = StatementBinder.Enumerate(body.Conversions, body.Members, type);
        if (verdict is not Bound { Type: { } element })
            return new(UseKind.Enumeration, verdict, AnnotatedType.None);

        // A typed loop variable casts each element.
        if (
            loop?.LoopControlVariable is IVariableDeclaratorOperation { Symbol.Type: var variable }
            && !body.Conversions.Explicit(Operand.Of(element), variable).MayExist
        )
            return new(UseKind.Enumeration, new Failed(Failure.NoConversion) { Expected = variable }, AnnotatedType.Declared(element));

        var sequence = body.Conversions.Compilation.GetSpecialType(SpecialType.System_Collections_Generic_IEnumerable_T);
        return new(UseKind.Enumeration, verdict, ResultOf(element, TypeArguments.Upcast(body.Compilation, type, annotated, sequence)[0]));
    }

    private Use? Dispose(IOperation resource) =>
        resource.IsDisposed(out var isAsync)
            ? OnValue(UseKind.Disposal, resource.WithoutImplicitConversions(), (type, _) =>
                new(UseKind.Disposal, StatementBinder.Dispose(body.Conversions, body.Members, type, isAsync), AnnotatedType.None)
            )
            : null;
}

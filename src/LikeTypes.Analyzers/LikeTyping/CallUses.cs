using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>Binds dynamic calls, indexes and constructions, on annotated receivers or with annotated arguments.</summary>
internal sealed class CallUses(BodyModel body)
{
    public Use? Bind(DynamicOperation operation)
    {
        var call = new Call(operation, body.Of(operation.Receiver), [.. operation.Arguments.Select(Argument)]);
        return (operation.Receiver?.Type).IsDynamic() ? OnDynamicReceiver(call) : OnStaticReceiver(call);
    }

    private UsedValue Argument(DynamicArgument argument) =>
        new(argument.Value, OperandOf(argument) with { Name = argument.Name, RefKind = argument.RefKind });

    private Operand OperandOf(DynamicArgument argument)
    {
        if (!argument.Value.Type.IsDynamic())
            return argument.Value.StaticOperand();
        if (argument.RefKind != RefKind.None)
            return Operand.Of(body.Conversions.Compilation.ObjectType);

        // A like value may hold any object, so as an argument it may fit any parameter. FlowCheck reports where it needs a cast.
        var annotated = body.Of(argument.Value);
        return annotated.Dynamism == Dynamism.Declared ? Operand.Of(annotated.Type) : Operand.Unknown;
    }

    private Use? OnDynamicReceiver(Call call)
    {
        var action = call.Operation.Action;
        if (call.Receiver.Dynamism == Dynamism.Dyn)
            return new(action.Kind, Verdict.Unknown, AnnotatedType.Dyn);
        if (call.Receiver.Type is not { } type)
            return null;

        return Describe(call, type, body.Binder.Bind(action, [Operand.Of(type), .. call.Operands]));
    }

    /// <summary>A call such as <c>canvas.Draw(shape)</c>, which is dynamic only because an argument is.</summary>
    private Use? OnStaticReceiver(Call call)
    {
        var candidates = CandidatesOf(call.Operation);
        var choice = call.Operation.Among(candidates);
        Verdict BindForgetting(Func<UsedValue, bool> isForgotten) =>
            body.Binder.Bind(choice, [.. call.Arguments.Select(argument => isForgotten(argument) ? Unknown(argument) : argument.Operand)]);

        // If the call fails whatever its dynamic arguments hold, the annotation is not the cause, and we report nothing.
        if (BindForgetting(argument => argument.Operation.Type.IsDynamic()) is not Bound)
            return null;

        // The run-time type chooses the overload, and it may be a subclass of the declared type, or the T of a T?.
        var verdict = body.Binder.Bind(choice, call.Operands);
        if (candidates.Count > 1 && (verdict is Bound || call.Operands.Any(operand => HasOverloadForSubclass(candidates, operand))))
            verdict = BindForgetting(MayBeNarrower);

        // A self-binding receiver may handle a call that its declared members cannot, even if its static type is not dynamic.
        var receiverType = call.Operation.Receiver?.Type;
        if (verdict is Failed && body.Conversions.SelfBinders.Of(receiverType) is not null)
            return null;

        var use = Describe(call, receiverType ?? candidates[0].Member.ContainingType, verdict);
        return IsResultCertain(call, use.Result) ? use : use with { Result = AnnotatedType.None };
    }

    /// <summary>
    /// Whether uses of the result may be checked. The user declared no type for it, so its type must be exact: a subclass could add
    /// members.
    /// </summary>
    private bool IsResultCertain(Call call, AnnotatedType result)
    {
        if (result is not { Dynamism: Dynamism.Declared, HasLikeOrDynPart: false, Type: { } type })
            return true;

        var hasAnnotatedArgument = call.Arguments.Any(argument => body.Of(argument.Operation).Type is not null);
        return hasAnnotatedArgument && type.IsExact() && !type.IsNullable();
    }

    private static Operand Unknown(UsedValue argument) => Operand.Unknown.PassedAs(argument.Operand);

    private static bool MayBeNarrower(UsedValue argument)
    {
        if (!argument.Operation.Type.IsDynamic() || argument.Operand is not { RefKind: RefKind.None, Type: { } type })
            return false;
        return !type.IsExact() || type.IsNullable();
    }

    private bool HasOverloadForSubclass(List<FoundMember> candidates, Operand operand)
    {
        if (operand.Type is not { } type || type.IsExact())
            return false;

        return candidates
            .SelectMany(found => found.Member.Parameters())
            .Any(parameter => parameter.Type.TypeKind == TypeKind.Interface || body.Conversions.IsSubtype(parameter.Type, type));
    }

    private List<FoundMember> CandidatesOf(DynamicOperation operation)
    {
        // The compiler lists no candidates for an index, a delegate, or the Add of a collection initializer.
        var isListed = operation.Action is DynamicAction.Call or DynamicAction.Construct && !operation.Source.IsImplicit;
        if (isListed || operation.Receiver?.Type is not { } type)
            return body.CandidatesOf(operation.Source.Syntax);
        if (type.ContainsErrors() || type.TypeKind == TypeKind.TypeParameter)
            return [];
        if (operation.Action is DynamicAction.Index)
            return [.. body.Binder.Lookup.Indexers(type)];

        var name = operation.Action.MemberName ?? WellKnownMemberNames.DelegateInvokeName;
        return [.. body.Binder.Lookup.Named(type, name).Where(found => found.Member is IMethodSymbol)];
    }

    /// <summary>Adds to a verdict the annotation of the result, and that of the parameters to which each argument may go.</summary>
    private Use Describe(Call call, ITypeSymbol receiver, Verdict verdict)
    {
        var action = call.Operation.Action;
        var use = new Use(action.Kind, verdict, AnnotatedType.None)
        {
            Receiver = receiver,
            Name = action.MemberName,
            Values = call.Arguments,
        };
        if (verdict is not Bound bound)
            return use;
        if (bound.Overloads.IsEmpty)
        {
            var element = receiver is IArrayTypeSymbol ? call.Receiver[0] : AnnotatedType.None;
            return use with { Result = UseBinder.ResultOf(bound.Type, element) };
        }

        // A delegate in a property is the receiver of the call.
        var owner = bound.Member?.ValueType() ?? receiver;
        var annotated = bound.Member is null ? call.Receiver : body.Calls.MemberOf(receiver, call.Receiver, bound.Member);
        var targets = bound.Overloads.Select(overload => new Target(overload, TypeArgumentsOf(call, owner, annotated, overload))).ToList();

        var result = targets.Select(target => target.Result).Aggregate((left, right) => AnnotatedType.Join(body.Conversions, left, right));
        UsedValue WithDestinations(UsedValue argument, int position) =>
            argument with
            {
                Destinations = [.. targets.Select(target => target.DestinationOf(position))],
            };
        return use with { Result = UseBinder.ResultOf(bound.Type, result), Values = [.. call.Arguments.Select(WithDestinations)] };
    }

    /// <summary>The annotations of the receiver's type arguments, and of those of a generic method that the arguments decide.</summary>
    private TypeArguments TypeArgumentsOf(Call call, ITypeSymbol owner, AnnotatedType annotated, Overload overload)
    {
        var typeArguments = TypeArguments.From(body.Compilation, owner, annotated, overload.Override.ContainingType);
        var areWritten = call.Operation.Action is DynamicAction.Call { TypeArguments.IsEmpty: false };
        if (areWritten || overload.Override is not IMethodSymbol { Arity: > 0 } method)
            return typeArguments;

        for (var i = 0; i < call.Arguments.Length; i++)
        {
            var value = call.Arguments[i].Operation;
            var parameter = method.OriginalDefinition.Parameters[overload.Arguments[i].Ordinal];
            var parameterType = overload.IsExpanded && parameter.IsParams ? parameter.Type.Parts()[0] : parameter.Type;
            typeArguments.Infer(parameterType, value.Type, body.Of(value));
        }

        return typeArguments;
    }

    /// <summary>An operation with the annotation of its receiver, and its arguments as operands for the binder.</summary>
    private sealed record Call(DynamicOperation Operation, AnnotatedType Receiver, ImmutableArray<UsedValue> Arguments)
    {
        public ImmutableArray<Operand> Operands { get; } = [.. Arguments.Select(argument => argument.Operand)];
    }

    /// <summary>An overload that may be called, with the annotations of its type arguments.</summary>
    private sealed record Target(Overload Overload, TypeArguments TypeArguments)
    {
        public AnnotatedType Result => TypeArguments.Of(Overload.Override);

        public (ITypeSymbol Type, AnnotatedType Annotated) DestinationOf(int position)
        {
            var passed = Overload.Arguments[position];
            var parameter = Overload.Override.Parameters()[passed.Ordinal];
            var annotated = TypeArguments.Of(parameter);
            return (passed.Type, Overload.IsExpanded && parameter.IsParams ? annotated[0] : annotated);
        }
    }
}

using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>Binds dynamic calls, indexes and constructions, on annotated receivers or with annotated arguments.</summary>
internal sealed class CallUses(BodyModel body)
{
    public Use? Bind(IOperation operation)
    {
        var member = (operation as IDynamicInvocationOperation)?.Operation as IDynamicMemberReferenceOperation;
        var receiver = operation switch
        {
            IDynamicInvocationOperation invocation => member is null ? invocation.Operation : member.Instance,
            IDynamicIndexerAccessOperation index => index.Operation,
            _ => null,
        };
        var call = new Call(operation, member, receiver, body.Of(receiver), [.. operation.DynamicArguments().Select(Argument)]);
        return (receiver?.Type).IsDynamic() ? OnDynamicReceiver(call) : OnStaticReceiver(call);
    }

    /// <summary>A like value may hold anything, so as an argument it may fit anywhere; the flow checks judge it.</summary>
    private UsedValue Argument((IOperation Value, string? Name, RefKind RefKind) argument)
    {
        var (value, name, refKind) = argument;
        var operand =
            !value.Type.IsDynamic() ? value.StaticOperand()
            : refKind == RefKind.None && body.Of(value) is { Dynamism: Dynamism.Declared } declared ? Operand.Of(declared.Type)
            : refKind != RefKind.None ? Operand.Of(body.Conversions.Compilation.ObjectType)
            : Operand.Unknown;
        return new(value, operand with { Name = name, RefKind = refKind });
    }

    private Use? OnDynamicReceiver(Call call)
    {
        if (call.Annotated.Dynamism == Dynamism.Dyn)
            return new(call.Kind, Verdict.Unknown, AnnotatedType.Dyn);
        if (call.Annotated.Type is not { } type)
            return null;

        var verdict =
            call.Kind == UseKind.Index ? body.Members.Index(type, call.Operands, call.Operation.AccessKind())
            : call.Member is { } member
                ? body.Members.Call(type, member.MemberName, member.TypeArguments, call.Operands, call.Operation.IsResultUsed())
            : body.Members.Invoke(type, call.Operands, call.Operation.IsResultUsed());
        return Describe(call, type, verdict);
    }

    private Use? OnStaticReceiver(Call call)
    {
        var group = Candidates(call);
        var typeArguments = call.Member?.TypeArguments ?? [];
        Verdict Resolve(ImmutableArray<Operand> operands) => OverloadResolution.Resolve(body.Conversions, group, typeArguments, operands);

        // A call that fails whatever its dynamic arguments hold is not the annotation's to report.
        var unannotated = call.Arguments.Select(argument =>
            argument.Operation.Type.IsDynamic() ? Operand.Unknown.PassedAs(argument.Operand) : argument.Operand
        );
        if (group.Count == 0 || Resolve([.. unannotated]) is not Bound)
            return null;

        // Among overloads the run-time type chooses, which may be a subclass of the declared one, or a nullable's value.
        var verdict = Resolve(call.Operands);
        if (group.Count > 1 && (verdict is Bound || call.Operands.Any(operand => HasOverloadForSubclass(group, operand))))
            verdict = Resolve([
                .. call.Arguments.Select(argument =>
                    MayBeNarrower(argument) ? Operand.Unknown.PassedAs(argument.Operand) : argument.Operand
                ),
            ]);

        // A dynamic object answers where its declared members do not, even if it has a static type.
        if (verdict is Failed && call.Receiver?.Type?.BindsItself() == true)
            return null;

        var use = Describe(call, call.Receiver?.Type ?? group[0].Member.ContainingType, verdict);

        // The result is a plain dynamic that nobody declared, so it is checked only where no subclass can add to its type.
        var isCertain =
            use.Result is not { Dynamism: Dynamism.Declared, HasLikeOrDynPart: false, Type: { } result }
            || (result.IsExact() && !result.IsNullable() && call.Arguments.Any(argument => body.Of(argument.Operation).Type is not null));
        return isCertain ? use : use with { Result = AnnotatedType.None };
    }

    private static bool MayBeNarrower(UsedValue argument) =>
        argument.Operation.Type.IsDynamic()
        && argument.Operand is { RefKind: RefKind.None, Type: { } type }
        && (!type.IsExact() || type.IsNullable());

    private bool HasOverloadForSubclass(List<FoundMember> group, Operand operand) =>
        operand.Type is { } type
        && !type.IsExact()
        && group
            .SelectMany(found => found.Member.Parameters())
            .Any(parameter => parameter.Type.TypeKind == TypeKind.Interface || body.Conversions.IsSubtype(parameter.Type, type));

    private List<FoundMember> Candidates(Call call)
    {
        // A collection initializer or an index in an object initializer has no syntax to ask about.
        if (
            call.Receiver?.Type is { } type
            && (call.Kind == UseKind.Index || call.Operation.IsImplicit || call.Receiver.Parent == call.Operation)
        )
        {
            return type.ContainsErrors() || type.TypeKind == TypeKind.TypeParameter ? []
                : call.Kind == UseKind.Index ? [.. body.Members.Lookup.Indexers(type)]
                :
                [
                    .. body
                        .Members.Lookup.Named(type, call.Member?.MemberName ?? WellKnownMemberNames.DelegateInvokeName)
                        .Where(found => found.Member is IMethodSymbol),
                ];
        }

        return body.CandidatesOf(call.Operation.Syntax);
    }

    private Use Describe(Call call, ITypeSymbol receiver, Verdict verdict)
    {
        var use = new Use(call.Kind, verdict, AnnotatedType.None)
        {
            Receiver = receiver,
            Name = call.Member?.MemberName,
            Values = call.Arguments,
        };
        if (verdict is not Bound bound)
            return use;
        if (bound.Overloads.IsEmpty)
            return use with
            {
                Result = UseBinder.ResultOf(bound.Type, receiver is IArrayTypeSymbol ? call.Annotated[0] : AnnotatedType.None),
            };

        // A delegate in a property is the receiver of the call.
        var (owner, annotated) = bound.Member is { } holder
            ? (holder.ValueType()!, body.Calls.MemberOf(receiver, call.Annotated, holder))
            : (receiver, call.Annotated);
        var overloads = bound
            .Overloads.Select(overload => (Overload: overload, TypeArguments: TypeArgumentsOf(call, owner, annotated, overload)))
            .ToList();
        var result = overloads
            .Select(entry => entry.TypeArguments.Of(entry.Overload.Override))
            .Aggregate((left, right) => AnnotatedType.Join(body.Conversions, left, right));
        return use with
        {
            Result = UseBinder.ResultOf(bound.Type, result),
            Values =
            [
                .. call.Arguments.Select(
                    (argument, i) =>
                        argument with
                        {
                            Destinations =
                            [
                                .. overloads.Select(entry =>
                                    (entry.Overload.Arguments[i].Type, Parameter(entry.Overload, i, entry.TypeArguments))
                                ),
                            ],
                        }
                ),
            ],
        };
    }

    private TypeArguments TypeArgumentsOf(Call call, ITypeSymbol owner, AnnotatedType annotated, Overload overload)
    {
        var typeArguments = TypeArguments.From(body.Compilation, owner, annotated, overload.Override.ContainingType);
        if (
            overload.Override is not IMethodSymbol { Arity: > 0, OriginalDefinition.Parameters: var parameters }
            || call.Member?.TypeArguments.IsEmpty == false
        )
            return typeArguments;

        for (var i = 0; i < call.Arguments.Length; i++)
        {
            var (value, parameter) = (call.Arguments[i].Operation, parameters[overload.Arguments[i].Ordinal]);
            typeArguments.Infer(
                overload.IsExpanded && parameter.IsParams ? parameter.Type.Parts()[0] : parameter.Type,
                value.Type,
                body.Of(value)
            );
        }

        return typeArguments;
    }

    private static AnnotatedType Parameter(Overload overload, int argument, TypeArguments typeArguments)
    {
        var parameter = overload.Override.Parameters()[overload.Arguments[argument].Ordinal];
        return overload.IsExpanded && parameter.IsParams ? typeArguments.Of(parameter)[0] : typeArguments.Of(parameter);
    }

    private sealed record Call(
        IOperation Operation,
        IDynamicMemberReferenceOperation? Member,
        IOperation? Receiver,
        AnnotatedType Annotated,
        ImmutableArray<UsedValue> Arguments
    )
    {
        public UseKind Kind => Operation is IDynamicIndexerAccessOperation ? UseKind.Index : UseKind.Call;

        public ImmutableArray<Operand> Operands => [.. Arguments.Select(argument => argument.Operand)];
    }
}

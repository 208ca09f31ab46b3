using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>
/// Says what the runtime binder does with an action on operands of given types, in the code of one type. Like typing, inference and
/// stubs all ask here, so that a check and a stub cannot disagree.
/// </summary>
/// <param name="members">Binds members as that code sees them.</param>
/// <param name="operators">Binds operators.</param>
internal sealed class ActionBinder(MemberBinder members, OperatorBinder operators)
{
    // Verdicts on members depend on what is accessible here. Operators, conversions and overloads are cached for the whole compilation.
    private readonly VerdictCache _memberVerdicts = new();

    public Conversions Conversions => members.Conversions;

    public MemberLookup Lookup => members.Lookup;

    /// <summary>The verdict, with an object that binds its own operations asked first.</summary>
    /// <param name="action">The action.</param>
    /// <param name="operands">The receiver, if the action has one, and then the arguments.</param>
    public Verdict Bind(DynamicAction action, params ImmutableArray<Operand> operands) =>
        FindSelfBinder(action, operands) is { } selfBinder ? selfBinder.Bind(action, operands, this) : BindDeclared(action, operands);

    /// <summary>The verdict by what the operands' classes declare, as if none of them bound its own operations.</summary>
    public Verdict BindDeclared(DynamicAction action, params ImmutableArray<Operand> operands) =>
        action switch
        {
            DynamicAction.Apply apply => operators.Apply(apply.Operator, operands),
            DynamicAction.Condition => operators.Condition(operands[0]),
            DynamicAction.Convert convert => Convert(operands[0], convert),
            DynamicAction.ChooseOverload call => ChooseOverload(call, operands),
            _ => _memberVerdicts.Find(action, operands) ?? _memberVerdicts.Add(action, operands, BindMember(action, operands)),
        };

    /// <summary>The self-binder that decides the action: that of the first operand or, for a binary operator, of either operand.</summary>
    private SelfBinder? FindSelfBinder(DynamicAction action, ImmutableArray<Operand> operands) =>
        action switch
        {
            DynamicAction.Construct or DynamicAction.ChooseOverload => null,
            DynamicAction.Apply when operands.Length == 2 => SelfBinderOf(operands[0]) ?? SelfBinderOf(operands[1]),
            _ => SelfBinderOf(operands[0]),
        };

    private SelfBinder? SelfBinderOf(Operand operand) => Conversions.SelfBinders.Of(operand.Type.WithoutNullable());

    private Verdict BindMember(DynamicAction action, ImmutableArray<Operand> operands)
    {
        if (action is DynamicAction.Construct construct)
            return members.Construct(construct.Type, operands);
        if (operands[0].Type is not { } receiver)
            return Verdict.Unknown;

        var arguments = operands.RemoveAt(0);
        var verdict = action switch
        {
            DynamicAction.Member member => members.Member(receiver, member.Name, member.Access),
            DynamicAction.Event @event => members.Event(receiver, @event.Name),
            DynamicAction.Index index => members.Index(receiver, arguments, index.Access),
            DynamicAction.Call call => members.Call(receiver, call.Name, call.TypeArguments, arguments, call.IsResultUsed, call.Form),
            DynamicAction.Invoke invoke => members.Invoke(receiver, arguments, invoke.IsResultUsed),
            DynamicAction.Await wait => StatementBinder.Await(this, receiver, wait.IsResultUsed),
            DynamicAction.Enumerate => StatementBinder.Enumerate(this, receiver),
            DynamicAction.Dispose dispose => StatementBinder.Dispose(this, receiver, dispose.IsAsync),
            _ => Verdict.Unknown,
        };

        // The runtime binder also finds nested types, and one may hide the member.
        return verdict is Bound && action.MemberName is { } name && HasNestedType(receiver, name) ? Verdict.Unknown : verdict;
    }

    private static bool HasNestedType(ITypeSymbol receiver, string name) =>
        receiver.SelfAndBaseTypes().Any(type => !type.GetTypeMembers(name).IsEmpty);

    private Verdict ChooseOverload(DynamicAction.ChooseOverload call, ImmutableArray<Operand> arguments)
    {
        if (call.Candidates.Count == 0)
            return Verdict.Unknown;

        var chosen = OverloadResolution.Resolve(Conversions, call.Candidates, call.TypeArguments, arguments);
        return MemberBinder.Result(chosen, call.IsResultUsed, allowsStatic: true);
    }

    private Verdict Convert(Operand value, DynamicAction.Convert convert)
    {
        Failed Failure() => new(Binding.Failure.NoConversion) { Expected = convert.Type };

        if (convert.Form == ConversionForm.ArrayIndex)
            return members.IsArrayIndex(value) ? new Bound(convert.Type) : Failure();

        var conversion =
            convert.Form == ConversionForm.Explicit ? Conversions.Explicit(value, convert.Type) : Conversions.Implicit(value, convert.Type);
        if (conversion.Exists)
            return new Bound(convert.Type);
        return conversion.MayExist ? Verdict.Unknown : Failure();
    }
}

using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>
/// Predicts the sites that the compiler makes of calls, members, indexes and operators. A wrong prediction never changes
/// a result: a stub is right for its key whoever asks. So where compilers differ, each form is predicted.
/// </summary>
internal sealed class ExpressionSites(SiteBuilder build, INamedTypeSymbol contextType)
{
    public IEnumerable<Site> Of(IOperation operation) =>
        operation switch
        {
            _ when !operation.IsDynamicOperation() => [],
            IDynamicInvocationOperation call => Calls(call).SelectMany(site => WithResult(call, site)),
            IDynamicObjectCreationOperation { Type: { } type } =>
            [
                build.Giving(
                    operation,
                    build.New(SiteKind.InvokeConstructor, operation, [build.Class(), .. build.Arguments(operation)]) with
                    {
                        Result = type,
                        Owner = type,
                    }
                ),
            ],
            IDynamicMemberReferenceOperation { Instance.Type.TypeKind: TypeKind.Dynamic, MemberName.Length: > 0 } member
                when !member.IsCallee() => Accesses(
                member,
                build.New(SiteKind.GetMember, member, build.Operand(member.Instance)) with
                {
                    Name = member.MemberName,
                },
                SiteKind.SetMember
            ),
            IDynamicIndexerAccessOperation index => build
                .Receivers(index.Operation)
                .SelectMany(receiver =>
                    Forms([.. build.Arguments(index)], mayBeStored: index.AccessKind().HasFlag(Access.Write))
                        .Select(indexes => build.New(SiteKind.GetIndex, index, [receiver, .. indexes]))
                )
                .SelectMany(read => Accesses(index, read, SiteKind.SetIndex)),
            IBinaryOperation binary => Binary(binary),
            IUnaryOperation unary when OperatorNames.Of(unary.OperatorKind) is { } name => name
                is OperatorNames.IsTrue
                    or OperatorNames.IsFalse
                ? [build.Condition(unary, build.Operand(unary.Operand), name)]
                : [build.Giving(unary, Operator(unary, name, build.Operand(unary.Operand)))],
            IIncrementOrDecrementOperation step =>
            [
                Stored(
                    step.Target,
                    Operator(step, step.Kind == OperationKind.Increment ? "Increment" : "Decrement", build.Operand(step.Target)),
                    step
                ),
            ],
            ICompoundAssignmentOperation compound => Forms(
                    [build.Operand(compound.Value)],
                    mayBeStored: compound.Target is IDynamicMemberReferenceOperation
                )
                .SelectMany(value => Compound(compound, value[0])),
            _ => [],
        };

    /// <summary>A fraction that two sites need is stored in a variable first, and is then no constant.</summary>
    private static IEnumerable<ImmutableArray<SiteOperand>> Forms(ImmutableArray<SiteOperand> operands, bool mayBeStored)
    {
        static bool IsFraction(SiteOperand operand) => operand.Constant is float or double or decimal;
        static SiteOperand AsVariable(SiteOperand operand) =>
            IsFraction(operand) ? operand with { Options = operand.Options & ~OperandOptions.Constant, Constant = null } : operand;
        return mayBeStored && operands.Any(IsFraction) ? [operands, [.. operands.Select(AsVariable)]] : [operands];
    }

    private IEnumerable<Site> WithResult(IDynamicInvocationOperation call, Site site)
    {
        var discarded = site with { Result = build.Special(SpecialType.System_Void) };
        if (call.Parent is not IInterpolatedStringAppendOperation append)
            return [build.Giving(call, call.IsResultUsed() ? site : discarded)];

        // An interpolated string's handler may say, by each result, whether to go on.
        return append.Ancestors().OfType<IInterpolatedStringHandlerCreationOperation>().First().HandlerAppendCallsReturnBool
            ? [site, build.Convert(call, build.Computed(site.Results), build.Special(SpecialType.System_Boolean), SiteOptions.None)]
            : [discarded];
    }

    private IEnumerable<Site> Calls(IDynamicInvocationOperation call)
    {
        if (call.Operation is not IDynamicMemberReferenceOperation member)
            return [build.New(SiteKind.Invoke, call, [build.Operand(call.Operation), .. build.Arguments(call)])];

        Site On(SiteOperand receiver) =>
            build.New(SiteKind.InvokeMember, call, [receiver, .. build.Arguments(call)]) with
            {
                Name = member.MemberName,
                TypeArguments = member.TypeArguments,
                HeldValues = build.Flow.Queue.NewSet(),
            };

        var isSimpleName = call is { IsImplicit: false, Syntax: InvocationExpressionSyntax } && member.Syntax is SimpleNameSyntax;
        var sites =
            member.Instance is { } instance && !(isSimpleName && !HasThis(call)) ? build.Receivers(instance).Select(On)
            : ClassOf(call, member, isSimpleName) is { } owner ? [On(build.Class()) with { Owner = owner }]
            : [];
        return isSimpleName && !build.Body.Owner.IsStatic
            ? sites.SelectMany(site => site.Owner is null ? [Simple(site)] : new[] { site, Simple(site) })
            : sites;
    }

    private static Site Simple(Site site) => site with { Options = SiteOptions.SimpleName };

    private bool HasThis(IOperation call) =>
        build.Body.Owner is IMethodSymbol { IsStatic: false }
        && !call.Syntax.Ancestors().Any(node => node is ConstructorInitializerSyntax or PrimaryConstructorBaseTypeSyntax);

    private ITypeSymbol? ClassOf(IOperation call, IDynamicMemberReferenceOperation member, bool isSimpleName)
    {
        if (!isSimpleName)
            return member.ContainingType;
        var declaring = build.Body.CandidatesOf(call.Syntax).FirstOrDefault()?.Override.ContainingType;
        return contextType.SelfAndSupertypes().Contains(declaring, SymbolEqualityComparer.Default) ? contextType : declaring;
    }

    private IEnumerable<Site> Accesses(IOperation place, Site read, SiteKind writeKind)
    {
        var access = place.AccessKind();
        if (access.HasFlag(Access.Read))
            yield return build.Giving(place, read);
        if (!access.HasFlag(Access.Write))
            yield break;

        Site Write(SiteOperand value, SiteOptions options = SiteOptions.None) =>
            read with
            {
                Kind = writeKind,
                Operands = read.Operands.Add(value),
                Options = options,
                Results = build.Flow.Queue.NewSet(),
            };
        var parent = place.Parent!;
        var computed = build.Computed(
            place.IsDeconstructionTarget()
                ? build.Values.Parts(place.Ancestors().OfType<IDeconstructionAssignmentOperation>().First().Value)
                : build.Values.Boxed(parent),
            build.Body.Of(place).Type
        );
        if (parent is ISimpleAssignmentOperation or ICoalesceAssignmentOperation)
            yield return build.Giving(parent, Write(build.Operand(((IAssignmentOperation)parent).Value)));
        if (parent is ICompoundAssignmentOperation or IIncrementOrDecrementOperation)
            yield return build.Giving(parent, Write(computed, SiteOptions.Compound | build.CheckedAt(place)));
        if (parent is not (ISimpleAssignmentOperation or ICompoundAssignmentOperation))
            yield return Write(computed);
    }

    private IEnumerable<Site> Binary(IBinaryOperation binary)
    {
        if (OperatorNames.Of(binary.OperatorKind) is not { } name)
            yield break;

        var left = build.Operand(binary.LeftOperand);
        var site = Operator(binary, name, left, build.Operand(binary.RightOperand));
        if (binary.OperatorKind is BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr)
        {
            site = site with { Options = site.Options | SiteOptions.Logical };
            site.Results.Include(build.Values.Boxed(binary.LeftOperand));
            if (!left.IsTyped)
                yield return build.Condition(
                    binary,
                    left,
                    binary.OperatorKind == BinaryOperatorKind.ConditionalAnd ? OperatorNames.IsFalse : OperatorNames.IsTrue
                );
        }

        yield return build.Giving(binary, site);
    }

    private IEnumerable<Site> Compound(ICompoundAssignmentOperation compound, SiteOperand value)
    {
        if (OperatorNames.Of(compound.OperatorKind) is not { } name)
            yield break;

        var site = Stored(
            compound.Target,
            Operator(compound, name + OperatorNames.Assign, build.Operand(compound.Target), value),
            compound
        );
        yield return site;
        if (compound.Target.Type is { } target && !target.IsObjectOrDynamic())
            yield return build.Convert(compound, build.Computed(site.Results), target, SiteOptions.Explicit | build.CheckedAt(compound));
        if (
            compound.Target is not IDynamicMemberReferenceOperation { Instance: { } instance } member
            || member.AccessKind() != Access.Subscribe
        )
            yield break;

        var receiver = build.Operand(instance);
        yield return build.New(SiteKind.IsEvent, compound, receiver) with
        {
            Name = member.MemberName,
            Result = build.Special(SpecialType.System_Boolean),
        };
        yield return build.New(SiteKind.InvokeMember, compound, receiver, value) with
        {
            Name = (compound.OperatorKind == BinaryOperatorKind.Add ? "add_" : "remove_") + member.MemberName,
            Options = SiteOptions.SpecialName,
        };
    }

    private Site Operator(IOperation operation, string name, params ImmutableArray<SiteOperand> operands) =>
        build.New(operands.Length == 1 ? SiteKind.UnaryOperation : SiteKind.BinaryOperation, operation, operands) with
        {
            Name = name,
            Options = build.CheckedAt(operation),
        };

    /// <summary>Stores what an operator gives in its own operand. A dynamic member has a site for that.</summary>
    private Site Stored(IOperation target, Site site, IOperation whole)
    {
        if (!target.Type.IsObjectOrDynamic())
            return site;
        if (!target.IsDynamicOperation())
            build.Values.Of(target)!.Include(site.Results);
        if (whole is IIncrementOrDecrementOperation { IsPostfix: true })
            site.Results.Include(build.Values.Of(target));
        return build.Giving(whole, site);
    }
}

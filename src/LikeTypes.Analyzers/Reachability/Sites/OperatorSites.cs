using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>Predicts the sites of a dynamic operator, with the test, the cast or the event that the compiler may put around it.</summary>
internal sealed class OperatorSites(SiteBuilder build)
{
    public IEnumerable<Site> Of(DynamicOperation operation, Operator @operator)
    {
        var source = operation.Source;
        var name = OperatorNames.Of(@operator);
        var first = operation.Arguments[0].Value;
        return source switch
        {
            ICompoundAssignmentOperation compound => Compound(compound, @operator),
            IIncrementOrDecrementOperation => [StoredIn(first, Apply(source, name, build.Operand(first)), source)],
            _ when @operator.Family == OperatorFamily.Logical => ShortCircuit(operation, name),
            _ => [build.WithResultsInto(source, Apply(source, name, [.. build.Arguments(operation)]))],
        };
    }

    /// <summary><c>a &amp;&amp; b</c> tests its left side first, and gives that if the test decides.</summary>
    private IEnumerable<Site> ShortCircuit(DynamicOperation operation, string name)
    {
        var site = Apply(operation.Source, name, [.. build.Arguments(operation)]);
        site = site with { Options = site.Options | SiteOptions.Logical };
        site.Results.Include(build.Values.Boxed(operation.Arguments[0].Value));
        if (!site.First.IsTyped)
            yield return build.Condition(operation.Source, site.First, asksForTrue: name == OperatorNames.Or);
        yield return build.WithResultsInto(operation.Source, site);
    }

    private IEnumerable<Site> Compound(ICompoundAssignmentOperation compound, Operator @operator)
    {
        var forms = SiteBuilder.Forms([build.Operand(compound.Value)], mayBeStored: compound.Target is IDynamicMemberReferenceOperation);
        return forms.SelectMany(value => Compound(compound, @operator, value[0]));
    }

    private IEnumerable<Site> Compound(ICompoundAssignmentOperation compound, Operator @operator, SiteOperand value)
    {
        var target = compound.Target;
        var site = Apply(compound, OperatorNames.Of(@operator) + OperatorNames.AssignSuffix, build.Operand(target), value);
        yield return StoredIn(target, site, compound);

        // In `int i += d` the result is cast back.
        if (target.Type is { } type && !type.IsObjectOrDynamic())
            yield return build.Convert(compound, build.Computed(site.Results), type, SiteOptions.Explicit | build.CheckedAt(compound));

        if (target.AsDynamic() is not { Action: DynamicAction.Member { Access: Access.Subscribe } member, Receiver: { } instance })
            yield break;

        // `d.Changed += handler` asks whether the member is an event, and if so calls its accessor.
        var receiver = build.Operand(instance);
        var isEvent = build.New(SiteKind.IsEvent, compound, receiver);
        yield return isEvent with
        {
            Name = member.Name,
            Result = build.Special(SpecialType.System_Boolean),
        };

        var accessor = (@operator.Family == OperatorFamily.Add ? "add_" : "remove_") + member.Name;
        var subscription = build.New(SiteKind.InvokeMember, compound, receiver, value);
        yield return subscription with
        {
            Name = accessor,
            Options = SiteOptions.SpecialName,
        };
    }

    private Site Apply(IOperation source, string name, params ImmutableArray<SiteOperand> operands)
    {
        var kind = operands.Length == 1 ? SiteKind.UnaryOperation : SiteKind.BinaryOperation;
        return build.New(kind, source, operands) with { Name = name, Options = build.CheckedAt(source) };
    }

    /// <summary>
    /// Lets the result of <c>x += y</c> or <c>x++</c> flow back into <c>x</c>. If <c>x</c> is a dynamic member, its own write site does
    /// that.
    /// </summary>
    private Site StoredIn(IOperation target, Site site, IOperation assignment)
    {
        if (!target.Type.IsObjectOrDynamic())
            return site;
        if (!target.IsDynamicOperation())
            build.Values.Of(target)!.Include(site.Results);
        if (assignment is IIncrementOrDecrementOperation { IsPostfix: true })
            site.Results.Include(build.Values.Of(target));
        return build.WithResultsInto(assignment, site);
    }
}

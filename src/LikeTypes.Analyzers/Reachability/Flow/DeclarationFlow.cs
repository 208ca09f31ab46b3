using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>Follows the values that no body shows: between a member and its overrides, and from other assemblies' callers.</summary>
internal sealed class DeclarationFlow(TypeFlow flow)
{
    public void Visit(INamedTypeSymbol type)
    {
        flow.TypeArguments.Record(type.BaseType);
        foreach (var contract in type.AllInterfaces)
        {
            flow.TypeArguments.Record(contract);
            foreach (var member in contract.GetMembers().Where(Matters))
            {
                if (type.FindImplementationForInterfaceMember(member) is { } implementation && flow.Catalog.IsOwn(implementation))
                    Connect(implementation, member, type);
            }
        }

        foreach (var member in type.GetMembers().Where(Matters))
        {
            if (member.Overridden() is { } overridden)
                Connect(member, overridden, type);
            if (flow.Catalog.IsExposed(member))
                Expose(member);
            if (type.IsRecord && member.IsPrimaryConstructor())
                FillProperties(type, member);
        }
    }

    private static bool Matters(ISymbol member) =>
        member is not IMethodSymbol { AssociatedSymbol: not null }
        && (
            member is IMethodSymbol { Arity: > 0 }
            || member.ValueType().HoldsObjects()
            || member.Parameters().Any(parameter => parameter.Type.HoldsObjects())
        );

    private void Connect(ISymbol member, ISymbol ancestor, INamedTypeSymbol type)
    {
        // The sites that ask a DynamicObject pass it their own operands.
        if (ancestor.ContainingType.Is("System.Dynamic", "DynamicObject"))
            return;

        var arguments = member
            .Parameters()
            .Zip(ancestor.Parameters(), (own, inherited) => (Own: own, Inherited: inherited))
            .Where(pair => pair.Own.Type.HoldsObjects())
            .Select(pair => new FlowingArgument(pair.Inherited, pair.Own.Type, flow.Members.Slot(pair.Own)) { IsSameVariable = true });
        flow.Members.Use(ancestor, () => flow.Objects.ContentsOf(type), arguments)?.Share(flow.Members.Slot(member));
        if (member is not IMethodSymbol { Arity: > 0 } method || ancestor is not IMethodSymbol { Arity: > 0 } generic)
            return;
        flow.TypeArguments.Inherit(method, generic);
        foreach (var (own, inherited) in method.TypeParameters.Zip(generic.TypeParameters, (own, inherited) => (own, inherited)))
            flow.Objects.ContentsOf(own).Share(flow.Objects.ContentsOf(inherited));
    }

    private void Expose(ISymbol member)
    {
        var isWritable =
            member is IFieldSymbol { IsReadOnly: false } or IPropertySymbol { SetMethod.DeclaredAccessibility: not Accessibility.Private };
        foreach (
            var place in member
                .Parameters()
                .Concat<ISymbol>(isWritable || member.IsAbstract ? [member] : [])
                .Where(place => place.ValueType().HoldsObjects())
        )
            flow.Members.Slot(place).Add(Arrival.Unseen);
    }

    private void FillProperties(INamedTypeSymbol record, ISymbol constructor)
    {
        foreach (var parameter in constructor.Parameters().Where(parameter => parameter.Type.HoldsObjects()))
        {
            foreach (var property in record.GetMembers(parameter.Name))
                ObjectFlow.Pass(flow.Members.Slot(parameter), parameter.Type, flow.Members.Slot(property), parameter.Type);
        }
    }
}

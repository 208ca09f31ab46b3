using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>Follows the values that no body shows: between a member and its overrides, and into a record's properties.</summary>
internal sealed class DeclarationFlow(TypeFlow flow)
{
    public void Visit(INamedTypeSymbol type)
    {
        flow.TypeArguments.Record(type.BaseType);
        foreach (var contract in type.AllInterfaces)
            VisitInterface(type, contract);

        // Asking for a member's types binds its signature, so the cheap tests come first.
        foreach (var member in type.GetMembers())
        {
            if (member.IsOverride && CarriesTypes(member) && member.Overridden() is { } overridden)
                Connect(member, overridden, type);
            if (type.IsRecord && member.IsPrimaryConstructor())
                FillProperties(type, member);
        }
    }

    /// <summary>Whether objects or type arguments go through a member. An accessor's go through its property or event.</summary>
    private static bool CarriesTypes(ISymbol member) =>
        member switch
        {
            IMethodSymbol { AssociatedSymbol: not null } => false,
            IMethodSymbol { Arity: > 0 } => true,
            _ => member.PassesObjects(),
        };

    private void VisitInterface(INamedTypeSymbol type, INamedTypeSymbol contract)
    {
        flow.TypeArguments.Record(contract);
        foreach (var member in contract.GetMembers())
        {
            var implementation = CarriesTypes(member) ? type.FindImplementationForInterfaceMember(member) : null;
            if (implementation is not null && flow.Catalog.IsInProject(implementation))
                Connect(implementation, member, type);
        }
    }

    /// <summary>
    /// Makes a member share its parameters, its result and its type arguments with the one that it overrides or implements.
    /// </summary>
    private void Connect(ISymbol member, ISymbol ancestor, INamedTypeSymbol type)
    {
        // Only sites call a method such as TryGetMember, and FallbackFlow passes their operands to it.
        var declaring = ancestor.ContainingType;
        if (flow.Conversions.SelfBinders.Of(declaring)?.DeclaresFallbacks(declaring) == true)
            return;

        var arguments = new List<FlowingArgument>();
        foreach (var own in member.Parameters().Take(ancestor.Parameters().Length))
        {
            if (own.Type.HoldsObjects())
                arguments.Add(new(ancestor.Parameters()[own.Ordinal], own.Type, flow.Members.Slot(own)) { IsSameVariable = true });
        }

        var result = flow.Members.Use(ancestor, () => flow.Objects.ContentsOf(type), arguments);
        result?.Share(flow.Members.Slot(member));
        if (member is IMethodSymbol { Arity: > 0 } method && ancestor is IMethodSymbol generic && generic.Arity == method.Arity)
            ConnectTypeParameters(method, generic);
    }

    private void ConnectTypeParameters(IMethodSymbol method, IMethodSymbol ancestor)
    {
        flow.TypeArguments.Inherit(method, ancestor);
        foreach (var own in method.TypeParameters)
            flow.Objects.ContentsOf(own).Share(flow.Objects.ContentsOf(ancestor.TypeParameters[own.Ordinal]));
    }

    /// <summary>A record's primary constructor stores each parameter in the property of that name.</summary>
    private void FillProperties(INamedTypeSymbol record, ISymbol constructor)
    {
        foreach (var parameter in constructor.Parameters().Where(parameter => parameter.Type.HoldsObjects()))
        {
            foreach (var property in record.GetMembers(parameter.Name))
                ObjectFlow.Pass(flow.Members.Slot(parameter), parameter.Type, flow.Members.Slot(property), parameter.Type);
        }
    }
}

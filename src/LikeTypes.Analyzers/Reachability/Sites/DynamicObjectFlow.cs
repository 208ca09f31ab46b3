using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>Follows values through the Try methods of a DynamicObject.</summary>
/// <param name="flow">The project's flow.</param>
/// <param name="site">The site that asks.</param>
/// <param name="useMember">Takes what TryGetMember gives.</param>
internal sealed class DynamicObjectFlow(TypeFlow flow, Site site, Action<TypeSet> useMember)
{
    public const string TryGetMember = "TryGetMember";

    /// <summary>The override that answers for an operation; null if the class leaves that to DynamicObject, which declines.</summary>
    public static IMethodSymbol? Override(ITypeSymbol type, string name) =>
        type.SelfAndBaseTypes()
            .SelectMany(super => super.GetMembers(name))
            .OfType<IMethodSymbol>()
            .FirstOrDefault(method => method.IsOverride);

    public void Ask(ITypeSymbol type)
    {
        var answer = Answer(Override(type, "Try" + site.Kind));
        site.Results.Include(answer);
        site.Results.Add(Arrival.Nothing);
        if (site.Kind == SiteKind.InvokeMember && Answer(Override(type, TryGetMember)) is { } member)
            useMember(member);
    }

    private TypeSet? Answer(IMethodSymbol? method)
    {
        if (method is null || !flow.Catalog.IsOwn(method))
            return method is null ? null : flow.Queue.SetOf(Arrival.Unseen);

        foreach (var parameter in method.Parameters.Where(parameter => parameter.RefKind == RefKind.None && parameter.Type.HoldsObjects()))
        {
            foreach (var operand in parameter.Type is IArrayTypeSymbol ? site.Arguments : site.Operands[^1..])
                flow.Members.Slot(parameter).Include(flow.Objects.Boxed(operand.Values, operand.Type));
        }

        return flow.Members.Slot(method.Parameters[^1]);
    }
}

using LikeTypes.Analyzers.Reachability.Flow;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>
/// Follows values through the method that an object is asked where its class declares nothing that binds, such as TryGetMember.
/// </summary>
internal static class FallbackFlow
{
    /// <summary>Passes a site's operands to the type's override of the method, and gives its answers; null if it has no override.</summary>
    public static TypeSet? Ask(TypeFlow flow, Site site, ITypeSymbol type, string name)
    {
        var method = type.MembersNamed(name).OfType<IMethodSymbol>().FirstOrDefault(method => method.IsOverride);
        if (method is null)
            return null;
        if (!flow.Catalog.IsInProject(method))
            return flow.Queue.SetOf(Arrival.Unseen);

        foreach (var parameter in method.Parameters.Where(parameter => parameter.RefKind == RefKind.None && parameter.Type.HoldsObjects()))
        {
            // An array takes the arguments or the indexes. A single object is the stored value or the right operand.
            var operands = parameter.Type is IArrayTypeSymbol ? site.Arguments : site.Operands[^1..];
            foreach (var operand in operands)
                flow.Members.Slot(parameter).Include(flow.Objects.Boxed(operand.Values, operand.Type));
        }

        return flow.Members.Slot(method.Parameters[^1]);
    }
}

using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>
/// Fills in the type parameters of a site in generic code. At run time too, each instantiation has a call site of its own.
/// </summary>
internal sealed class SiteInstantiation(TypeFlow flow, TypeSubstitution types)
{
    /// <summary>The site with these type arguments; null if one of its types would be too large.</summary>
    public Site? Of(Site site)
    {
        if (site.StaticTypes.Any(type => type.ContainsTypeParameters() && flow.TypeArguments.Apply(types, type!) is null))
            return null;

        var instance = site with
        {
            Operands = [.. site.Operands.Select(Of)],
            Result = Closed(site.Result),
            TypeArguments = [.. site.TypeArguments.Select(Closed)],
            Owner = site.Owner is null ? null : Closed(site.Owner),
        };
        return instance.WithClosedView(Closed);
    }

    private SiteOperand Of(SiteOperand operand)
    {
        if (operand.Type is ITypeParameterSymbol)
            return operand with { Type = Closed(operand.Type), Values = flow.Objects.ContentsOf(operand.Type) };

        // In (dynamic)a + b, both operands belong to one instantiation.
        var castFrom = operand.CastFrom is ITypeParameterSymbol ? flow.TypeArguments.Apply(types, operand.CastFrom) : null;
        if (castFrom is not null && !castFrom.HoldsObjects())
            return operand with { Values = flow.Objects.Boxed(null, castFrom) };
        return operand with { Type = Closed(operand.Type) };
    }

    private ITypeSymbol Closed(ITypeSymbol type)
    {
        if (!type.ContainsTypeParameters())
            return type;
        var closed = flow.TypeArguments.Apply(types, type);
        return closed is null || closed.IsDynamic() ? flow.Compilation.ObjectType : closed;
    }
}

using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Stubs.Code;

namespace LikeTypes.Analyzers.Views;

/// <summary>Puts the members and the operators of one like type into extension blocks.</summary>
internal sealed class ViewBuilder(Conversions conversions, TypeNames names, INamedTypeSymbol likeType)
{
    private readonly ViewScope _scope = new(conversions, names, likeType);

    /// <param name="name">The name of the class.</param>
    /// <param name="constraints">Says which of the members the view of a type parameter that is constrained to the type gets too.</param>
    public View Build(string name, ConstraintBlocks constraints)
    {
        var types = _scope.Types;
        var constrained = constraints.HasBlock(likeType) ? types.Reserve("TLike") : null;
        var all = new List<ViewMember>();
        var byConstraint = new List<ViewMember>();
        foreach (var member in _scope.Members.All)
        {
            var written = new ExtensionMembers(_scope, member).Write();
            all.AddRange(written);
            if (constrained is not null && constraints.Holds(likeType, member))
                byConstraint.AddRange(written);
        }

        all.AddRange(new ViewOperators(conversions, names, likeType).All().Select(new ExtensionOperators(_scope).Write));

        var blocks = new List<ViewBlock>();
        var parameters = _scope.TypeParameters.ToList();
        if (all.Count > 0)
        {
            var header = $"extension{types.List(parameters)}({_scope.ViewType} {_scope.Receiver}){types.Constraints(parameters)}";
            blocks.Add(new(header, [.. all]));
        }

        if (byConstraint.Count > 0)
        {
            var header = $"extension<{constrained}>({ViewScope.Struct}<{constrained}> {_scope.Receiver})";
            blocks.Add(new($"{header} where {constrained} : {types.Erased(likeType)}", [.. byConstraint]));
        }

        return new(name, types.Erased(likeType), [.. blocks], [.. _scope.Accessors])
        {
            IsGeneric = likeType.IsGenericType,
            NeedsPriorityAttribute = !OverloadRanks.FrameworkHasAttribute(conversions.Compilation),
        };
    }
}

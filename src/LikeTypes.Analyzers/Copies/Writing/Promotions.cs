using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Copies.Writing;

/// <summary>
/// Finds the locals that hold an int or a double, and whose every read turns the int into a double, as after
/// <c>dynamic sum = 0</c>. Converting at the store instead saves a loop the test of a union.
/// </summary>
internal sealed class Promotions(Copy copy)
{
    private readonly HashSet<IOperation> _promotedReads = [];
    private readonly HashSet<Lifetime> _givenUnions = [];

    public void NoteOperands(Site site, IReadOnlyList<TypedValue> operands)
    {
        ITypeSymbol? TypeAt(int position) =>
            site.Operands[position].IsDynamic ? operands[position].Types.Only : site.Operands[position].Type;
        bool IsPromoted(int position) =>
            site.Kind switch
            {
                SiteKind.BinaryOperation => IsDouble(TypeAt(1 - position))
                    && site.Operator()
                        is { IsComparison: true }
                            or { Family: OperatorFamily.Add or OperatorFamily.Subtract or OperatorFamily.Multiplicative },
                SiteKind.Convert => IsDouble(site.Result),
                SiteKind.SetIndex => position == operands.Count - 1 && TypeAt(0) is IArrayTypeSymbol array && IsDouble(array.ElementType),
                _ => false,
            };

        _promotedReads.UnionWith(
            operands.Where((operand, i) => operand.Reference is not null && IsPromoted(i)).Select(operand => operand.Reference!)
        );
    }

    public void NoteStore(Lifetime lifetime, TypedValue value)
    {
        if (value.Types.Only is null)
            _givenUnions.Add(lifetime);
    }

    public List<Lifetime> Found()
    {
        var found = copy
            .Variables.Where(entry =>
                entry.Key.Variable is ILocalSymbol
                && !_givenUnions.Contains(entry.Key)
                && entry.Value
                    is
                {
                    Known: [{ Symbol.SpecialType: SpecialType.System_Double }, { Symbol.SpecialType: SpecialType.System_Int32 }],
                    MayBeNull: false
                }
            )
            .Select(entry => entry.Key)
            .ToList();
        var shown =
            from use in found.Count == 0 ? [] : copy.Original.Body.Operations
            where use.Variable() is not null && (ReachingStores.IsStore(use) ? use.Parent!.IsResultUsed() : !_promotedReads.Contains(use))
            select copy.Original.Lifetimes.At(use.Syntax);
        return [.. found.Except(shown.OfType<Lifetime>())];
    }

    private static bool IsDouble(ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Double;
}

using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Copies.Typing;

/// <summary>
/// Finds the locals that hold an int or a double, and whose every read turns the int into a double, as after
/// <c>dynamic sum = 0</c>. Converting at the store instead saves a loop the test of a union.
/// </summary>
internal sealed class Promotions(Copy copy)
{
    private readonly HashSet<IOperation> _readsAsDouble = [];
    private readonly HashSet<Lifetime> _givenUnions = [];

    public void NoteOperands(Site site, IReadOnlyList<TypedValue> operands)
    {
        for (var position = 0; position < operands.Count; position++)
        {
            if (operands[position].Reference is { } read && ConvertsToDouble(site, operands, position))
                _readsAsDouble.Add(read);
        }
    }

    public void NoteStore(Lifetime variable, TypedValue value)
    {
        if (value.Types.Only is null)
            _givenUnions.Add(variable);
    }

    public List<Lifetime> Found() => [.. copy.Original.Lifetimes.All.Where(CanBePromoted)];

    private static bool IsDouble(ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Double;

    private static bool IsDoubleOrInt(RunTimeTypes types) =>
        types is { Known: [var first, var second], MayBeNull: false }
        && IsDouble(first.Symbol)
        && second.Symbol.SpecialType == SpecialType.System_Int32;

    private static bool ConvertsToDouble(Site site, IReadOnlyList<TypedValue> operands, int position)
    {
        ITypeSymbol? TypeAt(int other) => site.Operands[other].IsDynamic ? operands[other].Types.Only : site.Operands[other].Type;

        return site.Kind switch
        {
            SiteKind.BinaryOperation => IsDouble(TypeAt(1 - position)) && PromotesOperands(site.Operator()),
            SiteKind.Convert => IsDouble(site.Result),
            SiteKind.SetIndex => position == operands.Count - 1 && IsDouble((TypeAt(0) as IArrayTypeSymbol)?.ElementType),
            _ => false,
        };
    }

    private static bool PromotesOperands(Operator @operator) =>
        @operator.IsComparison || @operator.Family is OperatorFamily.Add or OperatorFamily.Subtract or OperatorFamily.Multiplicative;

    private bool CanBePromoted(Lifetime lifetime)
    {
        if (lifetime.Variable is not ILocalSymbol || !IsDoubleOrInt(copy.Variables[lifetime]) || _givenUnions.Contains(lifetime))
            return false;

        var lifetimes = copy.Original.Lifetimes;
        return !lifetimes.Uses.Of(lifetime.Variable).Any(use => lifetimes.At(use.Syntax) == lifetime && MayObserveInt(use));
    }

    private bool MayObserveInt(IOperation use) => ReachingStores.IsStore(use) ? use.Parent!.IsResultUsed() : !_readsAsDouble.Contains(use);
}

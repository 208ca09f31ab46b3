using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Copies.Values;

/// <summary>
/// Writes arithmetic, casts and array elements as plain C#. None runs a user's code, so the order of its steps cannot
/// show, and the code around it has the site's own overflow checking.
/// </summary>
internal sealed class InlineOperations(Planning planning, Storage storage)
{
    /// <summary>Null if the operation is not one of these.</summary>
    public TypedValue? Write(Site site, IReadOnlyList<TypedValue> operands)
    {
        if (
            site.Owner is not null
            || site.Operands.Zip(operands, (operand, given) =>
                    operand.IsDynamic ? given.Types.Only is null : operand.Operand.IsNull || operand.Operand.HasQuirk()
                )
                .Contains(true)
        )
            return null;

        List<Value> values =
        [
            .. site.Operands.Zip(operands, (operand, given) =>
                new Value(operand.IsDynamic ? Operand.Of(given.Types.Only) : operand.Operand, Fragment.Of(given.Code))
            ),
        ];
        return site.Kind switch
        {
            SiteKind.Convert => Cast(values[0], site.Result, site.Options) is { } cast ? new(cast, RunTimeTypes.Any) : null,
            SiteKind.GetIndex or SiteKind.SetIndex => Element(site, values),
            _ => !site.HasReceiver && values.All(value => value.Operand.Type.IsNumberOrBoolean()) ? Operator(site, values) : null,
        };
    }

    private string? Cast(Value value, ITypeSymbol target, SiteOptions options)
    {
        var (from, isExplicit) = (value.Operand.Type!, (options & (SiteOptions.Explicit | SiteOptions.Compound)) != 0);
        var isPlain =
            planning.Conversions.Same(from, target)
            || (
                !options.HasFlag(SiteOptions.ArrayIndex)
                && from.IsNumeric()
                && target.IsNumeric()
                && (isExplicit || planning.Conversions.Standard(value.Operand, target).Exists)
            );
        return isPlain && !target.IsObjectOrDynamic() ? $"(({planning.Names.Of(target)}){value.Expression.Text})" : null;
    }

    private TypedValue? Element(Site site, List<Value> values)
    {
        var indexes = values.GetRange(1, site.Arguments.Length);
        if (
            !site.First.IsDynamic
            || values[0].Operand.Type is not IArrayTypeSymbol array
            || array.Rank != indexes.Count
            || site.Arguments.Any(index => index.Name is not null)
            || indexes.Any(index => index.Operand.Type!.SpecialType != SpecialType.System_Int32)
        )
        {
            return null;
        }

        var element = $"{values[0].Expression.Text}[{string.Join(", ", indexes.Select(index => index.Expression.Text))}]";
        return site.Kind == SiteKind.GetIndex ? storage.Hold(element, array.ElementType)
            : Cast(values[^1], array.ElementType, site.Options) is { } stored ? new($"{element} = {stored}", RunTimeTypes.Any)
            : null;
    }

    private TypedValue? Operator(Site site, List<Value> values)
    {
        if (site.IsCondition())
            return values[0].Operand.Type.IsNumeric()
                ? null
                : new(site.Name == OperatorNames.IsTrue ? values[0].Expression.Text : $"(!{values[0].Expression.Text})", RunTimeTypes.Any);

        // The compiler rejects a division by a constant zero.
        var @operator = site.Operator();
        if (
            @operator.Symbol is "/" or "%"
            && Conversions.IsZero(values[1].Operand.Constant is char letter ? (int)letter : values[1].Operand.Constant)
        )
            return null;
        return
            planning.Sites.Operators.Apply(@operator, [.. values.Select(value => value.Operand)])
                is Bound { Member: null, Type: { } type } bound
            && new OperatorCode(planning, @operator, isChecked: false).Write(bound, [.. values])
                is { Expression: { Members.IsEmpty: true, Text: var code } }
            ? storage.Hold("(" + code + ")", type)
            : null;
    }
}

using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Copies.Typing;

/// <summary>
/// Finds the arithmetic, casts and array elements that a copy does in plain C#. None runs a user's code, so the order of
/// its steps cannot show, and the code around it has the site's own overflow checking. Each method gives null for any other operation.
/// </summary>
internal sealed class InlineOperations(Planning planning, StaticTypes staticTypes)
{
    private readonly Dictionary<(Operator, Operand, Operand?), BuiltInOperator?> _operators = [];

    public TypedValue? Of(Site site, IReadOnlyList<TypedValue> values)
    {
        if (site.Owner is not null || ExactOperands(site, values) is not { } operands)
            return null;

        return site.Kind switch
        {
            SiteKind.Convert => CastOf(values[0], operands[0], site.Result, site.Options),
            SiteKind.GetIndex or SiteKind.SetIndex => Element(site, values, operands),
            SiteKind.UnaryOperation or SiteKind.BinaryOperation => Operator(site, values, operands),
            _ => null,
        };
    }

    /// <summary>What each operand is to the binder, if it has just one type and the compiler would take it in the same way.</summary>
    private static List<Operand>? ExactOperands(Site site, IReadOnlyList<TypedValue> values)
    {
        var operands = new List<Operand>(values.Count);
        for (var i = 0; i < values.Count; i++)
        {
            var declared = site.Operands[i];
            var operand = declared.IsDynamic ? Operand.Of(values[i].Types.Only) : declared.Operand;
            if (operand.IsUnknown || operand.IsNull || (!declared.IsDynamic && operand.HasQuirk()))
                return null;
            operands.Add(operand);
        }

        return operands;
    }

    private static bool IsConstantZero(Operand operand) =>
        Conversions.IsZero(operand.Constant is char letter ? (int)letter : operand.Constant);

    private Cast? CastOf(TypedValue value, Operand operand, ITypeSymbol target, SiteOptions options)
    {
        if (target.IsObjectOrDynamic())
            return null;
        if (planning.Conversions.Same(operand.Type, target))
            return new(value, target);
        if (options.HasFlag(SiteOptions.ArrayIndex) || !operand.Type.IsNumeric() || !target.IsNumeric())
            return null;

        var isExplicit = (options & (SiteOptions.Explicit | SiteOptions.Compound)) != 0;
        return isExplicit || planning.Conversions.Standard(operand, target).Exists ? new(value, target) : null;
    }

    private TypedValue? Element(Site site, IReadOnlyList<TypedValue> values, List<Operand> operands)
    {
        var rank = site.Arguments.Length;
        if (!site.First.IsDynamic || operands[0].Type is not IArrayTypeSymbol array || array.Rank != rank)
            return null;
        if (site.Arguments.Any(index => index.Name is not null))
            return null;
        if (operands.GetRange(1, rank).Any(index => index.Type!.SpecialType != SpecialType.System_Int32))
            return null;

        var receiver = values[0];
        var element = new ElementAccess(receiver, [.. values.Skip(1).Take(rank)]);
        if (site.Kind == SiteKind.GetIndex)
            return staticTypes.Hold(element, array.ElementType);
        return CastOf(values[^1], operands[^1], array.ElementType, site.Options) is { } stored ? new Assignment(element, stored) : null;
    }

    private TypedValue? Operator(Site site, IReadOnlyList<TypedValue> values, List<Operand> operands)
    {
        if (!operands.All(operand => operand.Type.IsNumberOrBoolean()))
            return null;
        if (site.IsCondition())
            return operands[0].Type.IsNumeric() ? null : new BooleanTest(values[0], IsNegated: site.Name == OperatorNames.IsFalse);

        // The compiler rejects a division by a constant zero.
        var @operator = site.Operator();
        if (@operator.Symbol is "/" or "%" && IsConstantZero(operands[1]))
            return null;

        var key = (@operator, operands[0], operands.ElementAtOrDefault(1));
        if (!_operators.TryGetValue(key, out var builtIn))
            _operators[key] = builtIn = Bind(site, operands);
        return builtIn is null ? null : staticTypes.Hold(new Arithmetic(builtIn, values), builtIn.Binding.Type!);
    }

    private BuiltInOperator? Bind(Site site, List<Operand> operands)
    {
        // A built-in operator binds to no member.
        if (site.BindOperator([.. operands]) is not Bound { Member: null, Type: not null } bound)
            return null;

        // Only the planner of stubs can say whether it is one expression that needs no generated member.
        var variables = operands.Select((operand, position) => new Value(operand, StubVariables.Operand(position)));
        var code = new OperatorCode(planning, site.Operator(), isChecked: false).Write(bound, [.. variables]);
        return code is { Expression.Members.IsEmpty: true, Steps.Count: 0 } ? new(site.Operator(), bound, operands) : null;
    }
}

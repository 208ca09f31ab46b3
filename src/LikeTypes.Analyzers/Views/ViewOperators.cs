using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Views;

/// <summary>One form of an operator of a view.</summary>
/// <param name="Name">The operator as a site names it.</param>
/// <param name="Operator">The operator as the binder knows it.</param>
/// <param name="Operands">The declared type of each operand, and whether it is the view instead.</param>
/// <param name="Result">The declared type of the result.</param>
internal sealed record ViewOperator(
    string Name,
    Operator Operator,
    ImmutableArray<(ITypeSymbol Type, bool IsView)> Operands,
    ITypeSymbol Result
)
{
    /// <summary>The like type's declaration; null for an operator of the language.</summary>
    public IMethodSymbol? Method { get; init; }

    public bool IsChecked { get; init; }

    /// <summary>Equal for two forms that have the same parameter types in C#.</summary>
    public string OperandsKey => string.Join(", ", Operands.Select(operand => operand.IsView ? "" : OpenTypeNames.Key(operand.Type)));
}

/// <summary>
/// Lists the operators of a like type, its own or the language's, in each form that takes a view: <c>T + T</c> gives
/// <c>view + view</c>, <c>view + T</c> and <c>T + view</c>. Equality is left to the struct.
/// </summary>
internal sealed class ViewOperators(Conversions conversions, TypeNames names, INamedTypeSymbol likeType)
{
    private static readonly SpecialType[] WiderNumbers =
    [
        SpecialType.System_Int32,
        SpecialType.System_Int64,
        SpecialType.System_Double,
        SpecialType.System_Decimal,
    ];

    private static readonly string[] MayOverflow = ["Add", "Subtract", "Multiply", "Negate", "Increment", "Decrement"];

    private static readonly List<NamedOperator> Known =
    [
        .. OperatorNames
            .Declarable.Select(entry => new NamedOperator(entry.Name, OperatorNames.Parse(entry.Name, entry.IsUnary)))
            .Where(named => named.Operator.Family != OperatorFamily.Equality),
    ];

    private Compilation Compilation => conversions.Compilation;

    private bool IsBuiltIn =>
        likeType.IsNumeric()
        || likeType.TypeKind == TypeKind.Enum
        || likeType.SpecialType is SpecialType.System_Boolean or SpecialType.System_String;

    public IEnumerable<ViewOperator> All()
    {
        var withRepeats = Known.SelectMany(named => IsBuiltIn ? Predefined(named) : Declared(named)).SelectMany(WithViews);
        var forms = withRepeats.GroupBy(form => (form.Name, form.OperandsKey)).Select(same => same.First()).ToList();
        var isInteger = likeType.SpecialType is >= SpecialType.System_Char and <= SpecialType.System_UInt64;
        foreach (var form in forms.Where(form => HasPartner(form, forms)))
        {
            yield return form;
            if (!isInteger || !MayOverflow.Contains(form.Name))
                continue;

            var whenChecked = form with { IsChecked = true };
            yield return whenChecked;
        }
    }

    /// <summary>The operator that C# requires a type to declare together with this one, as <c>&gt;</c> with <c>&lt;</c>.</summary>
    private static string? PartnerOf(string name) =>
        name switch
        {
            "LessThan" => "GreaterThan",
            "GreaterThan" => "LessThan",
            "LessThanOrEqual" => "GreaterThanOrEqual",
            "GreaterThanOrEqual" => "LessThanOrEqual",
            OperatorNames.IsTrue => OperatorNames.IsFalse,
            OperatorNames.IsFalse => OperatorNames.IsTrue,
            _ => null,
        };

    private static IEnumerable<ViewOperator> WithViews(ViewOperator form)
    {
        var choices = form.Operands.Select(operand => operand.IsView ? new[] { operand, operand with { IsView = false } } : [operand]);
        var withAView = choices.Combinations().Where(operands => operands.Any(operand => operand.IsView));
        return withAView.Select(operands => form with { Operands = operands });
    }

    // Half-typed code can lack the partner.
    private bool HasPartner(ViewOperator form, List<ViewOperator> forms)
    {
        var partner = PartnerOf(form.Name);
        return partner is null
            || forms.Any(other =>
                other.Name == partner && other.OperandsKey == form.OperandsKey && conversions.Same(other.Result, form.Result)
            );
    }

    private IEnumerable<ViewOperator> Declared(NamedOperator named)
    {
        var owners = likeType.TypeKind == TypeKind.Interface ? likeType.SelfAndSupertypes() : likeType.SelfAndBaseTypes();
        foreach (var owner in owners)
        {
            foreach (var member in owner.GetMembers(named.Operator.MethodName))
            {
                if (member is not IMethodSymbol method || !CanForward(method, named))
                    continue;
                var types = method.Parameters.Select(parameter => parameter.Type);
                yield return Form(named, [.. types], method.ReturnType, owner) with
                {
                    Method = method,
                };
            }
        }
    }

    private bool CanForward(IMethodSymbol method, NamedOperator named) =>
        method is { IsStatic: true, IsAbstract: false, IsVirtual: false, MethodKind: MethodKind.UserDefinedOperator, ReturnsVoid: false }
        && method.Parameters.Length == named.Arity
        && method.Parameters.All(parameter => parameter.RefKind == RefKind.None)
        && !ViewMembers.NeedsRealInstance(method)
        && ViewMembers.TypesOf(method).All(names.CanSpell)
        && (!named.IsCondition || method.ReturnType.SpecialType == SpecialType.System_Boolean);

    private IEnumerable<ViewOperator> Predefined(NamedOperator named)
    {
        if (named.IsCondition)
        {
            if (likeType.SpecialType == SpecialType.System_Boolean)
                yield return Form(named, [likeType], likeType, likeType);
            yield break;
        }

        var binder = new ActionBinder(new(conversions, Compilation.Assembly), new(conversions));
        foreach (var types in LikelyOperands(named))
        {
            if (binder.Bind(new DynamicAction.Apply(named.Operator), [.. types.Select(Operand.Of)]) is Bound { Type: { } result })
                yield return Form(named, types, result, likeType);
        }
    }

    /// <summary>The like type with itself, and with an enum's number or with each wider number, on either side.</summary>
    private IEnumerable<ImmutableArray<ITypeSymbol>> LikelyOperands(NamedOperator named)
    {
        if (named.Arity == 1)
        {
            yield return [likeType];
            yield break;
        }

        if (named.Operator.Family == OperatorFamily.Shift)
        {
            yield return [likeType, Compilation.GetSpecialType(SpecialType.System_Int32)];
            yield break;
        }

        yield return [likeType, likeType];
        var numbers = WiderNumbers.Select(Compilation.GetSpecialType);
        var wider = numbers.Where(number => likeType.IsNumeric() && conversions.Implicit(likeType, number).Exists);
        foreach (var other in likeType.EnumUnderlyingType is { } underlying ? [underlying] : wider)
        {
            yield return [likeType, other];
            yield return [other, likeType];
        }
    }

    /// <summary>The form with a view wherever the operator takes <paramref name="owner"/>.</summary>
    private ViewOperator Form(NamedOperator named, ImmutableArray<ITypeSymbol> types, ITypeSymbol result, ITypeSymbol owner)
    {
        var form = new ViewOperator(named.Name, named.Operator, [.. types.Select(type => (type, conversions.Same(type, owner)))], result);

        // ++ and -- store their result in their operand, so it is a view too. A shift's count is never one.
        if (named.Operator.Family == OperatorFamily.Step)
            return form with { Result = Compilation.GetTypeByMetadataName(ViewTypes.MetadataName)!.Construct(likeType) };
        if (named.Operator.Family == OperatorFamily.Shift)
            return form with { Operands = form.Operands.SetItem(1, (types[1], false)) };
        return form;
    }

    private sealed record NamedOperator(string Name, Operator Operator)
    {
        public int Arity => Operator.IsUnary ? 1 : 2;

        public bool IsCondition => Name is OperatorNames.IsTrue or OperatorNames.IsFalse;
    }
}

using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Views;

/// <summary>One form of an operator of a view.</summary>
/// <param name="Name">The operator as a site names it.</param>
/// <param name="Operands">The declared type of each operand, and whether it is the view instead.</param>
/// <param name="Result">The declared type of the result.</param>
internal sealed record ViewOperator(string Name, ImmutableArray<(ITypeSymbol Type, bool IsView)> Operands, ITypeSymbol Result)
{
    public Operator Operator => OperatorNames.Parse(Name, isUnary: Operands.Length == 1);

    public IMethodSymbol? Method { get; init; }

    public bool IsChecked { get; init; }
}

/// <summary>Lists the operators of a like type, its own or the language's, in each form that takes a view. Equality is the struct's.</summary>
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
    private static readonly (string, string)[] Pairs =
    [
        ("LessThan", "GreaterThan"),
        ("LessThanOrEqual", "GreaterThanOrEqual"),
        (OperatorNames.IsTrue, OperatorNames.IsFalse),
    ];

    private bool IsBuiltIn =>
        likeType.IsNumeric()
        || likeType.TypeKind == TypeKind.Enum
        || likeType.SpecialType is SpecialType.System_Boolean or SpecialType.System_String;

    public List<ViewOperator> All()
    {
        var known = OperatorNames.All.Where(entry => OperatorNames.Parse(entry.Name, entry.IsUnary).Family != OperatorFamily.Equality);
        var forms = known
            .SelectMany(entry => IsBuiltIn ? Predefined(entry.Name, entry.IsUnary) : Declared(entry.Name, entry.IsUnary))
            .SelectMany(WithViews)
            .GroupBy(form => (form.Name, Key(form)))
            .Select(same => same.First())
            .ToList();

        // Half-typed code can lack the partner that C# requires.
        bool HasPartner(ViewOperator form) =>
            Pairs
                .Where(pair => pair.Item1 == form.Name || pair.Item2 == form.Name)
                .All(pair =>
                    forms.Any(other =>
                        other.Name != form.Name
                        && (other.Name == pair.Item1 || other.Name == pair.Item2)
                        && Key(other) == Key(form)
                        && conversions.Same(other.Result, form.Result)
                    )
                );
        var canOverflow = likeType.SpecialType is >= SpecialType.System_Char and <= SpecialType.System_UInt64;
        return
        [
            .. forms
                .Where(HasPartner)
                .SelectMany(form =>
                    canOverflow && MayOverflow.Contains(form.Name) ? new[] { form, form with { IsChecked = true } } : [form]
                ),
        ];
    }

    private static string Key(ViewOperator form) =>
        string.Join(", ", form.Operands.Select(operand => operand.IsView ? "" : OpenTypeNames.Key(operand.Type)));

    private static IEnumerable<ViewOperator> WithViews(ViewOperator form) =>
        form
            .Operands.Select(operand => operand.IsView ? new[] { operand, (operand.Type, false) } : [operand])
            .Combinations()
            .Where(operands => operands.Any(operand => operand.Item2))
            .Select(operands => form with { Operands = [.. operands] });

    private IEnumerable<ViewOperator> Declared(string name, bool isUnary) =>
        from type in likeType.TypeKind == TypeKind.Interface ? likeType.SelfAndSupertypes() : likeType.SelfAndBaseTypes()
        from method in type.GetMembers(OperatorNames.Parse(name, isUnary).MethodName).OfType<IMethodSymbol>()
        where
            method
                is { IsStatic: true, IsAbstract: false, IsVirtual: false, MethodKind: MethodKind.UserDefinedOperator, ReturnsVoid: false }
            && method.Parameters.Length == (isUnary ? 1 : 2)
            && !ViewMembers.NeedsRealInstance(method)
            && method.Parameters.All(parameter => parameter.RefKind == RefKind.None)
            && ViewMembers.TypesOf(method).All(names.CanSpell)
            && (name is not (OperatorNames.IsTrue or OperatorNames.IsFalse) || method.ReturnType.SpecialType == SpecialType.System_Boolean)
        select Form(name, [.. method.Parameters.Select(parameter => parameter.Type)], method.ReturnType, type) with
        {
            Method = method,
        };

    private IEnumerable<ViewOperator> Predefined(string name, bool isUnary)
    {
        var compilation = conversions.Compilation;
        if (name is OperatorNames.IsTrue or OperatorNames.IsFalse)
            return likeType.SpecialType == SpecialType.System_Boolean ? [Form(name, [likeType], likeType, likeType)] : [];

        var (binder, @operator) = (
            new ActionBinder(new(conversions, conversions.Compilation.Assembly), new(conversions)),
            OperatorNames.Parse(name, isUnary)
        );
        var others = likeType.EnumUnderlyingType is { } number
            ? [number]
            : WiderNumbers
                .Select(compilation.GetSpecialType)
                .Where(wider => likeType.IsNumeric() && conversions.Implicit(likeType, wider).Exists);
        IEnumerable<ImmutableArray<ITypeSymbol>> signatures =
            isUnary
                ?
                [
                    [likeType],
                ]
            : @operator.Family == OperatorFamily.Shift
                ?
                [
                    [likeType, compilation.GetSpecialType(SpecialType.System_Int32)],
                ]
            :
            [
                [likeType, likeType],
                .. others.SelectMany(other => new ImmutableArray<ITypeSymbol>[] { [likeType, other], [other, likeType] }),
            ];
        return signatures
            .Select(types =>
                binder.Bind(new DynamicAction.Apply(@operator), [.. types.Select(Operand.Of)]) is Bound { Type: { } result }
                    ? Form(name, types, result, likeType)
                    : null
            )
            .OfType<ViewOperator>();
    }

    private ViewOperator Form(string name, ImmutableArray<ITypeSymbol> types, ITypeSymbol result, ITypeSymbol owner)
    {
        var form = new ViewOperator(name, [.. types.Select(type => (type, conversions.Same(type, owner)))], result);
        return form.Operator.Family switch
        {
            // These give a value back to their operand, and a shift takes its own type first.
            OperatorFamily.Step => form with
            {
                Result = conversions.Compilation.GetTypeByMetadataName(ViewTypes.MetadataName)!.Construct(likeType),
            },
            OperatorFamily.Shift => form with { Operands = form.Operands.SetItem(1, (types[1], false)) },
            _ => form,
        };
    }
}

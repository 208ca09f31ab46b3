using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Binding;

/// <summary>Says what the runtime binder does with operators and conditions.</summary>
internal sealed class OperatorBinder(Conversions conversions)
{
    // An int constant matters only by the types that it fits. Each of these is the first of its kind.
    private static readonly int[] ConstantKinds =
    [
        int.MinValue,
        short.MinValue,
        sbyte.MinValue,
        0,
        1,
        sbyte.MaxValue + 1,
        byte.MaxValue + 1,
        short.MaxValue + 1,
        ushort.MaxValue + 1,
    ];

    private readonly VerdictCache _verdicts = new();

    /// <summary>Whether a lifted user-defined operator binds on a null, though its result then is no value of the result's type.</summary>
    public bool LiftsNull { get; init; }

    private Compilation Compilation => conversions.Compilation;

    private INamedTypeSymbol Boolean => Compilation.GetSpecialType(SpecialType.System_Boolean);

    public Verdict Apply(Operator @operator, params ImmutableArray<Operand> operands)
    {
        var kinds = ImmutableArray.CreateRange(operands, operand => operand.Constant switch
            {
                int value => operand with { Constant = ConstantKinds.Last(first => first <= value) },
                string => operand with { Constant = null },
                _ => operand,
            });
        return _verdicts.Of(@operator, kinds, () => Bind(@operator, kinds));
    }

    private Verdict Bind(Operator @operator, ImmutableArray<Operand> operands)
    {
        if (operands.Any(operand => operand.IsUnknown || (operand.Type is { } type && IsOutOfSight(type, @operator))))
            return Verdict.Unknown;
        if (operands is [{ IsNull: true }])
            return new Failed(Failure.NoOperator);

        var userDefined = operands.SelectMany(operand => UserDefined(@operator, operand.Type, operands)).ToList();
        if (@operator.Family == OperatorFamily.Logical && userDefined.Count > 0 && !userDefined.Any(CanShortCircuit))
            return new Failed(Failure.NoOperator);
        if (userDefined.Count > 0)
            return Choose(
                [.. userDefined.GroupBy(signature => signature.Method, SymbolEqualityComparer.Default).Select(same => same.First())],
                operands
            );
        if (@operator.Family == OperatorFamily.Step)
            return Step(operands[0]);
        if (@operator.Family == OperatorFamily.Equality && AreComparableReferences(operands[0], operands[1]))
            return new Bound(Boolean) { Signature = new(Boolean, Compilation.ObjectType, Compilation.ObjectType) };

        var predefined = operands
            .Select(operand => operand.Type.WithoutNullable())
            .OfType<ITypeSymbol>()
            .Distinct<ITypeSymbol>(SymbolEqualityComparer.Default)
            .SelectMany(type => PredefinedOperators.Of(Compilation, @operator, type))
            .Concat(PredefinedOperators.OnSimpleTypes(Compilation, @operator));
        var applicable = Applicable(predefined, @operator, operands).ToList();

        // Beside an enum a zero is taken for one of its members, unless it has the underlying type and is subtracted.
        if (
            @operator.Family == OperatorFamily.Subtract
            && operands.FirstOrDefault(operand => operand.Type?.TypeKind == TypeKind.Enum)?.Type is { } @enum
            && operands.Any(operand => conversions.Implicit(operand, @enum).Kind == ConversionKind.Constant)
            && !conversions.Same(operands[1].Type, @enum.EnumUnderlyingType())
        )
        {
            return new Bound(@enum.EnumUnderlyingType());
        }

        // Negation of a ulong, and any mix of it with a signed integer, must not slip through as floating point.
        var mixesSigns =
            operands.Any(operand => operand.Type.WithoutNullable()?.SpecialType == SpecialType.System_UInt64)
            && (@operator.Family == OperatorFamily.Minus || operands.Any(IsSignedInteger));
        if (
            mixesSigns
            && !applicable.Any(signature =>
                signature.Parameters[0].WithoutNullable().SpecialType
                    is not (SpecialType.System_Single or SpecialType.System_Double or SpecialType.System_Decimal)
            )
        )
        {
            return new Failed(Failure.NoOperator);
        }

        if (
            applicable.Count == 0
            && @operator.Family == OperatorFamily.Equality
            && operands.Any(operand => operand.IsNull)
            && operands.Any(operand => operand.Type.IsNullable())
        )
            return new Bound(Boolean);
        return Choose(applicable, operands);
    }

    /// <summary>Binds the test of a value in an <c>if</c>, a loop or on the left of <c>&amp;&amp;</c>.</summary>
    public Verdict Condition(Operand operand)
    {
        var test = new Operator("true", WellKnownMemberNames.TrueOperatorName, OperatorFamily.Logical);
        if (operand.IsUnknown || (operand.Type is { } type && IsOutOfSight(type, test)))
            return Verdict.Unknown;
        return conversions.Implicit(operand, Boolean).MayExist || UserDefined(test, operand.Type, [operand]).Count > 0
            ? new Bound(Boolean)
            : new Failed(Failure.NoConversion) { Expected = Boolean };
    }

    // The object behind an interface with static operators has operators of its own.
    private bool IsOutOfSight(ITypeSymbol type, Operator @operator) =>
        type.IsIncomplete()
        || (
            type.TypeKind == TypeKind.Interface
            && type.SelfAndSupertypes().Any(contract => !contract.GetMembers(@operator.MethodName).IsEmpty)
        );

    private static bool CanShortCircuit(OperatorSignature signature) =>
        signature.Result.SelfAndBaseTypes().Any(type => !type.GetMembers(WellKnownMemberNames.TrueOperatorName).IsEmpty);

    private static bool IsSignedInteger(Operand operand) =>
        operand.Type.WithoutNullable()?.SpecialType
            is SpecialType.System_SByte
                or SpecialType.System_Int16
                or SpecialType.System_Int32
                or SpecialType.System_Int64;

    // The binder crashes on stepping an enum that is smaller than an int.
    private static Verdict Step(Operand operand) =>
        operand.Type.WithoutNullable() switch
        {
            var type when type.IsNumeric() || type.EnumUnderlyingType()?.SpecialType >= SpecialType.System_Int32 => new Bound(operand.Type),
            { TypeKind: TypeKind.Enum } => Verdict.Unknown,
            { } type
                when type.SelfAndBaseTypes()
                    .SelectMany(super => super.ConversionOperators())
                    .Any(conversion => !conversion.ReturnType.IsRefLikeType) => Verdict.Unknown,
            _ => new Failed(Failure.NoOperator),
        };

    /// <summary>The applicable operators of the most derived class that has any.</summary>
    private List<OperatorSignature> UserDefined(Operator @operator, ITypeSymbol? operandType, ImmutableArray<Operand> operands)
    {
        if (
            operandType.WithoutNullable() is not INamedTypeSymbol { TypeKind: TypeKind.Class or TypeKind.Struct } named
            || named.IsNumeric()
            || named.SpecialType is SpecialType.System_String or SpecialType.System_Boolean
        )
        {
            return [];
        }

        return (named.NativeIntegerUnderlyingType ?? named)
            .SelfAndBaseTypes()
            .Select(type =>
                type.GetMembers(@operator.MethodName)
                    .OfType<IMethodSymbol>()
                    .Where(method =>
                        method is { IsStatic: true, MethodKind: MethodKind.UserDefinedOperator }
                        && method.Parameters.Length == operands.Length
                        && method.Parameters.All(parameter => parameter.RefKind == RefKind.None)
                    )
                    .Select(method => new OperatorSignature(method.ReturnType, [.. method.Parameters.Select(parameter => parameter.Type)])
                    {
                        Method = method,
                    })
            )
            .Select(declared => Applicable(declared, @operator, operands).ToList())
            .FirstOrDefault(applicable => applicable.Count > 0)
            ?? [];
    }

    private IEnumerable<OperatorSignature> Applicable(
        IEnumerable<OperatorSignature> signatures,
        Operator @operator,
        ImmutableArray<Operand> operands
    )
    {
        bool Takes(OperatorSignature signature) =>
            operands.Zip(signature.Parameters, conversions.Implicit).All(conversion => conversion.MayExist);

        foreach (var signature in signatures)
        {
            if (Takes(signature))
                yield return signature;
            else if (Lift(signature, @operator) is { } lifted && Takes(lifted))
                yield return lifted;
        }
    }

    private OperatorSignature? Lift(OperatorSignature signature, Operator @operator)
    {
        if (
            (@operator.Family == OperatorFamily.Logical && signature.Method is not null)
            || signature.Parameters.Append(signature.Result).Any(type => !type.IsValueType || type.IsNullable())
        )
            return null;
        if (@operator.Family == OperatorFamily.Equality && !conversions.Same(signature.Parameters[0], signature.Parameters[1]))
            return null;
        return signature with
        {
            Result = @operator.IsComparison ? signature.Result : conversions.Lifted(signature.Result),
            Parameters = [.. signature.Parameters.Select(conversions.Lifted)],
            IsLifted = true,
        };
    }

    private Verdict Choose(List<OperatorSignature> applicable, ImmutableArray<Operand> operands)
    {
        if (applicable.Count == 0)
            return new Failed(Failure.NoOperator);

        // The binder does not rank the lifted operators that a null fits.
        if (operands.Any(operand => operand.IsNull) && applicable.Count(signature => signature is { IsLifted: true, Method: not null }) > 1)
            return Verdict.Unknown;

        var betterness = new Betterness(conversions, operands);
        int Compare(OperatorSignature left, OperatorSignature right) =>
            betterness.Compare(left.Parameters, right.Parameters) is not 0 and var sign ? sign
            : left.IsLifted && right.IsLifted
                ? betterness.Compare([.. left.Parameters.Select(Unlift)], [.. right.Parameters.Select(Unlift)])
            : left.Parameters.Zip(right.Parameters, conversions.Same).All(same => same) ? right.IsLifted.CompareTo(left.IsLifted)
            : 0;

        if (Betterness.Best(applicable, Compare) is { } best)
            return IsDependable(best, operands) ? new Bound(best.Result) { Member = best.Method, Signature = best } : Verdict.Unknown;

        // Among built-in numbers a tie is an error. Elsewhere the binder has tie-breakers of its own.
        return operands.All(operand => operand.Type.WithoutNullable().IsNumeric()) ? new Failed(Failure.NoOperator) : Verdict.Unknown;
    }

    // The binder can crash where it has to both lift a user-defined operator and convert an operand.
    private bool IsDependable(OperatorSignature signature, ImmutableArray<Operand> operands) =>
        operands
            .Zip(signature.Parameters, (operand, parameter) =>
                signature is { IsLifted: true, Method: not null }
                    ? (LiftsNull && operand.IsNull) || conversions.Same(operand.Type.WithoutNullable(), parameter.WithoutNullable())
                    : conversions.Implicit(operand, parameter).Exists
            )
            .All(fits => fits);

    private static ITypeSymbol Unlift(ITypeSymbol type) => type.WithoutNullable();

    // Two strings are compared by their text.
    private bool AreComparableReferences(Operand left, Operand right) =>
        !(left.Type?.SpecialType == SpecialType.System_String && right.Type?.SpecialType == SpecialType.System_String)
        && left.Type is not { IsValueType: true }
        && right.Type is not { IsValueType: true }
        && (
            left.IsNull
            || right.IsNull
            || Compilation.ClassifyConversion(left.Type!, right.Type!) is { IsIdentity: true } or { IsReference: true }
        );
}

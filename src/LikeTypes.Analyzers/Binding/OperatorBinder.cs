using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Binding;

/// <summary>
/// Says what the runtime binder does with operators and conditions, by what the operands' types declare. As in C#, user-defined operators
/// come first; only if none applies do the predefined ones count. Overload resolution then chooses among the candidates.
/// Instances are cheap: those of one compilation share their verdicts.
/// </summary>
internal sealed class OperatorBinder(Conversions conversions)
{
    private static readonly Operator True = new("true", WellKnownMemberNames.TrueOperatorName, OperatorFamily.Logical);
    private static readonly Failed NoOperator = new(Failure.NoOperator);

    /// <summary>
    /// Whether a lifted user-defined operator counts as binding on a null operand, though it may then give null in place of its result
    /// type.
    /// </summary>
    public bool LiftsNull { get; init; }

    private Compilation Compilation => conversions.Compilation;

    private INamedTypeSymbol Boolean => Compilation.GetSpecialType(SpecialType.System_Boolean);

    public Verdict Apply(Operator @operator, params ImmutableArray<Operand> operands)
    {
        var cache = LiftsNull && HasNull(operands) ? conversions.Caches.OperatorsLiftingNull : conversions.Caches.Operators;
        return cache.Find(@operator, operands) ?? cache.Add(@operator, operands, Bind(@operator, operands));
    }

    /// <summary>Binds the test of a value in an <c>if</c>, a loop or on the left of <c>&amp;&amp;</c>.</summary>
    public Verdict Condition(Operand operand)
    {
        var cache = conversions.Caches.Operators;
        ImmutableArray<Operand> operands = [operand];
        return cache.Find(True, operands) ?? cache.Add(True, operands, BindCondition(operand));
    }

    /// <summary>C#'s "boolean expressions": the value converts to <see cref="bool"/>, or has an <c>operator true</c>.</summary>
    private Verdict BindCondition(Operand operand)
    {
        if (MayHaveUnknownOperators(operand, True))
            return Verdict.Unknown;
        if (conversions.Implicit(operand, Boolean).MayExist || new OperatorCandidates(conversions, True, [operand]).UserDefined().Count > 0)
            return new Bound(Boolean);
        return new Failed(Failure.NoConversion) { Expected = Boolean };
    }

    private Verdict Bind(Operator @operator, ImmutableArray<Operand> operands)
    {
        if (operands.Any(operand => MayHaveUnknownOperators(operand, @operator)))
            return Verdict.Unknown;

        // The binder applies no unary operator to null.
        if (operands is [{ IsNull: true }])
            return NoOperator;

        var candidates = new OperatorCandidates(conversions, @operator, operands);
        var userDefined = candidates.UserDefined();
        if (userDefined.Count > 0)
        {
            var cannotShortCircuit = @operator.Family == OperatorFamily.Logical && !userDefined.Any(CanShortCircuit);
            return cannotShortCircuit ? NoOperator : Choose(userDefined, operands);
        }

        if (@operator.Family == OperatorFamily.Step)
            return Step(operands[0]);
        if (@operator.Family == OperatorFamily.Equality && AreComparableReferences(operands[0], operands[1]))
            return new Bound(Boolean) { Signature = new(Boolean, Compilation.ObjectType, Compilation.ObjectType) };
        return BindPredefined(@operator, operands, candidates.Predefined());
    }

    private Verdict BindPredefined(Operator @operator, ImmutableArray<Operand> operands, List<OperatorSignature> applicable)
    {
        if (@operator.Family == OperatorFamily.Subtract && DifferenceOfEnumAndZero(operands) is { } difference)
            return new Bound(difference);

        // Negation of a ulong, and any mix of it with a signed integer, must not slip through as floating point.
        if (MixesSigns(@operator, operands) && applicable.All(IsOnRealNumbers))
            return NoOperator;

        // Any nullable struct can be compared with null, even one that has no ==.
        var comparesWithNull = @operator.Family == OperatorFamily.Equality && HasNull(operands);
        if (applicable.Count == 0 && comparesWithNull && operands.Any(operand => operand.Type.IsNullable()))
            return new Bound(Boolean);
        return Choose(applicable, operands);
    }

    /// <summary>
    /// The result type of <c>day - 0L</c> or <c>0 - day</c>: the binder takes the zero for a member of the enum, so the result is a number.
    /// Null where the usual rules apply, as when the subtracted zero has the enum's underlying type.
    /// </summary>
    private ITypeSymbol? DifferenceOfEnumAndZero(ImmutableArray<Operand> operands)
    {
        var @enum = operands.FirstOrDefault(operand => operand.Type?.TypeKind == TypeKind.Enum)?.Type;
        if (@enum is null || !operands.Any(operand => conversions.Implicit(operand, @enum).Kind == ConversionKind.Constant))
            return null;
        return conversions.Same(operands[1].Type, @enum.EnumUnderlyingType()) ? null : @enum.EnumUnderlyingType();
    }

    private Verdict Choose(List<OperatorSignature> applicable, ImmutableArray<Operand> operands)
    {
        if (applicable.Count == 0)
            return NoOperator;

        // The binder does not rank the lifted operators that a null fits.
        if (HasNull(operands) && applicable.Count(IsLiftedUserDefined) > 1)
            return Verdict.Unknown;

        var betterness = new Betterness(conversions, operands);
        var best = Betterness.Best(applicable, (left, right) => Compare(betterness, left, right));
        if (best is not null)
            return IsDependable(best, operands) ? new Bound(best.Result) { Member = best.Method, Signature = best } : Verdict.Unknown;

        // Among built-in numbers a tie is an error. Elsewhere the binder has tie-breakers of its own.
        return operands.All(operand => operand.Type.WithoutNullable().IsNumeric()) ? NoOperator : Verdict.Unknown;
    }

    private int Compare(Betterness betterness, OperatorSignature left, OperatorSignature right)
    {
        var byConversions = betterness.Compare(left.Parameters, right.Parameters);
        if (byConversions != 0)
            return byConversions;
        if (left.IsLifted && right.IsLifted)
            return betterness.Compare(WithoutNullable(left.Parameters), WithoutNullable(right.Parameters));

        // An operator that is declared on nullable operands beats the lifted form of another.
        return left.Parameters.SequenceEqual(right.Parameters, conversions.Same) ? right.IsLifted.CompareTo(left.IsLifted) : 0;
    }

    /// <summary>Whether the binder surely applies it. It can crash where it must both lift a user-defined operator and convert.</summary>
    private bool IsDependable(OperatorSignature signature, ImmutableArray<Operand> operands)
    {
        bool Fits(Operand operand, ITypeSymbol parameter)
        {
            if (!IsLiftedUserDefined(signature))
                return conversions.Implicit(operand, parameter).Exists;
            return operand.IsNull ? LiftsNull : conversions.Same(operand.Type.WithoutNullable(), parameter.WithoutNullable());
        }

        return operands.Zip(signature.Parameters, Fits).All(fits => fits);
    }

    /// <summary>C#'s "reference type equality operators": the two operands could be one object.</summary>
    private bool AreComparableReferences(Operand left, Operand right)
    {
        if (left.Type is { IsValueType: true } || right.Type is { IsValueType: true })
            return false;
        if (left.Type is null || right.Type is null)
            return true;

        // Two strings are compared by their text.
        if (left.Type.SpecialType == SpecialType.System_String && right.Type.SpecialType == SpecialType.System_String)
            return false;

        var conversion = Compilation.ClassifyConversion(left.Type, right.Type);
        return conversion.IsIdentity || conversion.IsReference;
    }

    /// <summary>The predefined <c>++</c> and <c>--</c>, which keep the operand's own type.</summary>
    private static Verdict Step(Operand operand)
    {
        var type = operand.Type!.WithoutNullable();
        if (type.IsNumeric() || type.EnumUnderlyingType()?.SpecialType >= SpecialType.System_Int32)
            return new Bound(operand.Type);

        // The binder crashes on stepping an enum that is smaller than an int.
        if (type.TypeKind == TypeKind.Enum)
            return Verdict.Unknown;

        // It may convert the value to a number and back, which the model does not follow.
        var conversionOperators = type.SelfAndBaseTypes().SelectMany(TypeMembers.ConversionOperators);
        return conversionOperators.Any(method => !method.ReturnType.IsRefLikeType) ? Verdict.Unknown : NoOperator;
    }

    private static bool MayHaveUnknownOperators(Operand operand, Operator @operator)
    {
        if (operand.Type is not { } type)
            return operand.IsUnknown;
        if (type.IsIncomplete())
            return true;

        // The object behind an interface with static operators has operators of its own.
        return type.TypeKind == TypeKind.Interface
            && type.SelfAndSupertypes().Any(super => !super.GetMembers(@operator.MethodName).IsEmpty);
    }

    // A user-defined & serves as && only if its result can be tested.
    private static bool CanShortCircuit(OperatorSignature signature) =>
        signature.Result.SelfAndBaseTypes().Any(type => !type.GetMembers(True.MethodName).IsEmpty);

    private static bool MixesSigns(Operator @operator, ImmutableArray<Operand> operands)
    {
        var hasUInt64 = operands.Any(operand => operand.Type.WithoutNullable()?.SpecialType == SpecialType.System_UInt64);
        var hasSign = @operator.Family == OperatorFamily.Minus || operands.Any(operand => operand.Type.WithoutNullable().IsSignedInteger());
        return hasUInt64 && hasSign;
    }

    private static bool IsOnRealNumbers(OperatorSignature signature)
    {
        var type = signature.Parameters[0].WithoutNullable().SpecialType;
        return type is SpecialType.System_Single or SpecialType.System_Double or SpecialType.System_Decimal;
    }

    private static bool IsLiftedUserDefined(OperatorSignature signature) => signature is { IsLifted: true, Method: not null };

    private static bool HasNull(ImmutableArray<Operand> operands) => operands.Any(operand => operand.IsNull);

    private static ImmutableArray<ITypeSymbol> WithoutNullable(ImmutableArray<ITypeSymbol> types) =>
        ImmutableArray.CreateRange(types, type => type.WithoutNullable());
}

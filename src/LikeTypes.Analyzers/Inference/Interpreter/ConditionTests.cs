using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>A condition as a test of one value: it is true for the part that passes.</summary>
internal sealed record ValueTest(IOperation Subject, Func<PossibleTypes, Division> Divide)
{
    public ValueTest Negated => this with { Divide = value => Divide(value).Negated };
}

/// <summary>Recognizes the comparisons and calls that test a value's type, or whether it is null.</summary>
internal sealed class ConditionTests(Frame frame)
{
    public ValueTest? Of(IOperation condition) =>
        condition switch
        {
            IIsNullOperation test => new(test.Operand, TypeTests.IsNull),
            IIsTypeOperation test => Is(test.ValueOperand, test.TypeOperand, test),
            IIsPatternOperation test => new(test.Value, value => frame.Patterns.Divide(value, test.Pattern)),
            IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals } comparison => Equality(comparison),
            IBinaryOperation { OperatorKind: BinaryOperatorKind.NotEquals } comparison => Equality(comparison)?.Negated,
            IInvocationOperation call => Call(
                [call.TargetMethod],
                [.. call.Arguments.OrderBy(argument => argument.Parameter?.Ordinal).Select(argument => argument.Value)]
            ),
            IDynamicInvocationOperation call when call.DynamicArguments().All(argument => argument.Name is null) => Call(
                [.. (frame.Written.CandidatesAt(call.Syntax) ?? []).Select(found => found.Member)],
                call.Arguments
            ),
            _ => null,
        };

    /// <summary>The value of <c>typeof(T) == typeof(string)</c>, once the type arguments are known.</summary>
    public bool? SameTypes(IBinaryOperation comparison) =>
        comparison is { LeftOperand: ITypeOfOperation left, RightOperand: ITypeOfOperation right }
        && (frame.Substituted(left.TypeOperand), frame.Substituted(right.TypeOperand)) is var (one, other)
        && !one.ContainsTypeParameters()
        && !other.ContainsTypeParameters()
            ? frame.Conversions.Same(one, other)
            : null;

    private static ValueTest? Call(List<ISymbol> methods, ImmutableArray<IOperation> arguments)
    {
        if (
            methods
                is [
                {
                    Name: nameof(ReferenceEquals) or nameof(Equals),
                    IsStatic: true,
                    ContainingType.SpecialType: SpecialType.System_Object
                },
                ]
            && arguments is [var left, var right]
        )
            return right.WithoutImplicitConversions().IsNullConstant() ? new(left, TypeTests.IsNull)
                : left.WithoutImplicitConversions().IsNullConstant() ? new(right, TypeTests.IsNull)
                : null;

        static bool? NotNullWhen(IParameterSymbol? parameter) =>
            parameter is { RefKind: RefKind.None }
                ? parameter
                    .GetAttributes()
                    .FirstOrDefault(attribute => attribute.AttributeClass?.Name == "NotNullWhenAttribute")
                    ?.ConstructorArguments.FirstOrDefault()
                    .Value as bool?
                : null;

        // Only the last argument cannot have been changed by another.
        if (
            arguments is not [.., var last]
            || methods.Select(method => NotNullWhen(method.Parameters().ElementAtOrDefault(arguments.Length - 1))).Distinct().ToList()
                is not [{ } result]
        )
            return null;
        var test = new ValueTest(last, value => new(value.WithoutNull(), value));
        return result ? test : test.Negated;
    }

    private ValueTest Is(IOperation subject, ITypeSymbol type, IOperation test) =>
        new(subject, value => frame.Model.Tests.Is(value, frame.Substituted(type), frame.OriginOf(test)));

    private ValueTest? Equality(IBinaryOperation comparison) =>
        Equality(comparison.LeftOperand, comparison.RightOperand) ?? Equality(comparison.RightOperand, comparison.LeftOperand);

    private ValueTest? Equality(IOperation subject, IOperation other)
    {
        var (written, compared) = (subject.WithoutImplicitConversions(), other.WithoutImplicitConversions());
        if (compared.IsNullConstant())
            return written is IConversionOperation { IsTryCast: true, Type: { } type } cast
                ? Is(cast.Operand, type, cast).Negated
                : new(subject, TypeTests.EqualsNull);

        return written.GetTypeReceiver() is { } receiver && compared is ITypeOfOperation wanted
            ? new(receiver, value => frame.Model.Tests.IsExactly(value, frame.Substituted(wanted.TypeOperand), frame.OriginOf(wanted)))
            : null;
    }
}

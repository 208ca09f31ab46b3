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
            IInvocationOperation call => Call(call),
            IDynamicInvocationOperation call => Call(call),
            _ => null,
        };

    /// <summary>The value of <c>typeof(T) == typeof(string)</c>, once the type arguments are known.</summary>
    public bool? SameTypes(IBinaryOperation comparison)
    {
        if (comparison is not { LeftOperand: ITypeOfOperation left, RightOperand: ITypeOfOperation right })
            return null;

        var one = frame.Substituted(left.TypeOperand);
        var other = frame.Substituted(right.TypeOperand);
        return one.ContainsTypeParameters() || other.ContainsTypeParameters() ? null : frame.Conversions.Same(one, other);
    }

    private static ValueTest? Call(IInvocationOperation call)
    {
        var arguments = call.Arguments.OrderBy(argument => argument.Parameter?.Ordinal).Select(argument => argument.Value);
        return call.Arguments.IsEmpty ? null : Call([call.TargetMethod], [.. arguments]);
    }

    /// <param name="methods">Each method that the call may bind to.</param>
    /// <param name="arguments">In the order of the parameters.</param>
    private static ValueTest? Call(List<ISymbol> methods, ImmutableArray<IOperation> arguments)
    {
        if (methods is [var only] && IsObjectEquality(only) && arguments is [var left, var right])
            return ComparedWithNull(left, right) ?? ComparedWithNull(right, left);
        if (arguments.IsEmpty)
            return null;

        // We narrow only the last argument: an earlier one may have been changed while a later one was evaluated.
        var promises = methods.Select(method => NotNullWhen(method.Parameters().ElementAtOrDefault(arguments.Length - 1)));
        if (promises.Distinct().ToList() is not [{ } result])
            return null;

        var test = new ValueTest(arguments[^1], value => new(value.WithoutNull(), value));
        return result ? test : test.Negated;
    }

    private static bool IsObjectEquality(ISymbol method) =>
        method
            is { Name: nameof(ReferenceEquals) or nameof(Equals), IsStatic: true, ContainingType.SpecialType: SpecialType.System_Object };

    private static ValueTest? ComparedWithNull(IOperation subject, IOperation other) =>
        other.WithoutImplicitConversions().IsNullConstant() ? new(subject, TypeTests.IsNull) : null;

    /// <summary>The result for which <c>[NotNullWhen]</c> promises a non-null argument, as in <c>string.IsNullOrEmpty</c>.</summary>
    private static bool? NotNullWhen(IParameterSymbol? parameter)
    {
        if (parameter is not { RefKind: RefKind.None })
            return null;

        var attribute = parameter.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass?.Name == "NotNullWhenAttribute");
        return attribute?.ConstructorArguments.FirstOrDefault().Value as bool?;
    }

    private ValueTest? Call(IDynamicInvocationOperation call)
    {
        var candidates = frame.Written.CandidatesAt(call.Syntax);
        if (candidates is null || call.DynamicArguments().Any(argument => argument.Name is not null))
            return null;
        return Call([.. candidates.Select(found => found.Member)], call.Arguments);
    }

    private ValueTest Is(IOperation subject, ITypeSymbol type, IOperation test) =>
        new(subject, value => frame.Model.Tests.Is(value, frame.Substituted(type), frame.OriginOf(test)));

    private ValueTest? Equality(IBinaryOperation comparison) =>
        Equality(comparison.LeftOperand, comparison.RightOperand) ?? Equality(comparison.RightOperand, comparison.LeftOperand);

    private ValueTest? Equality(IOperation subject, IOperation other)
    {
        var written = subject.WithoutImplicitConversions();
        var compared = other.WithoutImplicitConversions();
        if (compared.IsNullConstant())
        {
            // `x as T == null` is `x is not T`.
            if (written is IConversionOperation { IsTryCast: true, Type: { } type } cast)
                return Is(cast.Operand, type, cast).Negated;
            return new(subject, frame.Model.Tests.EqualsNull);
        }

        if (written.GetTypeReceiver() is not { } receiver || compared is not ITypeOfOperation wanted)
            return null;
        return new(receiver, value => frame.Model.Tests.IsExactly(value, frame.Substituted(wanted.TypeOperand), frame.OriginOf(wanted)));
    }
}

using System.Dynamic;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.Tests.Support;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CSharp.RuntimeBinder;

namespace LikeTypes.Tests.Binding;

/// <summary>Holds the model's verdicts and result types against the runtime binder's, on every pair of built-in types.</summary>
public class OperatorOracleTests
{
    private static readonly Compilation Compilation = new TestProject().Compile();
    private static readonly Conversions Conversions = new(Compilation);
    private static readonly OperatorBinder Model = new(Conversions);

    private static readonly string[] ExoticTypes =
    [
        "null",
        "IntPtr",
        "BigInteger",
        "Half",
        "DateTime",
        "TimeSpan",
        "crement EventChannel",
        "String to System.ValueType",
    ];

    private static readonly object?[] Values =
    [
        true,
        'a',
        (sbyte)1,
        (byte)1,
        (short)1,
        (ushort)1,
        1,
        1u,
        1L,
        1UL,
        1f,
        1d,
        1m,
        "a",
        (nint)1,
        (nuint)1,
        null,
        new object(),
        DayOfWeek.Monday,
        FileAccess.Read,
        System.Diagnostics.Tracing.EventKeywords.None,
        System.Diagnostics.Tracing.EventChannel.Admin,
        DateTime.UnixEpoch,
        DateTimeOffset.UnixEpoch,
        TimeSpan.FromDays(1),
        Guid.Empty,
        new Version(1, 0),
        System.Numerics.BigInteger.One,
        (Half)1,
        (Action)(() => { }),
    ];

    /// <summary>Each value as a dynamic, as a nullable variable, and some as constants.</summary>
    private static readonly Sample[] Dynamics =
    [
        .. Values.Select(value => new Sample(value, typeof(object), CSharpArgumentInfoFlags.None)),
    ];

    private static readonly Sample[] Statics =
    [
        .. new object[] { 0, 1, -1, 300, 0L, 1L, -1L, 0d, 1u }.Select(value => new Sample(
            value,
            value.GetType(),
            CSharpArgumentInfoFlags.UseCompileTimeType | CSharpArgumentInfoFlags.Constant
        )),
        .. new object[] { true, 1, 1UL, 1d, 1m, (byte)1, DayOfWeek.Monday, TimeSpan.FromDays(1) }.Select(value => new Sample(
            value,
            typeof(Nullable<>).MakeGenericType(value.GetType()),
            CSharpArgumentInfoFlags.UseCompileTimeType
        )),
    ];

    [Theory]
    [InlineData(BinaryOperatorKind.Add, ExpressionType.Add)]
    [InlineData(BinaryOperatorKind.Subtract, ExpressionType.Subtract)]
    [InlineData(BinaryOperatorKind.Multiply, ExpressionType.Multiply)]
    [InlineData(BinaryOperatorKind.Divide, ExpressionType.Divide)]
    [InlineData(BinaryOperatorKind.Remainder, ExpressionType.Modulo)]
    [InlineData(BinaryOperatorKind.LeftShift, ExpressionType.LeftShift)]
    [InlineData(BinaryOperatorKind.RightShift, ExpressionType.RightShift)]
    [InlineData(BinaryOperatorKind.And, ExpressionType.And)]
    [InlineData(BinaryOperatorKind.Or, ExpressionType.Or)]
    [InlineData(BinaryOperatorKind.ExclusiveOr, ExpressionType.ExclusiveOr)]
    [InlineData(BinaryOperatorKind.ConditionalAnd, ExpressionType.And)]
    [InlineData(BinaryOperatorKind.ConditionalOr, ExpressionType.Or)]
    [InlineData(BinaryOperatorKind.Equals, ExpressionType.Equal)]
    [InlineData(BinaryOperatorKind.NotEquals, ExpressionType.NotEqual)]
    [InlineData(BinaryOperatorKind.LessThan, ExpressionType.LessThan)]
    [InlineData(BinaryOperatorKind.LessThanOrEqual, ExpressionType.LessThanOrEqual)]
    [InlineData(BinaryOperatorKind.GreaterThan, ExpressionType.GreaterThan)]
    [InlineData(BinaryOperatorKind.GreaterThanOrEqual, ExpressionType.GreaterThanOrEqual)]
    public void BinaryOperators(BinaryOperatorKind kind, ExpressionType operation)
    {
        var flags = kind is BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr
            ? CSharpBinderFlags.BinaryOperationLogical
            : CSharpBinderFlags.None;
        var pairs = Dynamics
            .SelectMany(left => Dynamics.Concat(Statics).Select(right => (left, right)))
            .Concat(Statics.SelectMany(left => Dynamics.Select(right => (left, right))));
        Compare(
            pairs.Select(pair =>
                (
                    $"{pair.left} {kind} {pair.right}",
                    Model.Apply(Operator.Of(kind), pair.left.Operand, pair.right.Operand),
                    Oracle(Binder.BinaryOperation(flags, operation, GetType(), [pair.left.Info, pair.right.Info]), pair.left, pair.right)
                )
            )
        );
    }

    [Theory]
    [InlineData(UnaryOperatorKind.Plus, ExpressionType.UnaryPlus)]
    [InlineData(UnaryOperatorKind.Minus, ExpressionType.Negate)]
    [InlineData(UnaryOperatorKind.BitwiseNegation, ExpressionType.OnesComplement)]
    [InlineData(UnaryOperatorKind.Not, ExpressionType.Not)]
    [InlineData(UnaryOperatorKind.True, ExpressionType.IsTrue)]
    [InlineData(UnaryOperatorKind.None, ExpressionType.Increment)]
    [InlineData(UnaryOperatorKind.None, ExpressionType.Decrement)]
    public void UnaryOperators(UnaryOperatorKind kind, ExpressionType operation) =>
        Compare(
            Dynamics.Select(value =>
                (
                    $"{operation} {value}",
                    kind == UnaryOperatorKind.True
                        ? Model.Condition(value.Operand)
                        : Model.Apply(
                            Operator.Of(kind) ?? (operation == ExpressionType.Increment ? Operator.Increment : Operator.Decrement),
                            value.Operand
                        ),
                    Oracle(Binder.UnaryOperation(CSharpBinderFlags.None, operation, GetType(), [value.Info]), value)
                )
            )
        );

    [Theory]
    [InlineData(CSharpBinderFlags.None)]
    [InlineData(CSharpBinderFlags.ConvertExplicit)]
    public void ConversionsBetweenAllTypes(CSharpBinderFlags flags)
    {
        var types = Values.OfType<object>().Select(value => value.GetType()).ToList();
        Type[] targets =
        [
            .. types,
            .. types.Where(type => type.IsValueType).Select(type => typeof(Nullable<>).MakeGenericType(type)),
            typeof(Enum),
            typeof(ValueType),
            typeof(IComparable),
            typeof(IDisposable),
        ];
        Compare(
            Dynamics.SelectMany(value =>
                targets.Select(target =>
                {
                    var conversion =
                        flags == CSharpBinderFlags.None
                            ? Conversions.Implicit(value.Operand, Symbol(target))
                            : Conversions.Explicit(value.Operand, Symbol(target));
                    var verdict =
                        conversion.Exists ? new Bound(Symbol(target))
                        : conversion.MayExist ? Verdict.Unknown
                        : new Failed(Failure.NoConversion);
                    return (
                        $"{value} to {target}",
                        verdict,
                        Oracle(Binder.Convert(flags, target, GetType()), value) is null ? null : target
                    );
                })
            )
        );
    }

    private static void Compare(IEnumerable<(string Operation, Verdict Model, Type? Oracle)> outcomes)
    {
        var all = outcomes.ToList();
        var wrong = all.Where(outcome =>
                outcome.Model switch
                {
                    Bound bound => outcome.Oracle is null
                        || !Conversions.Same(bound.Type.WithoutNullable(), Symbol(outcome.Oracle).WithoutNullable()),
                    Failed => outcome.Oracle is not null,
                    _ => false,
                }
            )
            .Select(outcome =>
                $"{outcome.Operation}: model {(outcome.Model as Bound)?.Type?.ToString() ?? "fails"}, binder {outcome.Oracle?.ToString() ?? "fails"}"
            )
            .ToList();
        Assert.True(wrong.Count == 0, $"{wrong.Count} wrong\n{string.Join("\n", wrong.Take(30))}");

        // The model may abstain only where null, a user-defined operator or a defect of the binder has a say.
        var undecided = all.Where(outcome => outcome.Model == Verdict.Unknown && !IsExotic(outcome.Operation))
            .Select(outcome => outcome.Operation)
            .ToList();
        Assert.True(undecided.Count == 0, $"{undecided.Count} undecided\n{string.Join("\n", undecided.Take(30))}");
    }

    private static bool IsExotic(string operation) => ExoticTypes.Any(name => operation.Contains(name, StringComparison.Ordinal));

    /// <summary>The type of the result in the binder's rule, or null if the rule throws.</summary>
    private static Type? Oracle(CallSiteBinder binder, params Sample[] operands)
    {
        var objects = operands
            .Select(operand => new DynamicMetaObject(Expression.Parameter(operand.Type), BindingRestrictions.Empty, operand.Value))
            .ToArray();
        Expression rule;
        try
        {
            rule = ((DynamicMetaObjectBinder)binder).Bind(objects[0], objects[1..]).Expression;
        }
        catch (InvalidOperationException)
        {
            // The binder accepts some operations and then crashes building them.
            return null;
        }

        if (rule.NodeType == ExpressionType.Throw)
            return null;

        // A step assigns its result to a variable and then boxes it.
        if (binder is UnaryOperationBinder { Operation: ExpressionType.Increment or ExpressionType.Decrement })
            return Step(binder, operands[0].Value).GetType();

        while (rule is UnaryExpression { NodeType: ExpressionType.Convert, Method: null } boxing && rule.Type == typeof(object))
            rule = boxing.Operand;
        return rule.Type;
    }

    private static object Step(CallSiteBinder binder, object? value)
    {
        var site = CallSite<Func<CallSite, object?, object>>.Create(binder);
        return site.Target(site, value);
    }

    private static ITypeSymbol Symbol(Type type) =>
        Nullable.GetUnderlyingType(type) is { } underlying
            ? Symbol(underlying).Lifted(Compilation)
            : Compilation.GetTypeByMetadataName(type.FullName);

    private sealed record Sample(object? Value, Type Type, CSharpArgumentInfoFlags Flags)
    {
        public CSharpArgumentInfo Info => CSharpArgumentInfo.Create(Flags, null);

        public Operand Operand =>
            Value is null
                ? Operand.Null
                : Operand.Of(Symbol(Flags == CSharpArgumentInfoFlags.None ? Value.GetType() : Type)) with
                {
                    Constant = Flags.HasFlag(CSharpArgumentInfoFlags.Constant) ? Value : null,
                };

        public override string ToString() =>
            Value is null ? "null"
            : Flags.HasFlag(CSharpArgumentInfoFlags.Constant) ? $"const {Type.Name} {Value}"
            : Value.GetType().Name + (Type == typeof(object) ? "" : "?");
    }
}

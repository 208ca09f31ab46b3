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

    private static readonly object[] Constants = [0, 1, -1, 300, 0L, 1L, -1L, 0d, 1u];

    private static readonly object[] Nullables = [true, 1, 1UL, 1d, 1m, (byte)1, DayOfWeek.Monday, TimeSpan.FromDays(1)];

    private static readonly Sample[] Dynamics = [.. Values.Select(Sample.Dynamic)];

    private static readonly Sample[] Statics = [.. Constants.Select(Sample.Constant), .. Nullables.Select(Sample.NullableVariable)];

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
    [Trait(Speed.Name, Speed.Slow)]
    public void BinaryOperators(BinaryOperatorKind kind, ExpressionType operation)
    {
        var flags = kind is BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr
            ? CSharpBinderFlags.BinaryOperationLogical
            : CSharpBinderFlags.None;
        var pairs = Dynamics
            .SelectMany(left => Dynamics.Concat(Statics).Select(right => (left, right)))
            .Concat(Statics.SelectMany(left => Dynamics.Select(right => (left, right))));

        Outcome Apply(Sample left, Sample right)
        {
            var verdict = Model.Apply(Operator.Of(kind), left.Operand, right.Operand);
            var binder = Binder.BinaryOperation(flags, operation, GetType(), [left.Info, right.Info]);
            return new($"{left} {kind} {right}", verdict, Oracle(binder, left, right));
        }

        Compare(pairs.Select(pair => Apply(pair.left, pair.right)));
    }

    [Theory]
    [InlineData(UnaryOperatorKind.Plus, ExpressionType.UnaryPlus)]
    [InlineData(UnaryOperatorKind.Minus, ExpressionType.Negate)]
    [InlineData(UnaryOperatorKind.BitwiseNegation, ExpressionType.OnesComplement)]
    [InlineData(UnaryOperatorKind.Not, ExpressionType.Not)]
    [InlineData(UnaryOperatorKind.True, ExpressionType.IsTrue)]
    [InlineData(UnaryOperatorKind.None, ExpressionType.Increment)]
    [InlineData(UnaryOperatorKind.None, ExpressionType.Decrement)]
    public void UnaryOperators(UnaryOperatorKind kind, ExpressionType operation)
    {
        var unary = Operator.Of(kind) ?? (operation == ExpressionType.Increment ? Operator.Increment : Operator.Decrement);

        Outcome Apply(Sample value)
        {
            var verdict = kind == UnaryOperatorKind.True ? Model.Condition(value.Operand) : Model.Apply(unary, value.Operand);
            var binder = Binder.UnaryOperation(CSharpBinderFlags.None, operation, GetType(), [value.Info]);
            return new($"{operation} {value}", verdict, Oracle(binder, value));
        }

        Compare(Dynamics.Select(Apply));
    }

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
        Compare(Dynamics.SelectMany(value => targets.Select(target => Convert(value, target, flags))));
    }

    private Outcome Convert(Sample value, Type target, CSharpBinderFlags flags)
    {
        var conversion =
            flags == CSharpBinderFlags.None
                ? Conversions.Implicit(value.Operand, Symbol(target))
                : Conversions.Explicit(value.Operand, Symbol(target));
        var verdict = conversion switch
        {
            { Exists: true } => new Bound(Symbol(target)),
            { MayExist: true } => Verdict.Unknown,
            _ => new Failed(Failure.NoConversion),
        };
        var binds = Oracle(Binder.Convert(flags, target, GetType()), value) is not null;
        return new($"{value} to {target}", verdict, binds ? target : null);
    }

    private static void Compare(IEnumerable<Outcome> outcomes)
    {
        var all = outcomes.ToList();
        var wrong = all.Where(outcome => outcome.IsWrong).ToList();
        Assert.True(wrong.Count == 0, $"{wrong.Count} wrong\n{string.Join("\n", wrong.Take(30))}");

        // The model may abstain only where the result depends on null, a user-defined operator or a defect of the binder.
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

    /// <summary>The model's verdict on one operation, and the binder's result type, which is null where it fails.</summary>
    private sealed record Outcome(string Operation, Verdict Model, Type? Oracle)
    {
        public bool IsWrong =>
            Model switch
            {
                Bound bound => Oracle is null || !Conversions.Same(bound.Type.WithoutNullable(), Symbol(Oracle).WithoutNullable()),
                Failed => Oracle is not null,
                _ => false,
            };

        public override string ToString() =>
            $"{Operation}: model {(Model as Bound)?.Type?.ToString() ?? "fails"}, binder {Oracle?.ToString() ?? "fails"}";
    }

    private sealed record Sample(object? Value, Type Type, CSharpArgumentInfoFlags Flags)
    {
        public CSharpArgumentInfo Info => CSharpArgumentInfo.Create(Flags, null);

        public Operand Operand
        {
            get
            {
                if (Value is null)
                    return Operand.Null;

                var type = Flags == CSharpArgumentInfoFlags.None ? Value.GetType() : Type;
                return Operand.Of(Symbol(type)) with { Constant = IsConstant ? Value : null };
            }
        }

        private bool IsConstant => Flags.HasFlag(CSharpArgumentInfoFlags.Constant);

        public static Sample Dynamic(object? value) => new(value, typeof(object), CSharpArgumentInfoFlags.None);

        public static Sample Constant(object value) =>
            new(value, value.GetType(), CSharpArgumentInfoFlags.UseCompileTimeType | CSharpArgumentInfoFlags.Constant);

        public static Sample NullableVariable(object value) =>
            new(value, typeof(Nullable<>).MakeGenericType(value.GetType()), CSharpArgumentInfoFlags.UseCompileTimeType);

        public override string ToString()
        {
            if (Value is null)
                return "null";
            if (IsConstant)
                return $"const {Type.Name} {Value}";
            return Value.GetType().Name + (Type == typeof(object) ? "" : "?");
        }
    }
}

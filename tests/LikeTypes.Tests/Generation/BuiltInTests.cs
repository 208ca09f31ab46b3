using System.Globalization;
using System.Linq.Expressions;
using System.Reflection;
using LikeTypes.CompilerServices;
using LikeTypes.Tests.Support;
using Microsoft.CSharp.RuntimeBinder;
using Xunit.Abstractions;

namespace LikeTypes.Tests.Generation;

/// <summary>Holds the shared code for the language's own operators and conversions against the runtime binder.</summary>
[Trait(Speed.Name, Speed.Slow)]
public class BuiltInTests(ITestOutputHelper output)
{
    private const int Sites = 3000;

    private static readonly ExpressionType[] Binary =
    [
        ExpressionType.Add,
        ExpressionType.Subtract,
        ExpressionType.Multiply,
        ExpressionType.Divide,
        ExpressionType.Modulo,
        ExpressionType.And,
        ExpressionType.Or,
        ExpressionType.ExclusiveOr,
        ExpressionType.LeftShift,
        ExpressionType.RightShift,
        ExpressionType.Equal,
        ExpressionType.NotEqual,
        ExpressionType.LessThan,
        ExpressionType.LessThanOrEqual,
        ExpressionType.GreaterThan,
        ExpressionType.GreaterThanOrEqual,
        ExpressionType.AddAssign,
        ExpressionType.SubtractAssign,
        ExpressionType.MultiplyAssign,
        ExpressionType.DivideAssign,
        ExpressionType.ModuloAssign,
        ExpressionType.AndAssign,
        ExpressionType.OrAssign,
        ExpressionType.ExclusiveOrAssign,
        ExpressionType.LeftShiftAssign,
        ExpressionType.RightShiftAssign,
    ];

    private static readonly ExpressionType[] Unary =
    [
        ExpressionType.Negate,
        ExpressionType.UnaryPlus,
        ExpressionType.Not,
        ExpressionType.OnesComplement,
        ExpressionType.Increment,
        ExpressionType.Decrement,
        ExpressionType.IsTrue,
        ExpressionType.IsFalse,
    ];

    // Each row holds the telling values of one type.
    private static readonly object[][] Values =
    [
        [true, false],
        ['\0', 'a', char.MaxValue],
        [(sbyte)0, (sbyte)-1, sbyte.MinValue, sbyte.MaxValue],
        [(byte)0, (byte)3, byte.MaxValue],
        [(short)0, (short)-1, short.MinValue, short.MaxValue],
        [(ushort)0, (ushort)33, ushort.MaxValue],
        [0, 1, -1, 7, 300, 70000, int.MinValue, int.MaxValue],
        [0, 2, -1, 16777217, int.MinValue],
        [0u, 5u, uint.MaxValue],
        [0L, -1L, 65L, long.MinValue, long.MaxValue, 0x1000_0010_0000_0001],
        [0ul, 3ul, ulong.MaxValue, 0x8000_0080_0000_0001],
        [0f, -0f, 0.1f, -2.5f, 3e38f, float.NaN, float.PositiveInfinity],
        [0d, -0d, 0.1, -2.5, 3e9, 1e300, double.NaN, double.NegativeInfinity],
        [0m, 0.00m, 1.50m, -2.5m, decimal.MaxValue],
        ["", "a", new string('a', 1)],
        [(Small)0, (Small)1, (Small)255],
        [(Usual)0, (Usual)(-1), (Usual)int.MaxValue, (Usual)int.MinValue],
        [(Large)0, (Large)2, (Large)ulong.MaxValue],
        [new object(), new object()],
        [new Plain(), new Plain()],
        [new Plainer()],
        [new Action(First), new Action(First), new Action(First) + Second],
        [new Point()],
        [new int[1], new int[1]],
    ];

    private static readonly Type[] OtherTargets =
    [
        typeof(IComparable),
        typeof(IDisposable),
        typeof(ValueType),
        typeof(Enum),
        typeof(Delegate),
        typeof(uint[]),
        typeof(IList<int>),
    ];

    private delegate bool Attempt(DynamicSite site, object[] operands, out object result);

    public enum Small : byte { }

    public enum Usual { }

    public enum Large : ulong { }

    public static TheoryData<int> Seeds => Support.Seeds.All;

    [Theory]
    [MemberData(nameof(Seeds))]
    public void BinaryOperatorsAgree(int seed) =>
        Compare(
            seed,
            Sites,
            (site, operands, out result) => BuiltIn.TryApply(site, operands[0], operands[1], out result),
            random =>
            {
                var operation = Pick(random, Binary);
                var left = NewOperand(random, Pick(random, Values));
                var right = NewOperand(random, random.Next(4) == 0 ? left.Row : Pick(random, Values));
                var logical =
                    operation is ExpressionType.And or ExpressionType.Or && random.Next(3) == 0
                        ? CSharpBinderFlags.BinaryOperationLogical
                        : 0;
                var flags = Checked(random) | logical;
                return new(
                    $"{operation} {flags}",
                    DynamicOperation.BinaryOperation(flags, operation, typeof(BuiltInTests), [left, right]),
                    typeof(object),
                    left,
                    right
                );
            }
        );

    [Theory]
    [MemberData(nameof(Seeds))]
    public void UnaryOperatorsAgree(int seed) =>
        Compare(
            seed,
            Sites / 5,
            (site, operands, out result) => BuiltIn.TryApply(site, operands[0], out result),
            random =>
            {
                var (operation, flags, operand) = (Pick(random, Unary), Checked(random), Dynamic(Pick(random, Values)));
                var result = operation is ExpressionType.IsTrue or ExpressionType.IsFalse ? typeof(bool) : typeof(object);
                return new(
                    $"{operation} {flags}",
                    DynamicOperation.UnaryOperation(flags, operation, typeof(BuiltInTests), [operand]),
                    result,
                    operand
                );
            }
        );

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ConversionsAgree(int seed) =>
        Compare(
            seed,
            Sites / 2,
            (site, operands, out result) => BuiltIn.TryConvert(site, operands[0], out result),
            random =>
            {
                var flags =
                    Checked(random)
                    | Pick<CSharpBinderFlags>(
                        random,
                        [0, 0, CSharpBinderFlags.ConvertExplicit, CSharpBinderFlags.ConvertExplicit, CSharpBinderFlags.ConvertArrayIndex]
                    );
                var type =
                    flags.HasFlag(CSharpBinderFlags.ConvertArrayIndex) ? typeof(int)
                    : random.Next(6) == 0 ? Pick(random, OtherTargets)
                    : MaybeNullable(random, Pick(random, Values)[0].GetType());
                return new(
                    $"({type}) {flags}",
                    DynamicOperation.Convert(flags, type, typeof(BuiltInTests)),
                    type,
                    Dynamic(Pick(random, Values))
                );
            }
        );

    private static void First() { }

    private static void Second() { }

    private static T Pick<T>(Random random, T[] choices) => choices[random.Next(choices.Length)];

    private static CSharpBinderFlags Checked(Random random) => random.Next(2) == 0 ? CSharpBinderFlags.CheckedContext : 0;

    private static Type MaybeNullable(Random random, Type type) =>
        type.IsValueType && random.Next(3) == 0 ? typeof(Nullable<>).MakeGenericType(type) : type;

    private static Operand Dynamic(object[] row) => new(CSharpArgumentInfoFlags.None, typeof(object), row, [.. row, null]);

    private static Operand NewOperand(Random random, object[] row)
    {
        var type = MaybeNullable(random, row[0].GetType());
        return random.Next(10) switch
        {
            0 => new(CSharpArgumentInfoFlags.Constant, typeof(object), row, [null]),
            < 3 when Type.GetTypeCode(type) != TypeCode.Object => new(
                CSharpArgumentInfoFlags.UseCompileTimeType | CSharpArgumentInfoFlags.Constant,
                type,
                row,
                [Pick(random, row)]
            ),
            < 5 => new(
                CSharpArgumentInfoFlags.UseCompileTimeType,
                type,
                row,
                type.IsValueType && Nullable.GetUnderlyingType(type) is null ? row : [.. row, null]
            ),
            _ => Dynamic(row),
        };
    }

    private static string Outcome(Func<object> operation)
    {
        try
        {
            return Show(operation());
        }
        catch (Exception thrown)
        {
            var exception = (thrown as TargetInvocationException)?.InnerException ?? thrown;
            return exception is RuntimeBinderException ? "fails: " + exception.Message : "throws " + exception.GetType().Name;
        }
    }

    private static string Show(object value) =>
        value switch
        {
            null => "null",
            Delegate function => string.Join("+", function.GetInvocationList().Select(part => part.Method.Name)),
            _ => string.Create(CultureInfo.InvariantCulture, $"{value.GetType().Name} {value}"),
        };

    private void Compare(int seed, int count, Attempt attempt, Func<Random, Trial> create)
    {
        var random = new Random(seed);
        var (differences, working, served) = (new List<string>(), 0, 0);
        for (var i = 0; i < count; i++)
        {
            var trial = create(random);
            var site = new Site(
                trial.Operation,
                Expression.GetFuncType([typeof(DynamicSite), .. trial.Operands.Select(operand => operand.Type), trial.Result])
            );
            for (var round = 0; round < 4; round++)
            {
                object[] values = [.. trial.Operands.Select(operand => Pick(random, operand.Values))];
                var isServed = true;
                var expected = Outcome(() => site.Plain.DynamicInvoke([site, .. values]));
                var actual = Outcome(() => (isServed = attempt(site, values, out var result)) ? result : null);
                var works =
                    !expected.StartsWith("fails", StringComparison.Ordinal)
                    && !expected.StartsWith("throws Invalid", StringComparison.Ordinal);
                (working, served) = (working + (works ? 1 : 0), served + (works && isServed ? 1 : 0));
                if (isServed && expected != actual)
                {
                    differences.Add(
                        $"{trial.Name} on {string.Join(", ", trial.Operands.Zip(values, (operand, value) => $"[{operand}] {Show(value)}"))}: {expected}, not {actual}"
                    );
                }
                else if (works && !isServed)
                {
                    output.WriteLine(
                        $"left to the binder: {trial.Name} on {string.Join(", ", trial.Operands.Zip(values, (operand, value) => $"[{operand}] {Show(value)}"))}: {expected}"
                    );
                }
            }
        }

        Assert.True(differences.Count == 0, $"{differences.Count} differences\n{string.Join("\n", differences.Distinct().Take(30))}");
        Assert.InRange(served, working * 0.99, working);
    }

    public struct Point;

    public class Plain;

    public sealed class Plainer : Plain;

    private sealed record Trial(string Name, DynamicOperation Operation, Type Result, params Operand[] Operands);

    private sealed class Operand(CSharpArgumentInfoFlags flags, Type type, object[] row, object[] values) : DynamicOperand(flags, null)
    {
        private readonly CSharpArgumentInfoFlags _flags = flags;

        public Type Type => type;

        public object[] Row => row;

        public object[] Values => values;

        public override string ToString() =>
            $"{(int)_flags} {(Nullable.GetUnderlyingType(type) is { } plain ? plain.Name + "?" : type.Name)}";
    }

    private sealed class Site : DynamicSite
    {
        public Site(DynamicOperation operation, Type signature)
            : base(operation, stub: null) =>
            Plain = (Delegate)
                typeof(DynamicSite)
                    .GetMethod(nameof(CreateTarget), BindingFlags.NonPublic | BindingFlags.Instance)
                    .MakeGenericMethod(signature)
                    .Invoke(this, [true]);

        public Delegate Plain { get; }
    }
}

using System.ComponentModel;
using System.Linq.Expressions;
using Microsoft.CSharp.RuntimeBinder;

namespace LikeTypes.CompilerServices;

/// <summary>
/// For generated code only: what the compiler says about one dynamic operation. Each factory keeps the arguments of
/// the <see cref="Binder"/> method with the same name.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class DynamicOperation
{
    // Fields, because a process compiles each accessor on its first dynamic operation.
    internal readonly SiteKind Kind;
    internal readonly CSharpBinderFlags Flags;
    internal readonly Type? Context;
    internal readonly DynamicOperand[] Operands;
    internal readonly string? Name;
    internal readonly ExpressionType Operator;
    internal readonly Type? TargetType;
    internal readonly Type[] TypeArguments;
    internal readonly bool IsOperator;
    private readonly string? _contextName;

    private DynamicOperation(
        SiteKind kind,
        CSharpBinderFlags flags,
        Type? context,
        IEnumerable<DynamicOperand>? operands,
        string? name = null,
        ExpressionType operation = default,
        Type? targetType = null,
        IEnumerable<Type>? typeArguments = null
    )
    {
        Kind = kind;
        Flags = flags;
        Context = context;
        Operands = operands is null ? [] : operands as DynamicOperand[] ?? Copy(operands);
        Name = name;
        Operator = operation;
        TargetType = targetType;
        TypeArguments = typeArguments is null ? Type.EmptyTypes : typeArguments as Type[] ?? Copy(typeArguments);
        IsOperator = kind is SiteKind.UnaryOperation or SiteKind.BinaryOperation;
        _contextName = (context is { IsGenericType: true } ? context.GetGenericTypeDefinition() : context)?.FullName;
    }

    /// <summary>The full name of the type whose code holds the operation, with which <see cref="Key"/> starts.</summary>
    public string? ContextName => _contextName;

    /// <summary>The text under which the generator files the operation's stubs.</summary>
    public string Key
    {
        get
        {
            var operands = new string[Operands.Length];
            for (var i = 0; i < operands.Length; i++)
                operands[i] = OperationKey.OfOperand((OperandOptions)Operands[i].Flags, Operands[i].Name);
            return OperationKey.Of(_contextName, Kind, (SiteOptions)Flags, IsOperator ? OperatorName() : Name, operands);
        }
    }

    /// <summary>The member whose value this operation calls.</summary>
    internal string? HolderName { get; private init; }

    /// <summary>The name that the receiver must have: for an event's accessor, the event's.</summary>
    internal string? MemberName => (Flags & CSharpBinderFlags.InvokeSpecialName) != 0 ? Name!.Substring(Name.IndexOf('_') + 1) : Name;

    /// <summary>Whether it is a member of a view, to which no class is hidden.</summary>
    internal bool IsOnView { get; set; }

    /// <summary>An operator with two operands.</summary>
    public static DynamicOperation BinaryOperation(
        CSharpBinderFlags flags,
        ExpressionType operation,
        Type? context,
        IEnumerable<DynamicOperand>? operands
    ) => new(SiteKind.BinaryOperation, flags, context, operands, operation: operation);

    /// <summary>A conversion.</summary>
    public static DynamicOperation Convert(CSharpBinderFlags flags, Type type, Type? context) =>
        new(SiteKind.Convert, flags, context, null, targetType: type);

    /// <summary>A read through an index.</summary>
    public static DynamicOperation GetIndex(CSharpBinderFlags flags, Type? context, IEnumerable<DynamicOperand>? operands) =>
        new(SiteKind.GetIndex, flags, context, operands);

    /// <summary>A read of a property or field.</summary>
    public static DynamicOperation GetMember(CSharpBinderFlags flags, string name, Type? context, IEnumerable<DynamicOperand>? operands) =>
        new(SiteKind.GetMember, flags, context, operands, name);

    /// <summary>A call of a delegate.</summary>
    public static DynamicOperation Invoke(CSharpBinderFlags flags, Type? context, IEnumerable<DynamicOperand>? operands) =>
        new(SiteKind.Invoke, flags, context, operands);

    /// <summary>A call of a constructor.</summary>
    public static DynamicOperation InvokeConstructor(CSharpBinderFlags flags, Type? context, IEnumerable<DynamicOperand>? operands) =>
        new(SiteKind.InvokeConstructor, flags, context, operands);

    /// <summary>A call of a method.</summary>
    public static DynamicOperation InvokeMember(
        CSharpBinderFlags flags,
        string name,
        IEnumerable<Type>? typeArguments,
        Type? context,
        IEnumerable<DynamicOperand>? operands
    ) => new(SiteKind.InvokeMember, flags, context, operands, name, typeArguments: typeArguments);

    /// <summary>The test, before <c>+=</c> and <c>-=</c>, of whether a member is an event.</summary>
    public static DynamicOperation IsEvent(CSharpBinderFlags flags, string name, Type? context) =>
        new(SiteKind.IsEvent, flags, context, null, name);

    /// <summary>A write through an index.</summary>
    public static DynamicOperation SetIndex(CSharpBinderFlags flags, Type? context, IEnumerable<DynamicOperand>? operands) =>
        new(SiteKind.SetIndex, flags, context, operands);

    /// <summary>A write of a property or field.</summary>
    public static DynamicOperation SetMember(CSharpBinderFlags flags, string name, Type? context, IEnumerable<DynamicOperand>? operands) =>
        new(SiteKind.SetMember, flags, context, operands, name);

    /// <summary>An operator with one operand, or the test of a condition.</summary>
    public static DynamicOperation UnaryOperation(
        CSharpBinderFlags flags,
        ExpressionType operation,
        Type? context,
        IEnumerable<DynamicOperand>? operands
    ) => new(SiteKind.UnaryOperation, flags, context, operands, operation: operation);

    /// <summary>Whether the call names exactly these type arguments.</summary>
    public bool HasTypeArguments(params Type[] types) => types.Length + TypeArguments.Length == 0 || SameTypes(types, TypeArguments);

    /// <summary>The call of a member's value that a call by name turns into, when the member is no method.</summary>
    internal DynamicOperation OnHeldValue() =>
        new(SiteKind.Invoke, Flags & CSharpBinderFlags.ResultDiscarded, Context, [new Untyped(), .. Operands.Skip(1)])
        {
            HolderName = Name,
        };

    internal bool CanSee(Type type) => IsOnView || Visibility.CanSee(Context, type);

    internal static bool SameTypes(Type[] left, Type[] right)
    {
        if (left.Length != right.Length)
            return false;
        for (var i = 0; i < left.Length; i++)
        {
            if (left[i] != right[i])
                return false;
        }

        return true;
    }

    // Conditions are the commonest operator, and Enum.ToString is slow on its first call.
    internal string OperatorName() => Operator == ExpressionType.IsTrue ? nameof(ExpressionType.IsTrue) : Operator.ToString();

    private static T[] Copy<T>(IEnumerable<T> items) => [.. items];

    private sealed class Untyped() : DynamicOperand(CSharpArgumentInfoFlags.None, null);
}

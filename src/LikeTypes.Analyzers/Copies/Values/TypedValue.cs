using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Copies.Originals;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Values;

/// <summary>
/// An expression of a copy, as a tree that typing builds and the writer prints. A dynamic value is held as its
/// <see cref="Types"/> say: as its one type, in a union, or as an object. It is never a constant, which the compiler would fold.
/// </summary>
/// <param name="Types">What a dynamic value can be. One that is not dynamic keeps its static type, whatever these say.</param>
internal abstract record TypedValue(RunTimeTypes Types)
{
    /// <summary>The variables that would hold the same box as this value on plain dynamic.</summary>
    public ImmutableArray<Lifetime> Aliases { get; init; } = [];

    /// <summary>The read of a variable that the value is, if it is no more than that.</summary>
    public IOperation? Reference { get; init; }
}

/// <summary>A value that depends on one whose types are not known yet. None is left once the types are stable.</summary>
internal sealed record Unreached() : TypedValue(RunTimeTypes.None);

/// <summary>The first operand of a static call or a construction, which is a class and is not passed.</summary>
internal sealed record ClassOperand() : TypedValue(RunTimeTypes.Any);

internal sealed record NullValue() : TypedValue(RunTimeTypes.Null);

/// <summary>An operand that is not dynamic, copied from the original.</summary>
internal sealed record StaticOperand(IOperation Operation) : TypedValue(RunTimeTypes.Any);

/// <summary>An expression that stays dynamic, copied from the original: <c>((object)(…))</c></summary>
internal sealed record Untyped(SyntaxNode Syntax, RunTimeTypes Types) : TypedValue(Types);

/// <summary>An expression that has the right type as it is written, such as a field or a call of a typed local function.</summary>
internal sealed record AsWritten(SyntaxNode Syntax, RunTimeTypes Types) : TypedValue(Types);

/// <summary>The condition of a <c>?:</c>, copied from the original.</summary>
internal sealed record Condition(SyntaxNode Syntax) : TypedValue(RunTimeTypes.Any);

/// <summary>A statically typed value that becomes a dynamic one. It is boxed unless it can be held as its type.</summary>
internal sealed record Held(TypedValue Value, RunTimeTypes Types) : TypedValue(Types);

/// <summary>The same value, held as one of more types.</summary>
internal sealed record Widened(TypedValue Value, RunTimeTypes Types) : TypedValue(Types);

/// <summary>A value that is handed back to the compiler as <see langword="dynamic"/>, so that it makes the original's sites.</summary>
internal sealed record AsDynamic(TypedValue Value) : TypedValue(RunTimeTypes.Any);

/// <summary>A constant that is passed through a method, so that the compiler does not fold it.</summary>
internal sealed record Unfolded(TypedValue Constant) : TypedValue(RunTimeTypes.Any);

/// <summary>A value inside <c>checked(…)</c> or <c>unchecked(…)</c>.</summary>
internal sealed record InOverflowContext(string Keyword, TypedValue Value) : TypedValue(Value.Types);

internal sealed record VariableRead(Lifetime Variable, RunTimeTypes Types) : TypedValue(Types);

/// <summary>An assignment to a typed variable, or a step of one.</summary>
internal sealed record VariableStore(Lifetime Variable, TypedValue Value, StoreResult Result, RunTimeTypes Types) : TypedValue(Types);

/// <summary>A value that is also kept in a new temporary, so that it can be used again without its side effects.</summary>
internal sealed record TemporaryStore(Temporary Temporary, TypedValue Value) : TypedValue(Value.Types);

internal sealed record TemporaryRead(Temporary Temporary, RunTimeTypes Types) : TypedValue(Types);

internal sealed record FieldAccess(TypedValue Owner, IFieldSymbol Field) : TypedValue(RunTimeTypes.Any);

internal sealed record ElementAccess(TypedValue Array, IReadOnlyList<TypedValue> Indexes) : TypedValue(RunTimeTypes.Any);

/// <summary>A store in a place that is not a typed variable. Its result is not used.</summary>
internal sealed record Assignment(TypedValue Place, TypedValue Value) : TypedValue(RunTimeTypes.Any);

internal sealed record Cast(TypedValue Value, ITypeSymbol Target) : TypedValue(RunTimeTypes.Any);

/// <summary>A bool that decides a branch.</summary>
internal sealed record BooleanTest(TypedValue Value, bool IsNegated) : TypedValue(RunTimeTypes.Any);

/// <summary><c>&amp;&amp;</c> or <c>||</c> on two bools.</summary>
internal sealed record BooleanLogic(TypedValue Left, string Symbol, TypedValue Right) : TypedValue(Left.Types);

/// <summary>One of the language's own operators, on numbers or bools.</summary>
internal sealed record Arithmetic(BuiltInOperator Operator, IReadOnlyList<TypedValue> Operands) : TypedValue(RunTimeTypes.Any);

internal sealed record Choice(TypedValue Test, TypedValue WhenTrue, TypedValue WhenFalse) : TypedValue(WhenTrue.Types);

/// <summary>An operation that a generated method does.</summary>
internal sealed record SwitchCall(TypeSwitch Switch, IReadOnlyList<TypedValue> Operands, RunTimeTypes Types) : TypedValue(Types);

/// <summary>A call that the compiler has bound, sent to a copy. An argument is null where its parameter keeps its declared type.</summary>
internal sealed record CopyCall(Copy Callee, IInvocationOperation Call, IReadOnlyList<TypedValue?> Arguments)
    : TypedValue(Callee.Result?.Read ?? RunTimeTypes.Any);

/// <summary>An operator, as the runtime binder binds it on some operands.</summary>
internal sealed record BuiltInOperator(Operator Operator, Bound Binding, IReadOnlyList<Operand> Operands);

/// <summary>What the code around a store takes from it.</summary>
internal enum StoreResult
{
    Nothing,
    NewValue,

    /// <summary>As in <c>y = x++</c>.</summary>
    OldValue,
}

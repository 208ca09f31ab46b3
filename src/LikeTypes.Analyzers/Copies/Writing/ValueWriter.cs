using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;

namespace LikeTypes.Analyzers.Copies.Writing;

/// <summary>Prints a <see cref="TypedValue"/> as a primary expression, or as an assignment whose result is not used.</summary>
internal sealed class ValueWriter(CopyWriter writer)
{
    private SyntaxWriter Syntax => writer.Syntax;

    public string Write(TypedValue typed) =>
        typed switch
        {
            NullValue => "((object)null)",
            StaticOperand operand => Syntax.Operand(operand.Operation),
            Untyped untyped => $"((object)({Syntax.Unchanged(untyped.Syntax)}))",
            AsWritten written => Syntax.Unchanged(written.Syntax),
            Condition condition => $"({Syntax.Write(condition.Syntax)})",
            Held held => held.Types.Hold(Fragment.Of(Write(held.Value))).Text,
            Widened widened => Widen(widened.Value, widened.Types),
            AsDynamic given => $"((dynamic){Widen(given.Value, RunTimeTypes.Any)})",
            Unfolded unfolded => $"{writer.Use(Helpers.Variable)}({Write(unfolded.Constant)})",
            InOverflowContext context => $"{context.Keyword}({Write(context.Value)})",
            VariableRead read => writer.NameOf(read.Variable),
            VariableStore store => Store(store),
            TemporaryStore store => $"{writer.Use(Helpers.Keep)}({Write(store.Value)}, out var {writer.NameOf(store.Temporary)})",
            TemporaryRead read => writer.NameOf(read.Temporary),
            FieldAccess access => $"{Write(access.Owner)}.{TypeNames.Identifier(access.Field.Name)}",
            ElementAccess access => $"{Write(access.Array)}[{List(access.Indexes)}]",
            Assignment assignment => $"{Write(assignment.Place)} = {Write(assignment.Value)}",
            Cast cast => $"(({writer.Planning.Names.Of(cast.Target)}){Write(cast.Value)})",
            BooleanTest test => test.IsNegated ? $"(!{Write(test.Value)})" : Write(test.Value),
            BooleanLogic logic => $"({Write(logic.Left)} {logic.Symbol} {Write(logic.Right)})",
            Arithmetic arithmetic => $"({Operator(arithmetic)})",
            Choice choice => $"({Write(choice.Test)} ? {Write(choice.WhenTrue)} : {Write(choice.WhenFalse)})",
            SwitchCall call => Call(call),
            CopyCall call => Call(call),
            _ => writer.Refuse("the types of its dynamic values are not known"),
        };

    private string List(IEnumerable<TypedValue> values) => string.Join(", ", values.Select(Write));

    private string Widen(TypedValue value, RunTimeTypes wider) => writer.Widen(Write(value), value.Types, wider);

    private string Store(VariableStore store)
    {
        var variable = writer.NameOf(store.Variable);
        var assignment = $"{variable} = {Write(store.Value)}";
        return store.Result switch
        {
            StoreResult.Nothing => assignment,
            StoreResult.NewValue => $"({assignment})",
            _ => $"{writer.Use(Helpers.First)}({variable}, {assignment})",
        };
    }

    private string Operator(Arithmetic arithmetic)
    {
        var (@operator, binding, operands) = arithmetic.Operator;
        var values = operands.Zip(arithmetic.Operands, (operand, value) => new Value(operand, Fragment.Of(Write(value))));
        return writer.Use(new OperatorCode(writer.Planning, @operator, isChecked: false).Write(binding, [.. values])!.Expression!);
    }

    private string Call(SwitchCall call)
    {
        var arguments = List(call.Operands.Where(operand => operand is not ClassOperand));
        var method = new SwitchWriter(writer.Planning, writer.Storage, call).Declare(writer.Copy.Method.ContainingType);
        return $"{writer.Use(method)}({arguments})";
    }

    private string Call(CopyCall call)
    {
        var receiver = call.Call.Instance is { } instance ? Fragment.Of(Syntax.Operand(instance)) : Fragment.Empty;
        var arguments = call.Call.Arguments.Zip(call.Arguments, (argument, typed) =>
            typed is null ? writer.Members.Argument(argument).Passed : Fragment.Of(Write(typed))
        );
        return writer.Use(call.Callee.Call(receiver, arguments));
    }
}

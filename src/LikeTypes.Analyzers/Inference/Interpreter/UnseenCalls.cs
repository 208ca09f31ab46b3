using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Guarding;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Models a call that is not followed: it may keep and change whatever it is given, and it gives its declared type.</summary>
internal sealed class UnseenCalls(Frame frame)
{
    public PossibleTypes Invoke(Call call)
    {
        // This target may work, so a failure in another target of the same call is not certain.
        frame.Evidence.Calls.Add(new(call.At, [], CertainFailure: null));
        EscapeInputs(call);
        if (InertCalls.IsInert(call.Method, call.Receiver, call.Arguments.Select(static argument => argument.Value)))
            frame.Refinements.ForgetVolatileButFields();
        else
            frame.Refinements.ForgetVolatile();
        NoteThrows(call);
        return ResultOf(call);
    }

    /// <summary>An address outlives the call only inside a returned reference or a ref struct.</summary>
    private static bool MayKeepAddress(IMethodSymbol method) =>
        method.RefKind != RefKind.None
        || method.ReturnType.IsRefLikeType
        || method.ContainingType.IsRefLikeType
        || method.Parameters.Any(static parameter => parameter.Type.IsRefLikeType);

    private static bool IsPassedNull(Call call, IParameterSymbol parameter) =>
        call.Arguments[parameter.Ordinal].Value.Cases is [{ Kind: ValueKind.Null }];

    private static Operand OperandOf(CallArgument argument) =>
        argument.Value.Cases switch
        {
            [{ Kind: ValueKind.Null }] => Operand.Null,
            [{ Constant: { } constant } only] => Operand.Of(only.Symbol()) with { Constant = constant },
            _ => argument.Value.WithoutNull().Cases is [{ Kind: ValueKind.Exact } exact] ? Operand.Of(exact.Symbol()) : Operand.Unknown,
        };

    private void EscapeInputs(Call call)
    {
        frame.Escape(call.Receiver);
        for (var i = 0; i < call.Arguments.Length; i++)
        {
            var value = call.Arguments[i].Value;
            var parameter = call.Method.Parameters.ElementAtOrDefault(i);
            if (parameter is { RefKind: RefKind.Ref or RefKind.Out } && !MayKeepAddress(call.Method))
            {
                frame.Escape(frame.Fields.ReadAt(call.At, value, parameter.Type));
                frame.Fields.WriteAt(value, frame.Declared(parameter.Type, call.At));
            }
            else
            {
                frame.Escape(value);
            }
        }
    }

    private void NoteThrows(Call call)
    {
        var throwing = call.Method.ReturnsVoid ? frame.Model.ThrowingHelpers.Of(call.Method, call.IsVirtual) : Throwing.Unexpected;
        if (throwing == Throwing.Unexpected)
            return;

        var passesNullGuard =
            throwing == Throwing.OnNull && call.Arguments is [var guarded, ..] && TypeTests.IsNull(guarded.Value).Passing.IsEmpty;
        if (!passesNullGuard)
            frame.NoteThrow();
        frame.IsStopped |= throwing == Throwing.Always;
    }

    private PossibleTypes ResultOf(Call call)
    {
        var method = call.Method;
        if (KnownSources.Find(frame.Conversions.Compilation, method, parameter => IsPassedNull(call, parameter)) is { } known)
            return frame.Containers.Filled(call.At, method.ReturnType, Deserialized(call, known));
        if (RowOf(call) is { } row)
            return CreateRow(call.At, row);

        // One mistake gives one diagnostic, so nothing is reported about the result of a call on a failed receiver.
        var followsFailure = !method.IsStatic && call.Receiver.Cases is [] or [{ Kind: ValueKind.Suppressed }];
        if (followsFailure && !frame.Tracked.IsPlain(method.ReturnType))
            return PossibleTypes.Suppressed;
        return frame.Declared(method.ReturnType, call.At);
    }

    /// <summary>The row that a library's method gives, if a <see cref="SelfBinder"/> knows the method.</summary>
    private RowType? RowOf(Call call)
    {
        var type = call.Method.ReturnType;
        if (!(type.IsObjectOrDynamic() || frame.Tracked.StoresMembers(type)) || frame.Tracked.IsInProject(call.Method))
            return null;
        return frame.Conversions.SelfBinders.ResultOf(call.Method, ImmutableArray.CreateRange(call.Arguments, OperandOf));
    }

    /// <summary>A new object that has been given each column. A query may also find no row.</summary>
    private PossibleTypes CreateRow(IOperation at, RowType row)
    {
        var columns = row.Columns.Select(column => (column.Name, frame.Declared(column.Type, at)));
        return PossibleTypes.Of(frame.Allocate(at, frame.Exactly(row.Type, at), columns)).Join(PossibleTypes.MaybeNull);
    }

    /// <summary>
    /// The value that a deserializer gives. JSON's null becomes a null reference; if the text is constant, we look for a null in it.
    /// </summary>
    private PossibleTypes Deserialized(Call call, ITypeSymbol known)
    {
        var value = frame.Declared(known, call.At);
        if (call.Arguments[0].Operation?.ConstantValue.Value is not string json)
            return value.Join(PossibleTypes.MaybeNull);
        if (call.Method.ReturnType.IsObjectOrDynamic())
            return json.Trim() == "null" ? frame.Null(call.At) : value;
        return json.Contains("null") ? value.Join(frame.Null(call.At)) : value;
    }
}

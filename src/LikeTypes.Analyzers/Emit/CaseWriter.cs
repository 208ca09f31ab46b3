using LikeTypes.Analyzers.Stubs.Code;

namespace LikeTypes.Analyzers.Emit;

/// <summary>Writes one method, and then the methods that some of its cases are moved to.</summary>
internal sealed class CaseWriter(SourceWriter source, Method method)
{
    private readonly List<Method> _movedOut = [];

    private string Arguments => string.Join(", ", method.Parameters.Select(parameter => parameter.Argument));

    public void Write()
    {
        Write(method with { Cases = [.. method.Cases.Select(MovedOutIfGated)] }, isMovedOut: false);
        foreach (var moved in _movedOut)
            Write(moved, isMovedOut: true);
    }

    // Compiling a method loads every type that it names, so a type that may not load is named only behind its gate.
    private StubCase MovedOutIfGated(StubCase call)
    {
        var gates = call.Tests.Where(test => test.Has(CodeFacts.Gate)).ToList();
        if (gates.Count == 0)
            return call;

        var rest = call with { Tests = [.. call.Tests.Except(gates)] };
        Fragment MoveOut(Method moved)
        {
            _movedOut.Add(moved with { Name = $"{moved.Name}{_movedOut.Count + 1}_{method.Name}" });
            return $"{_movedOut[^1].Name}({Arguments})";
        }

        if (rest.Tests.Count > 0)
            gates.Add(MoveOut(new("Is", "bool", method.Parameters, [new(rest.Tests, Fragment.True)], $"return false;")));
        var forward = new StubCase([.. gates], MoveOut(method with { Name = "Do", Cases = [rest with { Tests = [] }] }));
        return method.ReturnType == Method.Void ? forward.WithoutResult() : forward;
    }

    private void Write(Method written, bool isMovedOut)
    {
        if (isMovedOut)
            source.Lines("\n[MethodImpl(MethodImplOptions.NoInlining)]");
        else if (written.IsCold)
            source.Line("[MethodImpl(MethodImplOptions.NoInlining)]");
        else if (written.IsInlined)
            source.Line("[MethodImpl(MethodImplOptions.AggressiveInlining)]");
        source.Block(
            $"{(written.IsInternal && !isMovedOut ? "internal" : "private")} {(written.IsInstance && !isMovedOut ? "" : "static ")}{written.ReturnType} {written.Name}({string.Join(", ", written.Parameters.Select(parameter => parameter.Declaration))})",
            () =>
            {
                if (written.Cases.Any(call => call.Tests.Any(test => test.Has(CodeFacts.UsesResult))))
                    source.Line($"object {Variables.Result.Text};");
                if (written.IsSlow && !isMovedOut)
                    source.Line(Method.NoteSlowCall.Text);
                if (written.Cases.Count > 0)
                    source.Block("unchecked", () => WriteCases([.. written.Cases], written.ReturnType));
                if (written.Cases.All(call => call.Tests.Count > 0))
                    source.Line(written.Otherwise.Text);
            }
        );
    }

    /// <summary>Neighbours that start with the same test share it.</summary>
    private void WriteCases(List<StubCase> cases, string returnType)
    {
        for (var start = 0; start < cases.Count; )
        {
            var first = cases[start];
            if (first.Tests.Count == 0)
            {
                source.Line(Statement(first, returnType));
                return;
            }

            var end = cases.FindIndex(start, call => call.Tests.Count == 0 || call.Tests[0] != first.Tests[0]);
            var run = cases.GetRange(start, (end < 0 ? cases.Count : end) - start);
            start += run.Count;
            var shared = first.Tests.TakeWhile((test, i) => run.All(call => i < call.Tests.Count && call.Tests[i] == test)).ToList();
            var header = $"if ({Fragment.Join(" && ", shared).Text})";
            if (run.Count > 1)
            {
                source.Block(header, () =>
                    WriteCases([.. run.Select(call => call with { Tests = [.. call.Tests.Skip(shared.Count)] })], returnType)
                );
                continue;
            }

            source.Line(header);
            source.Indented(Statement(first, returnType));
        }
    }

    private static string Statement(StubCase call, string returnType)
    {
        var last = returnType == Method.Void ? "return;" : $"return {call.Expression?.Text ?? "null"};";
        return call.Steps.Count == 0 ? last : $"{{ {Fragment.Join(" ", call.Steps).Text} {last} }}";
    }
}

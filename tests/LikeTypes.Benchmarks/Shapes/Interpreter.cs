using static LikeTypes.Benchmarks.Shapes.Shape;

namespace LikeTypes.Benchmarks.Shapes;

/// <summary>An interpreter with tables of lambdas over <c>dynamic</c> operators, whose results all flow back into the tables.</summary>
internal static class Interpreter
{
    public static string Source(int levels) =>
        $$"""
            using System;
            using System.Collections.Generic;

            public sealed record Term(int Level, string Operator, Term? Left, Term? Right, string Text);

            public class Interpreter
            {
                private readonly Dictionary<string, dynamic> _variables = [];

                public dynamic Evaluate(Term term) => term.Level switch
                {
            {{Repeat(levels, i => $"        {i} => Evaluate{i}(term),")}}
                    _ => Literal(term.Text),
                };

                private dynamic Literal(string text)
                {
                    if (int.TryParse(text, out var whole)) return whole;
                    if (long.TryParse(text, out var large)) return large;
                    if (double.TryParse(text, out var real)) return real;
                    if (decimal.TryParse(text, out var exact)) return exact;
                    if (bool.TryParse(text, out var truth)) return truth;
                    return _variables.TryGetValue(text, out var value) ? value : text;
                }

            {{Repeat(levels, Level)}}
            }
            """;

    private static string Level(int i) =>
        $$"""
                private static readonly Dictionary<string, Func<dynamic, dynamic, dynamic>> Operators{{i}} = new()
                {
                    ["+"] = (left, right) => left + right,
                    ["-"] = (left, right) => left - right,
                    ["*"] = (left, right) => left * right,
                    ["/"] = (left, right) => left / right,
                    ["<"] = (left, right) => left < right,
                    ["=="] = (left, right) => left == right,
                    ["&&"] = (left, right) => left && right,
                    ["<<"] = (left, right) => left << right,
                    ["scale"] = (left, right) => -left * {{i + 2}} + right,
                    ["max"] = (left, right) => Math.Max(left, right),
                };

                private dynamic Evaluate{{i}}(Term term)
                {
                    dynamic left = Evaluate(term.Left!);
                    if (term.Right is null)
                        return term.Operator == "!" ? !left : -left;
                    dynamic result = Operators{{i}}[term.Operator](left, Evaluate(term.Right));
                    if (term.Text.Length > 0)
                        _variables[term.Text] += result;
                    return result;
                }

            """;
}

using System.Text;

namespace LikeTypes.Benchmarks;

/// <summary>Writes the sources of a project of a given size. Each file is a class of twenty methods.</summary>
internal static class SyntheticProject
{
    public const int Lines = 50_000;

    private const int MethodsPerClass = 20;

    /// <summary>The text of each file, with <paramref name="dynamicMethods"/> of each twenty methods using dynamic.</summary>
    public static List<string> Sources(int lines, int dynamicMethods)
    {
        var sources = new List<string>();
        for (var written = 0; written < lines; written += sources[^1].Count(letter => letter == '\n'))
            sources.Add(Class(sources.Count, dynamicMethods));
        return sources;
    }

    private static string Class(int number, int dynamicMethods)
    {
        var source = new StringBuilder(
            $$"""
            using System;
            using System.Collections.Generic;
            using System.Dynamic;
            using System.Linq;

            namespace Synthetic;

            public sealed record Order{{number}}(string Name, decimal Price, int Count);

            public class Service{{number}}
            {
                private readonly List<Order{{number}}> _orders = [];
                private readonly Dictionary<string, int> _stock = [];

                internal static dynamic Larger(dynamic left, dynamic right) => left > right ? left : right;


            """
        );
        for (var method = 0; method < MethodsPerClass; method++)
        {
            source.Append(
                method < dynamicMethods ? Dynamic(number, method)
                : method % 2 == 0 ? Loop(number, method)
                : Query(method)
            );
        }

        return source.Append("}\n").ToString();
    }

    private static string Dynamic(int number, int method) =>
        $$"""
                public string Report{{method}}(int limit, bool isDetailed)
                {
                    dynamic report = new ExpandoObject();
                    report.Title = "Report {{method}}";
                    dynamic total = 0;
                    foreach (var order in _orders)
                    {
                        dynamic line = order;
                        total = Service{{Math.Max(0, number - 1)}}.Larger(total, line.Price * line.Count);
                        if (total > limit)
                            break;
                    }

                    report.Total = isDetailed ? total.ToString() : total;
                    if (report.Total is string)
                        return report.Title + report.Total.Length;
                    return report.Title.ToUpperInvariant();
                }


            """;

    private static string Loop(int number, int method) =>
        $$"""
                public int Restock{{method}}(IEnumerable<string> names, int minimum)
                {
                    var added = 0;
                    foreach (var name in names)
                    {
                        if (!_stock.TryGetValue(name, out var count) || count < minimum)
                        {
                            _stock[name] = minimum + {{method}};
                            _orders.Add(new Order{{number}}(name, 1.5m * minimum, minimum - count));
                            added++;
                        }
                    }

                    if (added > 100)
                        throw new InvalidOperationException($"Too many orders: {added}");
                    return added;
                }


            """;

    private static string Query(int method) =>
        $$"""
                public string Summarize{{method}}(string prefix, decimal threshold)
                {
                    var matching = _orders.Where(order => order.Name.StartsWith(prefix, StringComparison.Ordinal)).ToList();
                    decimal total = 0;
                    for (var i = 0; i < matching.Count; i++)
                        total += matching[i].Price * matching[i].Count;

                    var label = total switch
                    {
                        0 => "none",
                        < {{method + 10}} => "few",
                        _ => total > threshold ? "many" : "some",
                    };
                    return $"{prefix}: {label} ({_stock.Count})";
                }


            """;
}

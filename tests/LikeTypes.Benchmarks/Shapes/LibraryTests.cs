using static LikeTypes.Benchmarks.Shapes.Shape;

namespace LikeTypes.Benchmarks.Shapes;

/// <summary>A test project with no annotation and no <c>dynamic</c>, whose classes reach an annotated library's sites.</summary>
internal static class LibraryTests
{
    public static string Library(int services) => Repeat(services, i => $$"""
                public static class Printer{{i}}
                {
                    public static string Print(dynamic item) => item.Name + ": " + item.Describe{{i}}(item.Id);
                }

                """);

    public static string Source(int fixtures) =>
        $$"""
            using System;
            using System.Linq;

            {{Repeat(fixtures, Fixture)}}
            """;

    private static string Fixture(int i) =>
        $$"""
            public class Sample{{i}}
            {
                public int Id { get; set; }
                public string Name { get; set; } = "sample";
                public string Describe{{i}}(int id) => $"number {id}";
            }

            public class Printer{{i}}Tests
            {
                public void PrintsTheName()
                {
                    var printed = Printer{{i}}.Print(new Sample{{i}} { Id = {{i}} });
                    if (!printed.StartsWith("sample", StringComparison.Ordinal))
                        throw new InvalidOperationException(printed);
                }

                public void KeepsTheOrder()
                {
                    var samples = Enumerable.Range(0, 10).Select(id => new Sample{{i}} { Id = id }).ToList();
                    var ids = samples.Where(sample => sample.Id % 2 == 0).OrderBy(sample => sample.Name).Select(sample => sample.Id);
                    if (!ids.SequenceEqual([0, 2, 4, 6, 8]))
                        throw new InvalidOperationException(string.Join(", ", ids));
                }
            }

            """;
}

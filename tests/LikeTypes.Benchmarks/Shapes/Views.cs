using static LikeTypes.Benchmarks.Shapes.Shape;

namespace LikeTypes.Benchmarks.Shapes;

/// <summary>Views that each have two classes, two members of their own, and two that all the others have too.</summary>
internal static class Views
{
    public static string Source(int views) =>
        $$"""
            using System.Collections.Generic;
            using LikeTypes;

            {{Repeat(views, View)}}
            """;

    private static string View(int i) =>
        $$"""
            public interface IItem{{i}} { int Id { get; } string Name { get; } double Weight{{i}} { get; } void Grow{{i}}(int by); }

            public class Box{{i}}
            {
                public int Id => {{i}};
                public string Name => "box";
                public double Weight{{i}} { get; private set; }
                public void Grow{{i}}(int by) => Weight{{i}} += by;
            }

            public class Bag{{i}}
            {
                public int Id = {{i}};
                public string Name = "bag";
                public long Weight{{i}};
                public void Grow{{i}}(long by) => Weight{{i}} += by;
            }

            public static class Shelf{{i}}
            {
                public static double Run() => Total([new Box{{i}}().Like<IItem{{i}}>(), new Bag{{i}}().Like<IItem{{i}}>()]);

                public static double Total(List<Like<IItem{{i}}>> items)
                {
                    var total = 0.0;
                    foreach (var item in items)
                    {
                        item.Grow{{i}}(item.Id);
                        total += item.Weight{{i}} + item.Name.Length;
                    }

                    return total;
                }
            }

            """;
}

using static LikeTypes.Benchmarks.Shapes.Shape;

namespace LikeTypes.Benchmarks.Shapes;

/// <summary>Like types that all have <c>Id</c> and <c>Name</c>, so that every class fits every site.</summary>
internal static class SharedNames
{
    public static string Source(int entities) =>
        $$"""
            using System;
            using LikeTypes;

            public static class Program
            {
                public static int Run()
                {
                    var total = 0;
            {{Repeat(entities, i => $"        total += User{i}.Use(Activator.CreateInstance(typeof(Entity{i}))!);")}}
                    return total;
                }
            }

            {{Repeat(entities, Entity)}}
            """;

    private static string Entity(int i) =>
        $$"""
            public interface IEntity{{i}} { int Id { get; } string Name { get; } }
            public class Entity{{i}} { public int Id => {{i}}; public string Name => "entity"; }
            public static class User{{i}} { public static int Use([Like<IEntity{{i}}>] dynamic value) => value.Id + value.Name.Length; }
            """;
}

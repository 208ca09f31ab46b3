using static LikeTypes.Benchmarks.Shapes.Shape;

namespace LikeTypes.Benchmarks.Shapes;

/// <summary>Generic wrappers that a loop applies to one variable, so that its possible types never end.</summary>
internal static class Wrappers
{
    public static string Source(int wrappers) =>
        $$"""
            {{Repeat(wrappers, i => $"class Wrapper{i}<T> {{ public T? Value; }}")}}

            public static class Program
            {
                public static string Run() => Nest(3).GetType().Name;

            {{Repeat(wrappers, i => $"    static Wrapper{i}<T> Wrap{i}<T>(T value) => new() {{ Value = value }};")}}

                static dynamic Nest(int depth)
                {
                    dynamic value = 1;
                    for (var level = 0; level < depth; level++)
                    {
                        switch (level % {{wrappers}})
                        {
            {{Repeat(wrappers, i => $"                case {i}: value = Wrap{i}(value); break;")}}
                        }
                    }

                    return value;
                }
            }
            """;
}

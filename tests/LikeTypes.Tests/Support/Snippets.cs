using Microsoft.CodeAnalysis.Testing;

namespace LikeTypes.Tests.Support;

/// <summary>The surroundings of the short tests that run on Microsoft.CodeAnalysis.Testing.</summary>
internal static class Snippets
{
    /// <summary>A file in which the statements see <c>p</c>, which is like Point, and <c>any</c>, which is Dyn.</summary>
    public static string Around(string statements) =>
        $$"""
            using System;
            using System.Collections.Generic;
            using System.Linq;
            using LikeTypes;

            public class Point
            {
                public static Point Origin;
                public int X, @class;
                public int? Maybe;
                public int[] Bins;
                public (int Left, int Right) Pair;
                private int Secret;
                public string Name => "";
                public void Move(int by) { }
                public void Scale(int by) { }
                public void Scale(double by) { }
            }

            public static class Canvas
            {
                static void Visit([Like<Uri>] dynamic address) { }

                static void Use([Like<Point>] dynamic p, [Dyn] dynamic any)
                {
                    {{statements}}
                }
            }
            """;

    public static TTest WithLibrary<TTest>(this TTest test)
        where TTest : AnalyzerTest<DefaultVerifier>
    {
        // An empty set, so that nothing is downloaded.
        test.ReferenceAssemblies = new("net10.0");
        test.TestState.AdditionalReferences.AddRange(TestProject.DefaultReferences);
        return test;
    }
}

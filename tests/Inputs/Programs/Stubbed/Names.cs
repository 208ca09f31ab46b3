// Names that generated code must escape, and like types that are awkward to spell.
using LikeTypes;

namespace @namespace.Größe
{
    public class @class
    {
        public int @int = 1;
        public string Имя => "имя";
        public string @return(string @ref = "\"quoted\"\n\\ \u2028") => @ref;
        public string 移动(int 距离) => "移动" + 距离;
    }

    public class Outer<T>
    {
        public class Inner<U> { public (T, U[]) Pair; }
    }
}

// These take the names that generated code uses.
public class Stub { public int @int = 2; }
public class Stubs { public int @int = 3; }
public class Unsafe { public int @int = 4; }
public class DynamicSite { public int @int = 5; }
public struct target { public int @int; }

[Obsolete("gone", error: true)]
public class Gone { public int @int = 6; }

public static class Program
{
    public static void Run()
    {
        Keywords(new @namespace.Größe.@class());
        foreach (var other in new object[] { new Stub(), new Stubs(), new Unsafe(), new DynamicSite(), new target() })
            Field(other);
        Nested(new @namespace.Größe.Outer<int>.Inner<string>());
    }

    static void Keywords([Like<@namespace.Größe.@class>] dynamic p)
    {
        Probe.Value(() => p.Имя);
        Probe.Value(() => p.@return());
        Probe.Value(() => p.@return(@ref: "named"));
        Probe.Value(() => p.移动(距离: 2));
    }

    static void Field([Like<@namespace.Größe.@class>] dynamic p)
    {
        Probe.Value(() => p.@int);
        Probe.Value(() => p.@int = 7);
    }

    static void Nested([Like<@namespace.Größe.Outer<int>.Inner<string>>] dynamic p) => Probe.Value(() => p.Pair.Item1);
}

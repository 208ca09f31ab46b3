// Code that does not compile: only a statement that does can get a diagnostic.
using LikeTypes;

public class Point
{
    public int X;
    public Missing Unknown;
    public void Move(int by) { }
    public void Take(Missing value) { }
}

public class Orphan : MissingBase { }

public class Uses
{
    void ErrorTypes([Like<Point>] dynamic p, [Like<Missing>] dynamic q, [Like<Orphan>] dynamic orphan, [Like(typeof(List<Missing>))] dynamic list)
    {
        q.Anything();
        orphan.Inherited();
        list.Anything();
        p.Unknown.Anything();
        p.Take(1);
        p.Move(undefined);
        p.Hog(undefined);
        p.Hog(x => x);
        p.Hog(); // error LIKE001
    }

    void HalfTyped([Like<Point>] dynamic p)
    {
        p.Move(;
        var self = self.X;
        _ = p.X +;
        foreach (var item in ) { }
        p.
    }

    void Attributes([Like] dynamic a, [Like<>] dynamic b, [Like(typeof())] dynamic c, [Dyn(5)] dynamic d, [Like<Point>(] dynamic e)
    {
        a.Anything(b.Anything, c.Anything, d.Anything);
    }

    void TypeParameter<T>([Like<T>] dynamic p, [Like(typeof(T))] dynamic q) => p.Anything(q.Anything);
}

public class Circle : Ring { public override void Spin(dynamic p) => p.Anything(); }

public class Ring : Circle { public override void Spin(dynamic p) => p.Anything(); }

public class Nameless { public int { get; set; } void Use([Like<Point>] dynamic p) { _ = p.X; _ = p.; } }

[Var]
public class Inferred
{
    void HalfTyped() { dynamic value = 1; value = ; _ = value.Length; }

    void Undefined() { dynamic value = 1; Fill(ref value); _ = value.Length; }

    void Unassigned() { dynamic value; _ = value.Length; }

    void CallsBroken() { dynamic value = Broken(); _ = value == null; }

    dynamic Broken() => missing;

    void Whole() { dynamic value = 1; _ = value.Length; } // error LIKE101
}

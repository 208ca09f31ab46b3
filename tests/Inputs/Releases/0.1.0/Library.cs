// The files beside this one are what release 0.1.0 generated for it, optimized and with the runtime binder off. Edit none of them.
using LikeTypes;

[assembly: VarDyn]

public interface IShape
{
    string Name { get; set; }
    string this[int corner] { get; }
    double Scale(int by);
    event Action Changed;
}

public interface INamed { string Name { get; } }

public class Circle
{
    public string Name = "circle";
    public event Action Changed { add => value(); remove { } }
    public string this[int corner] => "no corner";
    public double Scale(int by) => 3.5 * by;
}

public class Label(string text)
{
    public string Text => text;
}

public static class Shapes
{
    public static object Name([Like<IShape>] dynamic shape) => shape.Name;
    public static void Rename([Like<IShape>] dynamic shape, string name) => shape.Name = name;
    public static object Corner([Like<IShape>] dynamic shape) => shape[1];
    public static object Scale([Like<IShape>] dynamic shape) => shape.Scale(by: 2);
    public static void Watch([Like<IShape>] dynamic shape, Action handler) => shape.Changed += handler;
    public static string Viewed(object named) => named.Like<INamed>().Name;

    public static object Twice(dynamic value) => value + value;
    public static object Negated(dynamic value) => -value;
    public static long Converted(dynamic value) => checked((long)value);
    public static object Called(dynamic function) => function("argument");
    public static void Stored(dynamic table) => table["key"] = 1;
    public static string Labelled(string text) => new Label((dynamic)text).Text;

    public static int Copied() => Square(7);

    private static dynamic Square(dynamic number) => number * number;
}

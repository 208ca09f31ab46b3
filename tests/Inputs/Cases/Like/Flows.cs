// Where an annotated value may go without a cast.
using LikeTypes;

namespace Cases.Flows;

public interface IShape { int Area { get; set; } Circle Inner { get; set; } void Join(Circle other); }
public class Circle : IShape { public int Area { get; set; } public Circle Inner { get; set; } public void Join(Circle other) { } }
public class Square { }
public class Box { public Box(Circle content) { } public Circle Content; [Like<Square>] public dynamic Lid; }

public class ToConcrete
{
    private static void Visit(Circle circle) { }
    private static void Visit(Square square) { }
    private static T Keep<T>(T value) => value;
    private static void Log(params object[] values) { }
    private static int Count(dynamic value) => 0;

    public Circle Like([Like<IShape>] dynamic shape, List<Circle> circles)
    {
        Circle circle = shape; // warning LIKE004
        IShape same = shape; // warning LIKE004
        circles.Add(shape); // warning LIKE004
        shape.Inner = shape; // warning LIKE004
        _ = new Box(shape); // warning LIKE004
        _ = new Box(null) { Content = shape }; // warning LIKE004
        Circle[] array = [shape]; // warning LIKE004
        Visit(shape); // warning LIKE004
        Local(shape); // warning LIKE004
        Visit((dynamic)shape);
        Keep(shape);
        Log(shape, shape);
        Console.WriteLine(shape);
        object boxed = shape;
        dynamic plain = shape;
        _ = shape as Circle;
        _ = shape is Circle tested;
        _ = $"{shape}";
        return shape; // warning LIKE004

        void Local(Circle value) { }
    }

    public async Task<int> Dyn([Dyn] dynamic value, [Like<IShape>] dynamic shape, int[] numbers, string text)
    {
        int number = value.Anything(); // error LIKE003
        number = value + 1; // error LIKE003
        number = await value; // error LIKE003
        number += value; // error LIKE003
        number = text is null ? value : 0; // error LIKE003
        number = numbers[value]; // error LIKE003
        number = Math.Abs(value); // error LIKE003
        shape.Area = value; // error LIKE003
        bool truth = value.Enabled; // error LIKE003
        foreach (var item in value) number = item; // error LIKE003
        number = (int)value + Count(value);
        text += value;
        truth = value == null;
        if (value || value.Enabled && truth) { }
        while (!value) { }
        _ = value ? 1 : 2;
        _ = from item in numbers where value select item;
        try { } catch when (value) { }
        foreach (int item in value) { }
        using (value) { }
        value.Anything(shape, value);
        return value; // error LIKE003
    }

    public T Generic<T>([Dyn] dynamic value) => value; // error LIKE003
}

public class BetweenLikeTypes
{
    [Like<Square>] private dynamic _square;
    [Like<Square>] private List<dynamic> _squares;

    private static void Paint([Like<Square>] dynamic square) { }
    private static void PaintAll([Like<Square>] IEnumerable<dynamic> squares) { }
    private static void Measure([Like<IShape>] dynamic shape) { }
    private static void Each([Like<Circle>] Action<dynamic> action) { }

    [Like<Square>("local")]
    [return: Like<Square>]
    public dynamic Unrelated([Like<Circle>] dynamic circle, [Like<IShape>] dynamic shape, [Like<Circle>] List<dynamic> circles, [Like<IShape>] Action<dynamic> wide, [Like<Square>] Action<dynamic> other)
    {
        _square = circle; // warning LIKE005
        _square ??= circle; // warning LIKE005
        dynamic local = circle; // warning LIKE005
        circle = shape; // warning LIKE005
        Paint(circle); // warning LIKE005
        PaintAll(circles); // warning LIKE005
        _squares = circles; // warning LIKE005
        _squares.Add(circle); // warning LIKE005
        _squares = [circle]; // warning LIKE005
        _squares = new List<dynamic> { circle }; // warning LIKE005
        _ = new Box(null) { Lid = circle }; // warning LIKE005
        Each(other); // warning LIKE005
        Each(wide);
        Measure(circle);
        Paint((dynamic)circle);
        Paint(shape.Inner);
        PaintAll((List<dynamic>)circles);
        return circle; // warning LIKE005
    }

    [return: Like<Square>]
    public async Task<dynamic> Later([Like<Circle>] dynamic circle) => circle; // warning LIKE005

    [return: Like<Square>]
    public IEnumerable<dynamic> Sequence([Like<Circle>] dynamic circle)
    {
        yield return circle; // warning LIKE005
    }
}

[Dyn]
public class Defaults
{
    public dynamic Field;
    public dynamic Property { get; set; }
    public dynamic Result() => null;

    private static void Visit(Circle circle) { }
    private static void Visit(Square square) { }

    public void Covered(dynamic parameter, object boxed, List<dynamic> list, [Like<IShape>] dynamic shape)
    {
        dynamic local = 1;
        var inherited = shape;
        int number = Field; // error LIKE003
        number = Property; // error LIKE003
        number = Result(); // error LIKE003
        number = parameter; // error LIKE003
        number = local; // error LIKE003
        number = list[0]; // error LIKE003
        number = (dynamic)boxed; // error LIKE003
        Func<dynamic, int> lambda = value => value; // error LIKE003
        int Local(dynamic value) => value; // error LIKE003
        number = inherited.Area;
        Visit((dynamic)boxed);
    }

    [VarDyn]
    public int TheNearestWins(dynamic parameter) => parameter;

    public class Nested
    {
        public int Covered(dynamic parameter) => parameter; // error LIKE003
    }
}

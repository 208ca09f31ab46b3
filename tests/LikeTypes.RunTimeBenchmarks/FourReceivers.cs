using BenchmarkDotNet.Attributes;

namespace LikeTypes.RunTimeBenchmarks;

/// <summary>One call on objects of four classes in turn. The project has no annotation, so its dynamic is plain.</summary>
[MemoryDiagnoser]
public class FourReceivers
{
    private const int Count = 1024;

    private readonly IRealShape[] _shapes = [.. Enumerable.Range(0, Count).Select(Make)];
    private readonly object[] _objects;

    public FourReceivers()
    {
        _objects = [.. _shapes];
        if (View() != Interface() || PlainDynamic() != Interface())
            throw new InvalidOperationException("The variants disagree.");
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public int PlainDynamic()
    {
        var sum = 0;
        foreach (dynamic shape in _objects)
            sum += (int)shape.Area(2);
        return sum;
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public int Interface()
    {
        var sum = 0;
        foreach (var shape in _shapes)
            sum += shape.Area(2);
        return sum;
    }

    [Benchmark(OperationsPerInvoke = Count, Baseline = true)]
    public int View()
    {
        var sum = 0;
        foreach (var shape in _objects)
            sum += shape.Like<IShape>().Area(2);
        return sum;
    }

    private static IRealShape Make(int number) => (number % 4) switch
    {
        0 => new Square(number),
        1 => new Rectangle(number, 2),
        2 => new Triangle(number, 3),
        _ => new Line(number),
    };
}

namespace LikeTypes.Workloads;

/// <summary>
/// The calls through a view. Each number of classes has its own like type, as it has its own site in the dynamic code. No class
/// implements one.
/// </summary>
public static class Views
{
    internal interface IShape
    {
        int Area(int scale);
    }

    internal interface IOfOne : IShape;

    internal interface IOfFour : IShape;

    internal interface IOfSixteen : IShape;

    internal interface ISolid
    {
        int Faces { get; }

        int Volume(int scale);
    }

    public static Func<double> Of(string workload) =>
        workload switch
        {
            "one class" when Data.OneClass() is var shapes => () => OnOne(shapes),
            "four classes" when Data.FourClasses() is var shapes => () => OnFour(shapes),
            "sixteen classes" when Data.SixteenClasses() is var shapes => () => OnSixteen(shapes),
            "two members" when Data.Solids() is var solids => () => TwoMembers(solids),
            "first call" when new Shape0(3) is var shape => () => shape.Like<IShape>().Area(2),
            _ => throw new ArgumentOutOfRangeException(nameof(workload)),
        };

    private static int TwoMembers(object[] solids)
    {
        var sum = 0;
        foreach (var solid in solids)
        {
            var view = solid.Like<ISolid>();
            sum += view.Volume(2) + view.Faces;
        }

        return sum;
    }

    private static int OnOne(object[] shapes)
    {
        var sum = 0;
        foreach (var shape in shapes)
            sum += shape.Like<IOfOne>().Area(2);
        return sum;
    }

    private static int OnFour(object[] shapes)
    {
        var sum = 0;
        foreach (var shape in shapes)
            sum += shape.Like<IOfFour>().Area(2);
        return sum;
    }

    private static int OnSixteen(object[] shapes)
    {
        var sum = 0;
        foreach (var shape in shapes)
            sum += shape.Like<IOfSixteen>().Area(2);
        return sum;
    }
}

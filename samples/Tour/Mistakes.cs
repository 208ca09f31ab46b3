using LikeTypes;

namespace Tour;

/// <summary>Compiled only with -p:Mistakes=true. Without the annotations, all of it builds.</summary>
internal static class Mistakes
{
    public static void OnLikeValues([Like<Point>] dynamic p)
    {
        p.Mvoe(2); // error LIKE001
        _ = p.Name.Lenght; // error LIKE001
        _ = p.Name.Reverse(); // error LIKE001
        p.Move("far"); // error LIKE002
    }

    public static int FromDyn([Dyn] dynamic json) => json.Count; // error LIKE003

    public static Point FromLike([Like<Point>] dynamic p) => p; // warning LIKE004

    public static void BetweenLikeTypes([Like<Uri>] dynamic address) => Canvas.Nudge(address); // warning LIKE005

    public static void WithTheWrongObject() => Canvas.Nudge(new Rock()); // warning LIKE006

    public static object BoxingAView(Like<Point> p) => p; // warning LIKE007

    public static object ViewingDynamic([Dyn] dynamic row) => row.Like<Point>(); // error LIKE008

    [Var]
    public static void OnInferredValues(bool isNamed)
    {
        dynamic id = isNamed ? "admin" : (dynamic)7;
        _ = id.Lenght; // error LIKE101
        _ = id.Length; // error LIKE102
        Inferred.Larger("a", "b"); // error LIKE103

        dynamic page = new System.Dynamic.ExpandoObject();
        page.Title = "Home";
        _ = page.Titel; // error LIKE105
    }

    public static int OnAStaticType([Like<Point>] int x) => x; // error LIKE201
}

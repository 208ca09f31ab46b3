using LikeTypes;
[assembly: VarDyn]
class Point { public int X; public void Move(int by) { } }
class Use
{
    [Var("id")]
    object Run([Like<Point>] dynamic p, bool flag)
    {
        dynamic id = flag ? "a" : (dynamic)7, bag = new System.Dynamic.ExpandoObject();
        foreach (var n in new dynamic[] { 1, p.X }) bag.Sum = n + id.Length;
        dynamic count = 0;
        try { p.Move(count++); } finally { Func<int> f = () => bag?.Sum.Size; }
        return id is string { Length: > 1 } ? p.Mvoe() : count;
    }
}

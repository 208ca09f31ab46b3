// Every kind of site and receiver in C# 7.3, for frameworks that have neither UnsafeAccessor nor the trimmer's attributes.
using System;
using System.Collections.Generic;
using System.Dynamic;
using System.Threading.Tasks;
using LikeTypes;

[assembly: VarDyn, Receivers(typeof(Uri))]

public class Bag : DynamicObject
{
    public override bool TryGetMember(GetMemberBinder binder, out object result) => (result = binder.Name) != null;
}

public class Everything
{
    private int _count;

    public Everything(long start, params string[] tags) => _count = (int)start + tags.Length;

    public event EventHandler Changed;

    public static T Add<T>(T a, T b) => (dynamic)a + b;

    public async Task<object> Run(dynamic unseen)
    {
        dynamic self = new Everything(unseen), tally = new Tally(), bag = new Bag(), expando = new ExpandoObject(), anonymous = new { Size = 1 };
        dynamic list = new List<Tally> { new Tally() }, grid = new int[1, 1], twice = new Func<int, int>(x => x * 2), pending = Task.FromResult(1);
        self.Changed += new EventHandler((sender, e) => expando.Seen = true);
        self._count += tally.Next(by: twice(anonymous.Size), first: out bool first);
        grid[0, 0] = checked(-tally.Total++);
        foreach (var item in list)
            Changed?.Invoke(item, EventArgs.Empty);

        using (unseen)
            return first && unseen.Port > 1 ? bag.Name + Math.Max(unseen, 1) : await pending + Add(TimeSpan.Zero, TimeSpan.Zero).Ticks + _count;
    }

    private struct Tally
    {
        public short Total;

        public int Next(int by, out bool first)
        {
            first = Total == 0;
            return Total += (short)by;
        }
    }
}

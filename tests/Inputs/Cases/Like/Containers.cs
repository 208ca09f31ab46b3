// An annotation reaches each dynamic inside a type, and follows it through generic members.
using System.Collections.Concurrent;
using LikeTypes;

namespace Cases.Containers;

public interface IRow
{
    string Name { get; }
    int Age { get; }
    [Like<IRow>] List<dynamic> Children { get; }
}

public interface IOther
{
    int Code { get; }
}

public delegate void Visitor([Like<IRow>] dynamic row);

public class Table
{
    [Like<IRow>] public Dictionary<string, dynamic> ByName = [];
    [Like<IRow>] public dynamic[][] Pages = [];
    [Like<IRow>] public Lazy<dynamic> First;
    [Like<IRow>] public Func<dynamic, bool> Filter = row => row.Aeg > 1; // error LIKE001
    [Like<IRow>] public event Action<dynamic> Added;
    [Like<IRow>] public dynamic this[int index] => null;

    [return: Like<IRow>] public Task<dynamic> OneAsync() => null;
    [return: Like<IRow>] public ValueTask<IReadOnlyList<dynamic>> AllAsync() => default;
    [return: Like<IRow>] public IAsyncEnumerable<dynamic> StreamAsync() => null;
    [return: Like<IRow>] public (dynamic Row, int Rank) Best() => default;
    public bool TryFind([Like<IRow>] out dynamic row) => (row = null) != null;
    public void Each([Like<IRow>] Action<dynamic> action) { }
    public void Walk(Visitor visitor) { }

    public async Task Reached([Like<IRow>] List<dynamic> rows, [Like<IRow>] IQueryable<dynamic> query, [Like<IRow>] ConcurrentQueue<dynamic> queue, dynamic plain)
    {
        _ = ByName["a"].Nmae; // error LIKE001
        _ = ByName[plain].Nmae; // error LIKE001
        _ = ByName.Values.First().Nmae; // error LIKE001
        _ = ByName.GetValueOrDefault("a", null)?.Nmae; // error LIKE001
        _ = ByName.TryGetValue("a", out var found) && found.Nmae; // error LIKE001
        foreach (var pair in ByName) _ = pair.Value.Nmae; // error LIKE001
        foreach (var (key, value) in ByName) _ = value.Nmae; // error LIKE001
        foreach (dynamic written in rows) _ = written.Nmae; // error LIKE001
        _ = Pages[0][1].Nmae; // error LIKE001
        _ = Pages[0][1..][^1].Nmae; // error LIKE001
        foreach (var one in Pages[0].AsSpan()) _ = one.Nmae; // error LIKE001
        _ = First.Value.Nmae; // error LIKE001
        _ = this[0].Nmae; // error LIKE001
        _ = this[0].Children[0].Nmae; // error LIKE001
        foreach (var child in this[0].Children) _ = child.Nmae; // error LIKE001
        _ = (await OneAsync()).Nmae; // error LIKE001
        _ = (await OneAsync().ConfigureAwait(false)).Nmae; // error LIKE001
        _ = OneAsync().Result.Nmae; // error LIKE001
        _ = (await AllAsync())[0].Nmae; // error LIKE001
        _ = (await Task.WhenAll(OneAsync(), OneAsync()))[0].Nmae; // error LIKE001
        _ = (await Task.Run(async () => await OneAsync())).Nmae; // error LIKE001
        await foreach (var streamed in StreamAsync().ConfigureAwait(false)) _ = streamed.Nmae; // error LIKE001
        _ = Best().Row.Nmae; // error LIKE001
        var (best, _) = Best();
        _ = best.Nmae; // error LIKE001
        _ = TryFind(out var hit) && hit.Nmae; // error LIKE001
        _ = queue.TryDequeue(out var next) && next.Nmae; // error LIKE001
        _ = rows[^1].Nmae; // error LIKE001
        _ = rows?[0]?.Nmae; // error LIKE001
        _ = (rows ?? []).Single().Nmae; // error LIKE001
        _ = rows[0] is { } matched && matched.Nmae; // error LIKE001
        _ = rows.Find(row => row.Nmae == ""); // error LIKE001
        rows.Sort((left, right) => left.Age - right.Aeg); // error LIKE001
        _ = rows.Where(row => row.Age > 1).OrderBy(row => row.Name).ThenBy(row => row.Aeg); // error LIKE001
        _ = rows.Select(row => row).ToArray()[0].Nmae; // error LIKE001
        _ = rows.Select(row => row.Name).First().Lenght; // error LIKE001
        _ = rows.GroupBy(row => row.Age).Select(group => group.First().Nmae); // error LIKE001
        _ = rows.Select(row => new { Row = row }).Select(item => item.Row.Nmae); // error LIKE001
        _ = rows.ToDictionary(row => (string)row.Name)["a"].Nmae; // error LIKE001
        _ = query.AsEnumerable().Last().Nmae; // error LIKE001
        _ = from row in rows let age = row.Age where age > 1 select row.Nmae; // error LIKE001
        _ = (from row in rows orderby row.Age select row).First().Nmae; // error LIKE001
        _ = from row in rows from other in rows where row.Age > 1 select other.Nmae; // error LIKE001
        _ = new[] { rows[0], rows[1] }[0].Nmae; // error LIKE001
        Each(row => row.Nmae()); // error LIKE001
        Walk(row => row.Nmae()); // error LIKE001
        Added += row => row.Nmae(); // error LIKE001
    }

    public void NotReached([Like<IRow>] List<dynamic> rows, [Like<IOther>] List<dynamic> others, List<dynamic> plain)
    {
        _ = rows.Zip(others, (row, other) => row.Age + other.Code);
        _ = rows.Zip(others).Select(pair => pair.First.Age + pair.Second.Code);
        _ = rows.Join(others, row => (int)row.Age, other => (int)other.Code, (row, other) => row.Name + other.Code);
        _ = rows.Concat(others).First().Either;
        _ = rows.Concat(plain).First().Anything;
        _ = rows.Append(new object()).Last().Anything;
        _ = rows.Select(row => plain[0]).First().Anything;
        _ = rows.Select(row => (dynamic)row).First().Anything;
        _ = rows.Select(row => row.Name).First().Length;
        _ = rows.Cast<dynamic>().First().Anything;
        _ = ((IEnumerable<dynamic>)rows).First().Anything;
        _ = rows.Aggregate<dynamic, dynamic>(0, (sum, row) => sum + row.Age).Anything;
        int total = rows.Sum(row => row.Age);

        var mixed = rows.Select(row => row.Name).ToList();
        mixed.Add(DateTime.Now);
        _ = mixed[1].Year;

        List<dynamic> written = rows;
        _ = written[0].Anything;
        foreach (string text in rows) { }
    }
}

using LikeTypes;
using Microsoft.CSharp.RuntimeBinder;

interface IRow { string Name { get; } dynamic Extra { get; } }

class Boxing
{
    void Take(object value) { }
    void Keep<T>(T value) { }

    object Use(Like<IRow> row, Like<IRow>? maybe)
    {
        Take(row); // warning LIKE007
        dynamic any = row; // warning LIKE007
        Take(maybe); // warning LIKE007
        _ = (IEquatable<Like<IRow>>)row; // warning LIKE007
        _ = row.Like<Uri>(); // warning LIKE007
        object[] all = [row]; // warning LIKE007

        Take(row.Underlying);
        Keep(row);
        var text = "row " + row + $"{row}";
        text += row;
        _ = row.Equals(new Uri("").Like<Uri>()) && row.IsLike<Uri>() && row == maybe;
        return row; // warning LIKE007
    }
}

class WaysIn
{
    Like<IRow> Make(object value) => value.Like<IRow>();

    void Show(Like<IRow> view) { }
    void Either(Like<IRow> view) { }
    void Either(string text) { }

    void Use(dynamic row, [Like<IRow>] dynamic like, IEnumerable<dynamic> rows)
    {
        _ = row.Like<IRow>(); // error LIKE008
        _ = row?.Next.Like<IRow>().Name; // error LIKE008
        _ = like.Like<IRow>(); // error LIKE008
        _ = rows.Select(each => each.Like<IRow>()); // error LIKE008
        Like<IRow> converted = row; // warning LIKE008
        _ = (Like<IRow>)like; // warning LIKE008

        _ = row.IsLike<IRow>(); // error LIKE008
        Show(row); // warning LIKE008
        foreach (Like<IRow> each in rows) { } // warning LIKE008

        Either(row);
        foreach (Like<IRow> each in row) { }
        Like<IRow> made = Make(row);
        _ = ((object)row).Like<IRow>();
        _ = new Like<IRow>(row).Name;
        _ = row.Like("a%");
        try { _ = row.Like<IRow>(); } catch (RuntimeBinderException) { }
    }

    [VarDyn]
    void Inferred(Like<IRow> view)
    {
        dynamic text = "text";
        _ = text.Like<IRow>(); // error LIKE008
        _ = view.Extra.Anything;
        dynamic name = view.Name;
        _ = name.Lenght; // error LIKE101
    }
}

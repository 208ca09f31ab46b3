using Dapper;
using LikeTypes;
using Microsoft.Data.Sqlite;
using Newtonsoft.Json.Linq;

namespace DataRows;

internal static class Library
{
    // Each element is like IBook, so `row.Titel` would not build.
    [return: Like<IBook>]
    public static List<dynamic> FromDatabase()
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        connection.Execute("create table Books (Title text, Pages integer); insert into Books values ('Emma', 474), ('Ulysses', 730)");
        return [.. connection.Query("select Title, Pages from Books order by Title")];
    }

    [return: Like<IBook>]
    public static dynamic FromJson(string json) => JObject.Parse(json);

    // A JObject gives JValue objects, which convert themselves to the declared types.
    public static string Describe([Like<IBook>] dynamic book)
    {
        string title = book.Title;
        long pages = book.Pages;
        return $"{title}, {pages} pages, from a {((object)book).GetType().Name}";
    }
}

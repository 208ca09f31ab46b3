using DataRows;
using LikeTypes;

var rows = Library.FromDatabase();
foreach (var row in rows)
    Console.WriteLine(Library.Describe(row));

Console.WriteLine(Library.Describe(Library.FromJson("""{ "Title": "Walden", "Pages": 352 }""")));

// A view gives each row the members of IBook, and their types.
var total = rows.Select(row => ((object)row).Like<IBook>()).Sum(book => book.Pages);
Console.WriteLine($"{total} pages in the database");

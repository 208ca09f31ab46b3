using DataRows;

var rows = Library.FromDatabase();
foreach (var row in rows)
    Console.WriteLine(Library.Describe(row));

Console.WriteLine(Library.Describe(Library.FromJson("""{ "Title": "Walden", "Pages": 352 }""")));

long total = rows.Sum(row => (long)row.Pages);
Console.WriteLine($"{total} pages in the database");

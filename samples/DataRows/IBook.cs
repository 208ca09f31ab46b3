namespace DataRows;

/// <summary>The shape of a row or a JSON object. No class implements it.</summary>
internal interface IBook
{
    string Title { get; }

    // SQLite and Newtonsoft.Json both hold whole numbers as long.
    long Pages { get; }
}

using System.Data;
using System.Dynamic;
using Dapper;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace LikeTypes.Workloads;

/// <summary>Lines with a quantity and a price, as libraries hand them out: the generator cannot see their types.</summary>
internal static class LibraryData
{
    private static string Json =>
        JsonConvert.SerializeObject(Data.Integers().Select(number => new { Qty = number % 7, Price = (number % 100) + 0.5 }));

    public static List<object> DapperRows()
    {
        using var table = JsonConvert.DeserializeObject<DataTable>(Json);
        using var reader = table.CreateDataReader();
        return [.. (IEnumerable<object>)reader.Parse()];
    }

    public static List<object> JObjects() => [.. JArray.Parse(Json)];

    public static List<object> Expandos() => [.. JsonConvert.DeserializeObject<List<ExpandoObject>>(Json)];
}

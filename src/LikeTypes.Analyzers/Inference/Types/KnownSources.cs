using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Types;

/// <summary>Library methods that are declared to give <see langword="object"/> and are known to give one type.</summary>
internal static class KnownSources
{
    private const string JsonElement = "System.Text.Json.JsonElement";
    private const string JsonOptions = "JsonSerializerOptions";

    private static readonly Source[] All =
    [
        new("System.Text.Json", "JsonSerializer", "Deserialize", JsonElement, JsonOptions),
        new("System.Text.Json", "JsonSerializer", "DeserializeAsync", JsonElement, JsonOptions),
        new("System.Text.Json", "JsonSerializer", "DeserializeAsyncEnumerable", JsonElement, JsonOptions),
        new("System.Net.Http.Json", "HttpContentJsonExtensions", "ReadFromJsonAsync", JsonElement, JsonOptions),
        new("System.Net.Http.Json", "HttpClientJsonExtensions", "GetFromJsonAsync", JsonElement, JsonOptions),
        new("System.Net.Http.Json", "HttpClientJsonExtensions", "DeleteFromJsonAsync", JsonElement, JsonOptions),
    ];

    /// <summary>The type of each dynamic in a call's result, if it is known.</summary>
    /// <param name="compilation">Where to find the type.</param>
    /// <param name="method">The method that is called.</param>
    /// <param name="isNull">Whether the argument for a parameter is certain to be null.</param>
    public static ITypeSymbol? Find(Compilation compilation, IMethodSymbol method, Func<IParameterSymbol, bool> isNull)
    {
        if (method.Arity != 1 || SourceOf(method) is not { } source)
            return null;
        foreach (var parameter in method.Parameters)
        {
            // Settings can change the type of the result. So can a parameter that mentions the type argument, such as a JsonTypeInfo<T>.
            var hasSettings = parameter.Type.Name == source.Settings && !isNull(parameter);
            if (hasSettings || parameter.OriginalDefinition.Type.ContainsTypeParameters())
                return null;
        }

        return compilation.GetTypeByMetadataName(source.Gives);
    }

    private static Source? SourceOf(IMethodSymbol method) =>
        Array.Find(All, source => source.Method == method.Name && method.ContainingType.Is(source.Namespace, source.Class));

    /// <summary>A generic method that gives one type for each object in its type argument, unless it is passed settings.</summary>
    private sealed record Source(string Namespace, string Class, string Method, string Gives, string Settings);
}

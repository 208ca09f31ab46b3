namespace LikeTypes.Analyzers.Copies.Writing;

/// <summary>
/// Spells a user's file for a <c>#line</c> directive in generated code. The compiler resolves the directive's path against
/// the generated file and then applies PathMap, and must arrive at the document that it gives the user's own code. The
/// symbols embed generated code, so the spelling must not hold a folder that PathMap hides.
/// </summary>
internal static class DocumentPaths
{
    /// <summary>The package's targets add a folder under this one to PathMap, for each folder that it maps to.</summary>
    private const string StandInRoot = "LikeTypes.PathMap";

    public static string For(FileLinePositionSpan place, SyntaxTree tree, SourceReferenceResolver? resolver)
    {
        if (resolver is not SourceFileResolver files)
            return place.Path;

        // A path in the user's own #line is relative to the file that holds it.
        var holder = place.HasMappedPath ? tree.FilePath : null;
        var document = files.NormalizePath(place.Path, holder) ?? place.Path;

        // Tries the spelling from another folder than the user's file is in, to rule out spellings that depend on where the generated
        // file is.
        var generatedFile = tree.FilePath + "/Generated/Copies.cs";
        bool GivesDocument(string path) => (files.NormalizePath(path, generatedFile) ?? path) == document;

        var spelling = ThroughStandIns(document, files).Prepend(document).FirstOrDefault(GivesDocument);
        if (spelling is not null)
            return spelling;

        // Without the package's targets there may be no stand-in, and then only the real path arrives.
        var unmapped = new SourceFileResolver([], files.BaseDirectory);
        return unmapped.NormalizePath(place.Path, holder) ?? place.Path;
    }

    private static IEnumerable<string> ThroughStandIns(string document, SourceFileResolver files) =>
        from mapping in files.PathMap
        where mapping.Key.Contains(StandInRoot) && document.StartsWith(mapping.Value, StringComparison.Ordinal)
        orderby mapping.Key.Length descending
        select mapping.Key + document.Substring(mapping.Value.Length);
}

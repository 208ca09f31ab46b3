namespace LikeTypes.Benchmarks.Compiling;

/// <summary>A temporary folder. Each file gets a folder of its own in it, so names never clash.</summary>
internal sealed class Scratch : IDisposable
{
    private int _folders;

    public string Folder { get; } = Directory.CreateTempSubdirectory("liketypes-benchmark-").FullName;

    public string NewFolder() => Directory.CreateDirectory(Path.Combine(Folder, $"{_folders++}")).FullName;

    /// <summary>Returns the path of the new file.</summary>
    public string Write(string name, string text)
    {
        var path = Path.Combine(NewFolder(), name);
        File.WriteAllText(path, text);
        return path;
    }

    /// <summary>Returns the paths of the new files.</summary>
    public List<string> WriteSources(IEnumerable<string> texts) => [.. texts.Select((text, i) => Write($"Source{i}.cs", text))];

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}

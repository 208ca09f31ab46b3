namespace LikeTypes.Benchmarks.Compiling;

/// <summary>What every measurement needs: a folder to write in, the SDK, and the package.</summary>
internal sealed class Workbench : IDisposable
{
    private const string EmptyProjectText = """
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <TargetFramework>net10.0</TargetFramework>
            <Nullable>enable</Nullable>
          </PropertyGroup>
        </Project>
        """;

    private readonly string _emptyProject;
    private readonly Lazy<string> _compilerFolder;
    private readonly Lazy<Package> _package;

    public Workbench(string checkout)
    {
        MSBuild = new(Scratch);
        _emptyProject = Scratch.Write("Synthetic.csproj", EmptyProjectText);
        _compilerFolder = new(() => MSBuild.CompilerFolder(_emptyProject));
        _package = new(() => new(checkout, MSBuild, Scratch));
    }

    public Scratch Scratch { get; } = new();

    public MSBuild MSBuild { get; }

    public Package Package => _package.Value;

    /// <summary>How <c>dotnet build</c> calls the compiler for a new class library, with the SDK's analyzers and no sources.</summary>
    public CompilerCall EmptyProject(string configuration) => MSBuild.CompilerCallOf(_emptyProject, configuration);

    public CompilerServer NewServer(TimeSpan limit) => new(_compilerFolder.Value, Scratch, limit);

    public void Dispose() => Scratch.Dispose();
}

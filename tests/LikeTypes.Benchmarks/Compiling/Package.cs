using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace LikeTypes.Benchmarks.Compiling;

/// <summary>A Release build of a checkout, which can be added to any compilation as the NuGet package would be.</summary>
internal sealed class Package
{
    private readonly string _checkout;
    private readonly MSBuild _msbuild;
    private readonly Scratch _scratch;
    private readonly string _annotation;
    private readonly Dictionary<string, string> _libraryByFramework = [];

    public Package(string checkout, MSBuild msbuild, Scratch scratch)
    {
        (_checkout, _msbuild, _scratch) = (checkout, msbuild, scratch);
        _annotation = scratch.Write("Annotation.cs", "[assembly: LikeTypes.VarDyn]");
        Analyzer = new(Build("LikeTypes.Analyzers", "netstandard2.0"), new Loader());
    }

    public AnalyzerFileReference Analyzer { get; }

    /// <summary>Adds the package and <c>[assembly: VarDyn]</c>.</summary>
    public CompilerCall Annotate(CompilerCall call, PackageSettings settings = null) => AddTo(call, settings).With(_annotation);

    /// <summary>Adds the package and no annotation.</summary>
    public CompilerCall AddTo(CompilerCall call, PackageSettings settings = null)
    {
        var parsed = call.Parse();
        var isOptimized = parsed.CompilationOptions.OptimizationLevel == OptimizationLevel.Release;
        var interceptors = parsed.ParseOptions.Features.GetValueOrDefault("InterceptorsNamespaces");
        return call.With(
            $"/analyzer:\"{Analyzer.FullPath}\"",
            $"/reference:\"{LibraryFor(parsed.ParseOptions)}\"",
            $"/analyzerconfig:\"{WriteConfig(settings ?? new(), isOptimized)}\"",
            $"/features:\"InterceptorsNamespaces={interceptors};LikeTypes.Generated\"",
            "/warnaserror-"
        );
    }

    // An error would end the compilation before it emits, and so make it look cheap. Ours become warnings.
    private string WriteConfig(PackageSettings settings, bool isOptimized)
    {
        var options = settings.AnalyzerOptions(isOptimized).Select(option => $"{option.Key} = {option.Value}");
        var severities = Analyzer
            .GetAnalyzers(LanguageNames.CSharp)
            .SelectMany(analyzer => analyzer.SupportedDiagnostics)
            .Where(rule => rule.DefaultSeverity == DiagnosticSeverity.Error)
            .Select(rule => $"dotnet_diagnostic.{rule.Id}.severity = warning");
        string[] lines = ["is_global = true", "global_level = 1000", .. options, .. severities];
        return _scratch.Write("LikeTypes.globalconfig", string.Join('\n', lines));
    }

    private string LibraryFor(CSharpParseOptions options)
    {
        var framework =
            options.PreprocessorSymbolNames.Contains("NET10_0_OR_GREATER") ? "net10.0"
            : options.PreprocessorSymbolNames.Contains("NET8_0_OR_GREATER") ? "net8.0"
            : "netstandard2.0";
        if (!_libraryByFramework.TryGetValue(framework, out var library))
            _libraryByFramework[framework] = library = Build("LikeTypes", framework);
        return library;
    }

    private string Build(string name, string framework)
    {
        var project = Path.Combine(_checkout, "src", name, name + ".csproj");
        return File.Exists(project)
            ? _msbuild.BuildAssembly(project, framework)
            : throw new BenchmarkException($"There is no {project}. Run from the root of a clone, or give --checkout.");
    }

    /// <summary>The analyzer depends on Roslyn alone, which this program has loaded already.</summary>
    private sealed class Loader : IAnalyzerAssemblyLoader
    {
        public void AddDependencyLocation(string fullPath) { }

        public Assembly LoadFromPath(string fullPath) => Assembly.LoadFrom(fullPath);
    }
}

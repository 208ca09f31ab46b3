using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Benchmarks.Compiling;

/// <summary>The arguments of one run of the compiler, and the folder that their paths are relative to.</summary>
internal sealed record CompilerCall(string Folder, IReadOnlyList<string> Arguments)
{
    /// <summary>The arguments as the lines of a response file. MSBuild lists source files without their quotes.</summary>
    public IEnumerable<string> Lines =>
        Arguments
            .Where(argument => argument != "/noconfig")
            .Select(argument => File.Exists(Path.Combine(Folder, argument)) ? $"\"{argument}\"" : argument);

    public string OutputPath
    {
        get
        {
            var parsed = Parse();
            return Path.Combine(parsed.OutputDirectory, parsed.OutputFileName);
        }
    }

    public static CompilerCall FromResponseFile(string path)
    {
        var arguments = File.ReadLines(path).Where(line => line.Length > 0 && !line.StartsWith('#'));
        return new(Path.GetDirectoryName(path), [.. arguments]);
    }

    public CSharpCommandLineArguments Parse() => CSharpCommandLineParser.Default.Parse(Lines, Folder, sdkDirectory: null);

    /// <summary>Adds sources or options. A later option overrides an earlier one.</summary>
    public CompilerCall With(params IEnumerable<string> more) => this with { Arguments = [.. Arguments, .. more] };

    public CompilerCall WithoutAnalyzers() => Without(argument => argument.StartsWith("/analyzer:", StringComparison.Ordinal));

    /// <summary>References another build of an assembly, if this call references the assembly at all.</summary>
    public CompilerCall WithReferenceReplaced(string assembly)
    {
        bool IsOldReference(string argument) =>
            argument.StartsWith("/reference:", StringComparison.Ordinal)
            && Path.GetFileName(argument.TrimEnd('"')) == Path.GetFileName(assembly);

        return Arguments.Any(IsOldReference) ? Without(IsOldReference).With($"/reference:\"{assembly}\"") : this;
    }

    /// <summary>Redirects the outputs, so that a measurement leaves nothing in the project's own folders.</summary>
    public CompilerCall WritingTo(string folder)
    {
        var parsed = Parse();
        var outputs = new List<string> { $"/out:\"{Path.Combine(folder, parsed.OutputFileName ?? "Program.dll")}\"" };
        void Redirect(string option, string oldPath)
        {
            if (oldPath is not null)
                outputs.Add($"/{option}:\"{Path.Combine(folder, option)}\"");
        }

        Redirect("refout", parsed.OutputRefFilePath);
        Redirect("pdb", parsed.PdbPath);
        Redirect("doc", parsed.DocumentationPath);
        Redirect("errorlog", parsed.ErrorLogPath);
        if (parsed.GeneratedFilesOutputDirectory is not null)
            outputs.Add($"/generatedfilesout:\"{folder}\"");
        return With(outputs);
    }

    private CompilerCall Without(Func<string, bool> isUnwanted) =>
        this with
        {
            Arguments = [.. Arguments.Where(argument => !isUnwanted(argument))],
        };
}

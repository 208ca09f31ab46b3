using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.Loader;
using LikeTypes.Analyzers.Checks;
using LikeTypes.Analyzers.Generation;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace LikeTypes.Tests.Support;

/// <summary>A project that is compiled in memory, with the analyzer and the generator.</summary>
internal sealed record TestProject(params ImmutableArray<string> Sources)
{
    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; "
        + "global using System.Linq; global using System.Threading; global using System.Threading.Tasks;";

    public static ImmutableArray<MetadataReference> DefaultReferences { get; } =
    [.. Basic.Reference.Assemblies.Net100.References.All, MetadataReference.CreateFromFile(typeof(DynAttribute).Assembly.Location)];

    public string Name { get; init; } = "App";

    public bool Stubs { get; init; } = true;

    public bool RuntimeBinder { get; init; } = true;

    /// <summary>Whether it is built as under PublishAot. It still runs on the JIT.</summary>
    public bool PublishAot { get; init; }

    public bool PublishTrimmed { get; init; }

    public bool Specialize { get; init; }

    /// <summary>Whether it has an entry point, so that no other assembly calls it.</summary>
    public bool IsApplication { get; init; }

    public LanguageVersion Language { get; init; } = LanguageVersion.Latest;

    public CSharpCompilationOptions Options { get; init; } =
        new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true, warningLevel: 9999);

    public ImmutableArray<MetadataReference> References { get; init; } = [];

    /// <summary>What another generator adds to the project. Ours does not see it.</summary>
    public string? GeneratedElsewhere { get; init; }

    /// <summary>A generator to share with other projects, as in an IDE; null for one of its own.</summary>
    public ISourceGenerator? Generator { get; init; }

    public CSharpParseOptions ParseOptions =>
        new CSharpParseOptions(Language).WithFeatures(Specialize ? [new("InterceptorsNamespaces", "Other;LikeTypes.Generated")] : []);

    public AnalyzerConfigOptionsProvider MSBuildProperties => new Properties(this);

    /// <summary>The compilation before generation.</summary>
    public CSharpCompilation Compile()
    {
        var trees = Sources.Select((source, i) => CSharpSyntaxTree.ParseText(source, ParseOptions, $"File{i}.cs")).ToList();
        var hasStatements = trees.Any(tree => tree.GetCompilationUnitRoot().Members.Any(SyntaxKind.GlobalStatement));
        if (IsApplication)
            trees.Add(CSharpSyntaxTree.ParseText("static class EntryPoint { static void Main() { } }", ParseOptions, "EntryPoint.cs"));
        if (Language >= LanguageVersion.CSharp10)
            trees.Add(CSharpSyntaxTree.ParseText(ImplicitUsings, ParseOptions, "Usings.cs"));
        return CSharpCompilation.Create(
            Name,
            trees,
            DefaultReferences.AddRange(References),
            hasStatements || IsApplication ? Options.WithOutputKind(OutputKind.ConsoleApplication) : Options
        );
    }

    public GeneratorDriver Driver() =>
        CSharpGeneratorDriver.Create(
            [Generator ?? new LikeTypesGenerator().AsSourceGenerator()],
            parseOptions: ParseOptions,
            optionsProvider: MSBuildProperties,
            driverOptions: new(default, trackIncrementalGeneratorSteps: true)
        );

    /// <summary>The compilation after generation. It fails if the generator throws.</summary>
    public Compilation Generate() => Generate(out _);

    public Compilation Generate(out ImmutableArray<Diagnostic> reported)
    {
        var driver = Driver().RunGeneratorsAndUpdateCompilation(Compile(), out var compilation, out reported);
        Assert.Null(driver.GetRunResult().Results.Single().Exception);
        return GeneratedElsewhere is null
            ? compilation
            : compilation.AddSyntaxTrees(
                CSharpSyntaxTree.ParseText(GeneratedElsewhere, ParseOptions, "Other/Other.Generator/Elsewhere.cs")
            );
    }

    public string GeneratedCode() => string.Concat(Generate().SyntaxTrees.Where(IsGenerated).Select(tree => tree.ToString()));

    /// <summary>The analyzer's diagnostics. It fails on a crash, and on any diagnostic inside generated code.</summary>
    public async Task<ImmutableArray<Diagnostic>> AnalyzeAsync(bool mustCompile = true)
    {
        var compilation = Generate(out var reported);
        var all = await compilation
            .WithAnalyzers(
                [new LikeTypesAnalyzer(), new ConcreteTypeAnalyzer(), new RuntimeBinderAnalyzer()],
                new AnalyzerOptions([], MSBuildProperties)
            )
            .GetAllDiagnosticsAsync();
        var crashes = all.Where(diagnostic => diagnostic.Id == "AD0001");
        var compilerErrors = all.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error && !IsOurs(diagnostic));
        AssertNone(crashes.Concat(all.Where(IsWarningInGeneratedCode)));
        if (mustCompile)
            AssertNone(compilerErrors);

        return
        [
            .. all.Concat(reported)
                .Where(IsOurs)
                .OrderBy(diagnostic => diagnostic.Location.SourceTree?.FilePath, StringComparer.Ordinal)
                .ThenBy(diagnostic => diagnostic.Location.SourceSpan.Start),
        ];
    }

    public byte[] Emit()
    {
        using var image = new MemoryStream();
        var result = CopyLog.AddTo(Generate()).Emit(image);
        AssertNone(result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error));
        AssertStubsAreNotDynamic(image.ToArray());
        return image.ToArray();
    }

    /// <summary>The same project in a Release build, which hot reload cannot edit.</summary>
    public TestProject Optimized() => this with { Options = Options.WithOptimizationLevel(OptimizationLevel.Release) };

    public TestProject WithProbe() => this with { Sources = Sources.Add(Repository.Read("tests/Inputs/Probe.cs")) };

    public MetadataReference AsReference() => MetadataReference.CreateFromImage(Emit());

    /// <summary>Runs <c>Program.Run</c> and returns what it probed, line by line.</summary>
    public List<string> Run(params TestProject[] libraries) => RunAndListCopies(libraries).Lines;

    /// <summary>The same, with the name of each typed copy that ran.</summary>
    public (List<string> Lines, ICollection<string> Copies) RunAndListCopies(params TestProject[] libraries)
    {
        var context = new AssemblyLoadContext(Name);
        var images = libraries.Select(library => library.Emit()).ToList();
        images.ForEach(image => context.LoadFromStream(new MemoryStream(image)));

        var project = WithProbe() with
        {
            References = [.. References, .. images.Select(image => MetadataReference.CreateFromImage(image))],
        };
        var assembly = context.LoadFromStream(new MemoryStream(project.Emit()));
        assembly.GetType("Program", throwOnError: true).GetMethod("Run").Invoke(null, null);
        return ((List<string>)assembly.GetType("Probe", throwOnError: true).GetField("Lines").GetValue(null), CopyLog.In(assembly));
    }

    private static bool IsGenerated(SyntaxTree tree) => tree.FilePath.EndsWith(".g.cs", StringComparison.Ordinal);

    private static bool IsOurs(Diagnostic diagnostic) => diagnostic.Id.StartsWith("LIKE", StringComparison.Ordinal);

    private static bool IsWarningInGeneratedCode(Diagnostic diagnostic) =>
        diagnostic.Severity >= DiagnosticSeverity.Warning && diagnostic.Location.SourceTree is { } tree && IsGenerated(tree);

    private static void AssertNone(IEnumerable<Diagnostic> diagnostics)
    {
        var shown = diagnostics.Take(20).Select(WithSourceLine).ToList();
        Assert.True(shown.Count == 0, string.Join("\n", shown));
    }

    private static string WithSourceLine(Diagnostic diagnostic)
    {
        var line = diagnostic.Location.SourceTree?.GetText().Lines[diagnostic.Location.GetLineSpan().StartLinePosition.Line];
        return $"{diagnostic} {diagnostic.Descriptor.Description}\n    {line}";
    }

    // A dynamic operation inside a stub would need the binder itself. The compiler keeps its call sites in a nested <>o__ class.
    private static void AssertStubsAreNotDynamic(byte[] image)
    {
        using var reader = new PEReader(ImmutableArray.Create(image));
        var metadata = reader.GetMetadataReader();
        bool HasPrefix(TypeDefinition type, string prefix) => metadata.GetString(type.Name).StartsWith(prefix, StringComparison.Ordinal);

        foreach (var type in metadata.TypeDefinitions.Select(metadata.GetTypeDefinition))
        {
            var outer = type.IsNested ? metadata.GetTypeDefinition(type.GetDeclaringType()) : type;
            if (HasPrefix(outer, "LikeTypes_ViewOf_") || metadata.GetString(type.Namespace) == "LikeTypes.Generated")
                Assert.DoesNotContain(type.GetNestedTypes(), nested => HasPrefix(metadata.GetTypeDefinition(nested), "<>o__"));
        }
    }

    private sealed class Properties(TestProject project) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Values(project);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;
    }

    private sealed class Values(TestProject project) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value)
        {
            value = key switch
            {
                "build_property.LikeTypesStubs" => project.Stubs.ToString(),
                "build_property.LikeTypesRuntimeBinder" => (project.RuntimeBinder && !project.PublishAot).ToString(),
                "build_property.LikeTypesForbidsRuntimeBinder" => (!project.RuntimeBinder).ToString(),
                "build_property.LikeTypesSpecialize" => project.Specialize.ToString(),
                "build_property.PublishTrimmed" => project.PublishTrimmed.ToString(),
                _ => null,
            };
            return value is not null;
        }
    }
}

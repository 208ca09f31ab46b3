using System.Globalization;
using LikeTypes.Analyzers.Copies.Project;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Stubs.Hosting;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Emit;

/// <summary>
/// Compiles copies before they are given out. They hold users' code in another place, and no list of obstacles is complete.
/// The members of the generated class hold none, so the copies are compiled against their signatures alone.
/// </summary>
internal sealed class CopyCompiler(Compilation compilation, CancellationToken cancellationToken)
{
    private static readonly Fragment NoBody = Fragment.Of("throw null;");

    /// <summary>Whether the project can have interceptors, and the file-local attribute that they need.</summary>
    public static bool IsPossible(Compilation compilation) =>
        compilation.SyntaxTrees.FirstOrDefault()?.Options is CSharpParseOptions { LanguageVersion: >= LanguageVersion.CSharp11 } options
        && options.Features.TryGetValue("InterceptorsNamespaces", out var namespaces)
        && namespaces.Split(';').Contains(CopySource.InterceptorsNamespace);

    public IReadOnlyList<CopyError> Errors(CopyPlan copies, EquatableArray<Declaration> declarations)
    {
        var support = new Plan([], [], [.. declarations.Select(SignatureOf).OfType<Declaration>()])
        {
            ReplacesCallSites = true,
            NeedsEmbeddedAttribute = StubHosting.LacksEmbeddedAttribute(compilation),
        };
        var files = CopySource.WriteTogether(copies).Select(file => Parse(file.Text, file.File)).ToList();
        var stubs = Parse(new StubWriter(support).Write(), "Stubs.g.cs");
        var callSites = Parse(CallSiteSource.Write(support), "CallSites.g.cs");
        var whole = compilation.AddSyntaxTrees([.. files, stubs, callSites]);
        return [.. files.InParallel(compilation, cancellationToken).SelectMany(file => ErrorsIn(whole.GetSemanticModel(file)))];
    }

    /// <summary>Null for a member that no copy can name.</summary>
    private static Declaration? SignatureOf(Declaration declaration) =>
        declaration switch
        {
            Method method => method.IsInternal ? method with { Cases = [], Otherwise = NoBody, IsInlined = false } : null,
            CachedValue => null,
            _ => declaration,
        };

    private SyntaxTree Parse(string text, string path)
    {
        var options = (CSharpParseOptions)compilation.SyntaxTrees.First().Options;
        return CSharpSyntaxTree.ParseText(text, options, path, cancellationToken: cancellationToken);
    }

    private IEnumerable<CopyError> ErrorsIn(SemanticModel file)
    {
        var root = file.SyntaxTree.GetRoot(cancellationToken);
        foreach (var error in file.GetDiagnostics(cancellationToken: cancellationToken))
        {
            if (error is not { Severity: DiagnosticSeverity.Error, IsSuppressed: false })
                continue;

            var method = root.FindToken(error.Location.SourceSpan.Start).Parent?.FirstAncestorOrSelf<MethodDeclarationSyntax>();
            var name = method?.Parent is ClassDeclarationSyntax copyClass ? $"{copyClass.Identifier.Text}.{method.Identifier.Text}" : "";
            yield return new(name, $"{error.Id}: {error.GetMessage(CultureInfo.InvariantCulture)}");
        }
    }
}

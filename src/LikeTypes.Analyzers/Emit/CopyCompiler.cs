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
/// Compiles copies before they are added to the project. A copy is the user's code in another place, and no list of obstacles is
/// complete. Its type switches and its entry are compiled with it, so that a fault there costs a copy, and not the user's build.
/// </summary>
internal sealed class CopyCompiler(Compilation compilation, CancellationToken cancellationToken)
{
    /// <summary>Whether the project can have interceptors, and the file-local attribute that they need.</summary>
    public static bool IsPossible(Compilation compilation) =>
        compilation.SyntaxTrees.FirstOrDefault()?.Options is CSharpParseOptions { LanguageVersion: >= LanguageVersion.CSharp11 } options
        && options.Features.TryGetValue("InterceptorsNamespaces", out var namespaces)
        && namespaces.Split(';').Contains(CopySource.InterceptorsNamespace);

    public IReadOnlyList<CopyError> Errors(CopyPlan copies, EquatableArray<Declaration> declarations)
    {
        var support = new Plan([], [], declarations)
        {
            ReplacesCallSites = true,
            NeedsEmbeddedAttribute = StubHosting.LacksEmbeddedAttribute(compilation),
        };
        var files = CopySource.WriteTogether(copies).Select(file => Parse(file.Text, file.File)).ToList();
        files.Add(Parse(new StubWriter(support).Write(), "Stubs.g.cs"));
        var callSites = Parse(CallSiteSource.Write(support), "CallSites.g.cs");
        var whole = compilation.AddSyntaxTrees([.. files, callSites]);
        return [.. files.InParallel(compilation, cancellationToken).SelectMany(file => ErrorsIn(whole.GetSemanticModel(file)))];
    }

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

using System.Globalization;
using LikeTypes.Analyzers.Dispatch;
using LikeTypes.Analyzers.Dispatch.Code;
using LikeTypes.Analyzers.Dispatch.Copies;
using LikeTypes.Analyzers.Dispatch.Flow;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Generation;

/// <summary>Compiles copies before they are given out. They hold users' code in another place, and no list of obstacles is complete.</summary>
internal sealed class CopyCompiler(Compilation compilation, CancellationToken cancellationToken)
{
    /// <summary>Whether the project can have interceptors, and the file-local attribute that they need.</summary>
    public static bool IsPossible(Compilation compilation) => compilation.SyntaxTrees.FirstOrDefault()?.Options is CSharpParseOptions { LanguageVersion: >= LanguageVersion.CSharp11 } options
        && options.Features.TryGetValue("InterceptorsNamespaces", out var namespaces) && namespaces.Split(';').Contains(CopySource.InterceptorsNamespace);

    public IReadOnlyList<CopyError> Errors(CopyPlan copies, EquatableArray<Declaration> declarations)
    {
        var support = new Plan([], [], declarations) { ReplacesCallSites = true, NeedsEmbeddedAttribute = StubHosting.LacksEmbeddedAttribute(compilation), Contexts = copies.Contexts };
        var options = (CSharpParseOptions)compilation.SyntaxTrees.First().Options;
        var files = CopySource.Write(copies).Append((File: "Stubs.g.cs", Class: null, Text: new StubWriter(support).Write()))
            .Select(file => (file.Class, Tree: CSharpSyntaxTree.ParseText(file.Text, options, file.File, cancellationToken: cancellationToken))).ToList();
        var whole = compilation.AddSyntaxTrees([.. files.Select(file => file.Tree), CSharpSyntaxTree.ParseText(CallSiteSource.Write(support), options, cancellationToken: cancellationToken)]);
        return
        [
            .. from file in files.InParallel(compilation, cancellationToken)
               from error in whole.GetSemanticModel(file.Tree).GetDiagnostics(cancellationToken: cancellationToken)
               where error is { Severity: DiagnosticSeverity.Error, IsSuppressed: false }
               let method = file.Class is null ? -1 : MethodAt(file.Tree, error.Location.SourceSpan.Start)
               select new CopyError(method < 0 ? null : file.Class, method, $"{error.Id}: {error.GetMessage(CultureInfo.InvariantCulture)}"),
        ];
    }

    private int MethodAt(SyntaxTree tree, int position) =>
        tree.GetRoot(cancellationToken).DescendantNodes(node => node is not MethodDeclarationSyntax).OfType<MethodDeclarationSyntax>().ToList().FindLastIndex(method => method.FullSpan.Start <= position);
}

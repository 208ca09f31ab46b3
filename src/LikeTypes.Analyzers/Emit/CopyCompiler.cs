using System.Globalization;
using LikeTypes.Analyzers.Copies;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Stubs;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Emit;

/// <summary>Compiles copies before they are given out. They hold users' code in another place, and no list of obstacles is complete.</summary>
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
            Contexts = copies.Contexts,
        };
        var options = (CSharpParseOptions)compilation.SyntaxTrees.First().Options;
        var trees = CopySource
            .WriteTogether(copies)
            .Append((File: "Stubs.g.cs", Text: new StubWriter(support).Write()))
            .Select(file => CSharpSyntaxTree.ParseText(file.Text, options, file.File, cancellationToken: cancellationToken))
            .ToList();
        var whole = compilation.AddSyntaxTrees([
            .. trees,
            CSharpSyntaxTree.ParseText(CallSiteSource.Write(support), options, cancellationToken: cancellationToken),
        ]);
        return
        [
            .. from tree in trees.InParallel(compilation, cancellationToken)
            from error in whole.GetSemanticModel(tree).GetDiagnostics(cancellationToken: cancellationToken)
            where error is { Severity: DiagnosticSeverity.Error, IsSuppressed: false }
            select Place(error, tree, copies),
        ];
    }

    private CopyError Place(Diagnostic error, SyntaxTree tree, CopyPlan copies)
    {
        var method = tree.GetRoot(cancellationToken)
            .FindToken(error.Location.SourceSpan.Start)
            .Parent?.FirstAncestorOrSelf<MethodDeclarationSyntax>();
        var message = $"{error.Id}: {error.GetMessage(CultureInfo.InvariantCulture)}";
        return method?.Parent is ClassDeclarationSyntax holder && copies.Classes.Any(known => known.Name == holder.Identifier.Text)
            ? new(holder.Identifier.Text, holder.Members.IndexOf(method), message)
            : new(null, -1, message);
    }
}

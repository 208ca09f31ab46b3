using System.Reflection;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Tests.Support;

/// <summary>Makes each typed copy say that it has run, which nothing else in a program can tell.</summary>
internal static class CopyLog
{
    private const string Source =
        "public static class CopiesThatRan { public static readonly System.Collections.Generic.HashSet<string> Names = new(); }";

    public static Compilation AddTo(Compilation compilation)
    {
        var files = compilation
            .SyntaxTrees.Where(tree => Path.GetFileName(tree.FilePath).StartsWith("LikeTypes_CopiesOf_", StringComparison.Ordinal))
            .ToList();
        if (files.Count == 0)
            return compilation;

        foreach (var (number, file) in files.Index())
        {
            var root = file.GetRoot();
            var methods = root.DescendantNodes().OfType<MethodDeclarationSyntax>();
            var logged = root.ReplaceNodes(methods, (method, _) => WithLogging(method, number));
            compilation = compilation.ReplaceSyntaxTree(file, file.WithRootAndOptions(logged, file.Options));
        }

        return compilation.AddSyntaxTrees(CSharpSyntaxTree.ParseText(Source, (CSharpParseOptions)files[0].Options));
    }

    /// <summary>Each is the copy's name, then <c>#</c> and the number of its class.</summary>
    public static ICollection<string> In(Assembly assembly) =>
        (HashSet<string>)assembly.GetType("CopiesThatRan")?.GetField("Names").GetValue(null) ?? [];

    private static MethodDeclarationSyntax WithLogging(MethodDeclarationSyntax method, int classNumber)
    {
        var log = SyntaxFactory.ParseStatement($"global::CopiesThatRan.Names.Add(\"{method.Identifier.ValueText}#{classNumber}\");");
        return method.WithBody(method.Body.WithStatements(method.Body.Statements.Insert(0, log)));
    }
}

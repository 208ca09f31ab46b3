using System.Collections.Concurrent;
using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Inference.Guarding;

internal enum Throwing
{
    /// <summary>An exception would be an accident.</summary>
    Unexpected,

    /// <summary>It rejects a null argument, and nothing else.</summary>
    OnNull,
    Sometimes,
    Always,
}

/// <summary>Recognizes the helpers that throw in place of their caller, without analysing them.</summary>
internal sealed class ThrowingHelpers(Compilation compilation, TrackedTypes tracked)
{
    // How many helpers may lie between a guard and its throw. It also ends a recursion.
    private const int MaxDepth = 3;

    // The calls in a longer method are not looked into: binding them all would cost as much as compiling the project.
    private const int MaxStatementsOfAHelper = 6;

    private static readonly string[] LibraryClasses = ["Assert", "Assume", "Skip", "Guard", "Contract", "Ensure", "Requires"];
    private static readonly string[] Verbs =
    [
        "Throw",
        "Assert",
        "Ensure",
        "Require",
        "Validate",
        "Verify",
        "Check",
        "Expect",
        "Should",
        "Must",
    ];

    private readonly ConcurrentDictionary<ISymbol, Throwing>[] _known =
    [
        .. Enumerable.Range(0, MaxDepth + 1).Select(_ => new ConcurrentDictionary<ISymbol, Throwing>(SymbolEqualityComparer.Default)),
    ];

    public static bool IsNamedAsGuard(IMethodSymbol method) => Verbs.Any(verb => method.Name.StartsWith(verb, StringComparison.Ordinal));

    public Throwing Of(IMethodSymbol method, bool isVirtual) => Of(method, isVirtual, depth: 0);

    private Throwing Of(IMethodSymbol method, bool isVirtual, int depth)
    {
        var throwing = _known[depth].GetOrAdd(method.OriginalDefinition, definition => Find((IMethodSymbol)definition, depth));
        var mayNotRun = (isVirtual && (method.IsVirtual || method.IsOverride)) || method.IsAsync || method.MayBeOmitted();
        return throwing == Throwing.Always && mayNotRun ? Throwing.Sometimes : throwing;
    }

    private Throwing Find(IMethodSymbol method, int depth)
    {
        if (method.HasAttribute("System.Diagnostics.CodeAnalysis", "DoesNotReturnAttribute"))
            return Throwing.Always;

        var code =
            !tracked.IsOwn(method) ? null
            : method.MethodKind == MethodKind.LocalFunction ? method.DeclaringSyntaxReferences[0].GetSyntax()
            : SourceBodies.CodeOf(method) as MethodDeclarationSyntax;
        return code is null ? ByName(method) : InCode(code, depth);
    }

    private static Throwing ByName(IMethodSymbol method)
    {
        var isGuard = IsNamedAsGuard(method) || LibraryClasses.Contains(method.ContainingType?.Name);
        return !isGuard ? Throwing.Unexpected
            : method.Name.Contains("Null") ? Throwing.OnNull
            : Throwing.Sometimes;
    }

    private Throwing InCode(SyntaxNode code, int depth)
    {
        if (code.DescendantNodes().OfType<StatementSyntax>().Skip(MaxStatementsOfAHelper).Any())
            depth = MaxDepth;

        var (last, found, mayReturn) = (LastStep(code), Throwing.Unexpected, false);
        foreach (var node in code.DescendantNodes())
        {
            mayReturn |= node is ReturnStatementSyntax or YieldStatementSyntax;
            var throwing = ThrowingAt(node, depth);
            if (throwing == Throwing.Always && node == last && !mayReturn)
                return Throwing.Always;

            var isNullCheck = node.ChildNodes()
                .OfType<ObjectCreationExpressionSyntax>()
                .Any(created => created.Type.GetLastToken().ValueText == nameof(ArgumentNullException));
            throwing =
                throwing != Throwing.Always ? throwing
                : isNullCheck ? Throwing.OnNull
                : Throwing.Sometimes;
            found = throwing > found ? throwing : found;
        }

        return found;
    }

    private Throwing ThrowingAt(SyntaxNode node, int depth)
    {
        if (node is ThrowStatementSyntax { Expression: not null } or ThrowExpressionSyntax)
            return Throwing.Always;
        if (
            depth == MaxDepth
            || node is not InvocationExpressionSyntax { Parent: ExpressionStatementSyntax or ArrowExpressionClauseSyntax }
        )
            return Throwing.Unexpected;

        var called = compilation.GetSemanticModel(node.SyntaxTree).GetSymbolInfo(node);
        return (called.Symbol ?? called.CandidateSymbols.FirstOrDefault()) is IMethodSymbol method
            ? Of(method, isVirtual: true, depth + 1)
            : Throwing.Unexpected;
    }

    private static SyntaxNode? LastStep(SyntaxNode code) =>
        code.ChildNodes().LastOrDefault() switch
        {
            ArrowExpressionClauseSyntax arrow => arrow.Expression,
            BlockSyntax { Statements: [.., var last] } => last.IsKind(SyntaxKind.ExpressionStatement) ? last.ChildNodes().First() : last,
            _ => null,
        };
}

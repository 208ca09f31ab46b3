using System.Collections.Concurrent;
using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>When a method throws on purpose. Later members throw more often.</summary>
internal enum Throwing
{
    /// <summary>An exception would be an accident.</summary>
    Unexpected,

    /// <summary>The method rejects a null argument, and nothing else.</summary>
    OnNull,

    /// <summary>It rejects some calls, as <c>Require(bool)</c> does.</summary>
    Sometimes,

    /// <summary>It never returns.</summary>
    Always,
}

/// <summary>Recognizes the helpers that throw in place of their caller, without analysing them.</summary>
internal sealed class ThrowingHelpers(Compilation compilation, TrackedTypes tracked)
{
    // How many helpers may lie between a guard and its throw. It also ends a recursion.
    private const int MaxDepth = 3;

    // The calls in a longer method are not looked into: binding them all would cost as much as compiling the project.
    private const int MaxStatementsOfAHelper = 6;

    // A method whose code cannot be seen is judged by its name, and by that of its class.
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

    // One cache for each depth, since a search that starts deeper is cut off sooner. So no answer depends on who asked first.
    private readonly ConcurrentDictionary<ISymbol, Throwing>[] _known =
    [
        .. Enumerable.Range(0, MaxDepth + 1).Select(_ => new ConcurrentDictionary<ISymbol, Throwing>(SymbolEqualityComparer.Default)),
    ];

    public static bool IsNamedAsGuard(IMethodSymbol method) => Verbs.Any(verb => method.Name.StartsWith(verb, StringComparison.Ordinal));

    public Throwing Of(IMethodSymbol method, bool isVirtual) => Of(method, isVirtual, depth: 0);

    private Throwing Of(IMethodSymbol method, bool isVirtual, int depth)
    {
        var definition = method.OriginalDefinition;
        if (!_known[depth].TryGetValue(definition, out var throwing))
            throwing = _known[depth].GetOrAdd(definition, Find(definition, depth));
        if (throwing != Throwing.Always)
            return throwing;

        // The call may still return: an override may run instead, a task may keep the exception, or the compiler may drop the call.
        var mayReturn = (isVirtual && (method.IsVirtual || method.IsOverride)) || method.IsAsync || method.MayBeOmitted();
        return mayReturn ? Throwing.Sometimes : Throwing.Always;
    }

    private Throwing Find(IMethodSymbol method, int depth)
    {
        if (method.HasAttribute("System.Diagnostics.CodeAnalysis", "DoesNotReturnAttribute"))
            return Throwing.Always;

        var code = tracked.IsInProject(method) ? DeclarationOf(method) : null;
        return code is null ? ByName(method) : InCode(code, depth);
    }

    private static SyntaxNode? DeclarationOf(IMethodSymbol method) =>
        method.MethodKind == MethodKind.LocalFunction
            ? method.DeclaringSyntaxReferences[0].GetSyntax()
            : SourceBodies.CodeOf(method) as MethodDeclarationSyntax;

    private static Throwing ByName(IMethodSymbol method)
    {
        if (!IsNamedAsGuard(method) && !LibraryClasses.Contains(method.ContainingType?.Name))
            return Throwing.Unexpected;
        return method.Name.Contains("Null") ? Throwing.OnNull : Throwing.Sometimes;
    }

    /// <summary>
    /// A method always throws if its last step does and nothing returns earlier. Any other throw in it may not
    /// be reached.
    /// </summary>
    private Throwing InCode(SyntaxNode code, int depth)
    {
        var isShort = !code.DescendantNodes().OfType<StatementSyntax>().Skip(MaxStatementsOfAHelper).Any();
        var followsCalls = isShort && depth < MaxDepth;
        var lastStep = LastStep(code);
        var mayReturn = false;
        var most = Throwing.Unexpected;

        // One model serves all calls, so that the method is bound only once.
        SemanticModel? model = null;
        foreach (var node in code.DescendantNodes())
        {
            mayReturn |= node is ReturnStatementSyntax or YieldStatementSyntax;
            var throwing = node is ThrowStatementSyntax { Expression: not null } or ThrowExpressionSyntax
                ? Throwing.Always
                : Throwing.Unexpected;
            if (followsCalls && node is InvocationExpressionSyntax { Parent: ExpressionStatementSyntax or ArrowExpressionClauseSyntax })
            {
                model ??= compilation.GetSemanticModel(code.SyntaxTree);
                throwing = OfCallee(model.GetSymbolInfo(node), depth + 1);
            }

            if (throwing == Throwing.Always && node == lastStep && !mayReturn)
                return Throwing.Always;
            if (throwing == Throwing.Always)
                throwing = ThrowsArgumentNull(node) ? Throwing.OnNull : Throwing.Sometimes;
            most = throwing > most ? throwing : most;
        }

        return most;
    }

    private Throwing OfCallee(SymbolInfo called, int depth)
    {
        var callee = called.Symbol ?? called.CandidateSymbols.FirstOrDefault();
        return callee is IMethodSymbol method ? Of(method, isVirtual: true, depth) : Throwing.Unexpected;
    }

    private static bool ThrowsArgumentNull(SyntaxNode @throw)
    {
        var created = @throw.ChildNodes().OfType<ObjectCreationExpressionSyntax>();
        return created.Any(exception => exception.Type.GetLastToken().ValueText == nameof(ArgumentNullException));
    }

    private static SyntaxNode? LastStep(SyntaxNode code) =>
        code.ChildNodes().LastOrDefault() switch
        {
            ArrowExpressionClauseSyntax arrow => arrow.Expression,
            BlockSyntax { Statements: [.., ExpressionStatementSyntax last] } => last.Expression,
            BlockSyntax { Statements: [.., var last] } => last,
            _ => null,
        };
}

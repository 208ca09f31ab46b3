using System.Collections.Concurrent;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Types;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Inference.Bodies;

internal enum Throwing
{
    /// <summary>An exception would be an accident.</summary>
    Unexpected,
    Sometimes,
    Always,
}

/// <summary>Recognizes the helpers that throw in place of their caller, without analysing them.</summary>
internal sealed class Guards(TrackedTypes tracked)
{
    private readonly ConcurrentDictionary<ISymbol, Throwing> _known = new(SymbolEqualityComparer.Default);

    public Throwing Of(IMethodSymbol method, bool isVirtual)
    {
        var throwing = _known.GetOrAdd(method.OriginalDefinition, definition => Find((IMethodSymbol)definition));
        var mayNotRun = (isVirtual && (method.IsVirtual || method.IsOverride)) || method.IsAsync || method.MayBeOmitted();
        return throwing == Throwing.Always && mayNotRun ? Throwing.Sometimes : throwing;
    }

    private Throwing Find(IMethodSymbol method)
    {
        if (method.HasAttribute("System.Diagnostics.CodeAnalysis", "DoesNotReturnAttribute"))
            return Throwing.Always;
        if (!tracked.IsOwn(method) || SourceBodies.CodeOf(method) is not MethodDeclarationSyntax code)
        {
            return method.Name.StartsWith("Throw", StringComparison.Ordinal) || method.Name == "Assert" || method.ContainingType.Name is "Assert" or "Guard" or "Contract"
                ? Throwing.Sometimes
                : Throwing.Unexpected;
        }

        return code is { ExpressionBody.Expression: ThrowExpressionSyntax } or { Body.Statements: [ThrowStatementSyntax] } ? Throwing.Always
            : code.DescendantTokens().Any(token => token.IsKind(SyntaxKind.ThrowKeyword)) ? Throwing.Sometimes
            : Throwing.Unexpected;
    }
}

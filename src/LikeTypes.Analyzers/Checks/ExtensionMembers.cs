using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Checks;

/// <summary>Explains a failed use that C# would have bound to an extension member.</summary>
internal static class ExtensionMembers
{
    public static Finding? Explain(BodyModel body, SyntaxNode operation, ITypeSymbol receiver, Failure reason)
    {
        if (DiagnosticLocations.MemberName(operation) is not { } name)
            return null;
        var inScope = body
            .SemanticModel.LookupSymbols(name.SpanStart, receiver, name.Identifier.ValueText, includeReducedExtensionMethods: true)
            .Where(IsExtension)
            .ToList();
        if (inScope.Count == 0 || (operation is not InvocationExpressionSyntax && inScope.All(member => member is IMethodSymbol)))
            return null;

        var hasNoRival = reason is Failure.NoSuchMember or Failure.NotInvocable or Failure.Inaccessible;
        if ((BoundOnType(body.SemanticModel, operation, name, receiver) ?? (hasNoRival ? inScope[0] : null)) is not { } extension)
            return null;

        var problem =
            $"'{name.Identifier.ValueText}' is an extension of '{Display.Of(receiver)}', and dynamic cannot find extensions at run time";
        var owner = extension is IMethodSymbol { MethodKind: MethodKind.ReducedExtension }
            ? extension.ContainingType
            : extension.ContainingType.ContainingType;
        if (extension is not IMethodSymbol method || operation is not InvocationExpressionSyntax)
            return new(Descriptors.InvalidUse, name.Identifier, $"{problem}; cast the value to '{Display.Of(receiver)}' first");

        // The widest type that the method takes lets the most stand-ins through.
        var taken =
            method is { MethodKind: MethodKind.ReducedExtension, ReceiverType: { } type }
            && !type.ContainsTypeParameters()
            && body.Conversions.IsSubtype(receiver, type)
                ? type
                : receiver;
        var rest = DiagnosticLocations.ArgumentList(operation)?.Arguments.Count > 0 ? ", ..." : "";
        return new Finding(
            Descriptors.InvalidUse,
            name.Identifier,
            $"{problem}; call it as '{Display.Of(owner)}.{method.Name}(({Display.Of(taken)})value{rest})'"
        )
            .With(FixProperties.ExtensionClass, Display.AsSource(owner))
            .With(FixProperties.ExtensionReceiverType, Display.AsSource(taken));
    }

    private static ISymbol? BoundOnType(SemanticModel model, SyntaxNode operation, SimpleNameSyntax name, ITypeSymbol receiver)
    {
        if (operation is not InvocationExpressionSyntax call || Display.AsSource(receiver) is not { } type)
            return null;

        var member = SyntaxFactory.MemberAccessExpression(
            SyntaxKind.SimpleMemberAccessExpression,
            SyntaxFactory.DefaultExpression(SyntaxFactory.ParseTypeName(type)),
            name
        );
        var symbol = model
            .GetSpeculativeSymbolInfo(
                name.SpanStart,
                SyntaxFactory.InvocationExpression(member, call.ArgumentList),
                SpeculativeBindingOption.BindAsExpression
            )
            .Symbol;
        return symbol is not null && IsExtension(symbol) ? symbol : null;
    }

    private static bool IsExtension(ISymbol member) =>
        member is IMethodSymbol { MethodKind: MethodKind.ReducedExtension } || member.ContainingType.IsExtensionBlock();
}

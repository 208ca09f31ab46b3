using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Checks;

/// <summary>Explains a failed use that C# would have bound to an extension member.</summary>
internal static class ExtensionUseWords
{
    /// <summary>Null unless the operation names an extension member of the receiver's type.</summary>
    public static Finding? Explain(BodyModel body, SyntaxNode operation, ITypeSymbol receiver, Failure reason)
    {
        if (DiagnosticLocations.MemberName(operation) is not { } name)
            return null;

        var call = operation as InvocationExpressionSyntax;
        if (IntendedExtension(body.SemanticModel, call, name, receiver, reason) is not { } extension)
            return null;

        var shown = Display.Of(receiver);
        var problem = $"'{name.Identifier.ValueText}' is an extension of '{shown}', and dynamic cannot find extensions at run time";
        if (extension is not IMethodSymbol method || call is null)
            return new(Descriptors.InvalidUse, name.Identifier, $"{problem}; cast the value to '{shown}' first");

        // A C# 14 extension member stands in an extension block, inside the static class.
        var owner = method.MethodKind == MethodKind.ReducedExtension ? method.ContainingType : method.ContainingType.ContainingType;
        var castType = WidestReceiverType(method, receiver, body.Conversions);
        var otherArguments = call.ArgumentList.Arguments.Count > 0 ? ", ..." : "";
        var staticCall = $"{Display.Of(owner)}.{method.Name}(({Display.Of(castType)})value{otherArguments})";
        return new Finding(Descriptors.InvalidUse, name.Identifier, $"{problem}; call it as '{staticCall}'")
            .With(FixProperties.ExtensionClass, Display.AsSource(owner))
            .With(FixProperties.ExtensionReceiverType, Display.AsSource(castType));
    }

    private static ISymbol? IntendedExtension(
        SemanticModel model,
        InvocationExpressionSyntax? call,
        SimpleNameSyntax name,
        ITypeSymbol receiver,
        Failure reason
    )
    {
        var named = model.LookupSymbols(name.SpanStart, receiver, name.Identifier.ValueText, includeReducedExtensionMethods: true);
        var extensions = named.Where(IsExtension).ToList();
        if (extensions.Count == 0 || (call is null && extensions.All(member => member is IMethodSymbol)))
            return null;
        if (call is not null && BindOnStaticType(model, call, name, receiver) is { } bound && IsExtension(bound))
            return bound;

        var lacksOwnMember = reason is Failure.NoSuchMember or Failure.NotInvocable or Failure.Inaccessible;
        return lacksOwnMember ? extensions[0] : null;
    }

    /// <summary>Asks the compiler what <c>default(Receiver).Name(arguments)</c> would call.</summary>
    private static ISymbol? BindOnStaticType(SemanticModel model, InvocationExpressionSyntax call, SimpleNameSyntax name, ITypeSymbol type)
    {
        if (Display.AsSource(type) is not { } typeName)
            return null;

        var receiver = SyntaxFactory.DefaultExpression(SyntaxFactory.ParseTypeName(typeName));
        var member = SyntaxFactory.MemberAccessExpression(SyntaxKind.SimpleMemberAccessExpression, receiver, name);
        var typedCall = SyntaxFactory.InvocationExpression(member, call.ArgumentList);
        return model.GetSpeculativeSymbolInfo(name.SpanStart, typedCall, SpeculativeBindingOption.BindAsExpression).Symbol;
    }

    // The type to suggest for the cast. A like value may have another class, and the wider the type, the more such values pass the cast.
    private static ITypeSymbol WidestReceiverType(IMethodSymbol method, ITypeSymbol receiver, Conversions conversions)
    {
        if (method is not { MethodKind: MethodKind.ReducedExtension, ReceiverType: { } declared })
            return receiver;
        return !declared.ContainsTypeParameters() && conversions.IsSubtype(receiver, declared) ? declared : receiver;
    }

    private static bool IsExtension(ISymbol member) =>
        member is IMethodSymbol { MethodKind: MethodKind.ReducedExtension } || member.ContainingType.IsExtensionBlock();
}

using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>
/// Says why a copy of a method, in another class, might not do what the method does. An obstacle is the end of LIKE303's
/// sentence, after "because". Each method gives null if it finds none, and the cheapest come first.
/// </summary>
internal static class Obstacles
{
    // A copy is typed and written by recursion.
    private const int MaxDepth = 100;

    // Each copy adds this much to the build, and the JIT stops optimizing a method that is much longer.
    private const int MaxOperations = 10_000;

    // Any other attribute may make a tool rewrite the method, or may change how the method is called.
    private static readonly string[] HarmlessAttributes =
    [
        "MethodImplAttribute",
        "SuppressMessageAttribute",
        "PureAttribute",
        "DebuggerStepThroughAttribute",
        "ExcludeFromCodeCoverageAttribute",
        "EditorBrowsableAttribute",
        "DescriptionAttribute",
    ];

    public static string? Of(IMethodSymbol method, IReadOnlyList<IOperation> operations, TypeNames names) =>
        OfKind(method)
        ?? OfSignature(method, names)
        ?? OfSurroundings(method)
        ?? OfSyntax(operations[^1].Syntax, operations.Count)
        ?? operations.Select(operation => OfOperation(operation, operations)).FirstOrDefault(obstacle => obstacle is not null)
        ?? OfUnnamedMembers(operations, names);

    public static string Inaccessible(ISymbol symbol) =>
        $"generated code cannot reach '{symbol.ToDisplayString(SymbolDisplayFormat.CSharpShortErrorMessageFormat)}'";

    private static string? OfKind(IMethodSymbol method)
    {
        var owner = method.ContainingType;
        if (method.Arity > 0 || owner.IsGenericType)
            return "it is generic, or in a generic type";
        if (method.IsAsync)
            return "it is async";
        if (method.MethodKind != MethodKind.Ordinary || method.IsVararg || method.PartialDefinitionPart is not null)
            return "it is partial, or an explicit implementation";
        if (owner.IsExtensionBlock())
            return "it is in an extension block";

        var hasFitOwner = method.IsStatic ? owner.TypeKind != TypeKind.Interface : owner.TypeKind == TypeKind.Class;
        return hasFitOwner ? null : "it is a member of a struct or an interface";
    }

    private static string? OfSignature(IMethodSymbol method, TypeNames names)
    {
        if (method.RefKind != RefKind.None || method.Parameters.Any(HasRestrictedLifetime))
            return "it returns a reference, or takes a read-only one or a ref struct";

        var types = method.Parameters.Select(parameter => parameter.Type).Append(method.ReturnType).Append(method.ContainingType);
        var unnamed = types.FirstOrDefault(type => names.Of(type) is null);
        return unnamed is null ? null : Inaccessible(unnamed);
    }

    private static bool HasRestrictedLifetime(IParameterSymbol parameter) =>
        parameter.RefKind is RefKind.In or RefKind.RefReadOnlyParameter
        || parameter.Type.IsRefLikeType
        || parameter is { RefKind: RefKind.Ref, ScopedKind: not ScopedKind.None };

    private static string? OfSurroundings(IMethodSymbol method)
    {
        if (method.IsStatic && method.ContainingType.StaticConstructors.Any(constructor => !constructor.IsImplicitlyDeclared))
            return "a copy would not run the static constructor of its class";
        if (method.MethodImplementationFlags.HasFlag(System.Reflection.MethodImplAttributes.Synchronized))
            return "it is synchronized";

        foreach (var type in method.GetAttributes().Select(attribute => attribute.AttributeClass).OfType<INamedTypeSymbol>())
        {
            if (type.ContainingNamespace?.Name != AnnotationAttribute.Namespace && !HarmlessAttributes.Contains(type.Name))
                return $"it has the attribute '{type.Name}'";
        }

        return TrimmerNotes.AreOn(method) ? "it, or its class, has an attribute for the trimmer" : null;
    }

    private static string? OfSyntax(SyntaxNode declaration, int operationCount)
    {
        if (declaration.ContainsDiagnostics && declaration.GetDiagnostics().Any(found => found.Severity == DiagnosticSeverity.Error))
            return "it has errors";
        return operationCount > MaxOperations || IsDeeperThan(declaration, MaxDepth) ? "it is too long or too deeply nested" : null;
    }

    private static bool IsDeeperThan(SyntaxNode node, int depth)
    {
        if (depth == 0)
            return true;
        foreach (var child in node.ChildNodesAndTokens())
        {
            if (child.AsNode() is { } inner && IsDeeperThan(inner, depth - 1))
                return true;
        }

        return false;
    }

    private static string? OfOperation(IOperation operation, IReadOnlyList<IOperation> all) =>
        operation switch
        {
            IInvalidOperation or { Type.TypeKind: TypeKind.Error } => "it has errors, or uses what another generator adds",
            IReturnOperation { Kind: not OperationKind.Return } when operation.EnclosingFunction() is null => "it is an iterator",
            IInstanceReferenceOperation { Syntax: BaseExpressionSyntax } => "it uses 'base'",
            IParameterReferenceOperation use when IsOfConstructor(use.Parameter) => "it uses a parameter of a primary constructor",
            IPropertyReferenceOperation use when use.Property.IsReadAsAnotherType() && use.AccessKind() != Access.Write =>
                $"it reads '{use.Property.Name}', which is dynamic in only one of its declarations",
            IAnonymousFunctionOperation when operation.Parent is not IDelegateCreationOperation => "it has an expression tree",
            IDelegateCreationOperation creation when DelegateEquality.MayBeObserved(creation, all) =>
                "it makes a delegate that equals the one of another call, which a copy's would not",
            _ when ReadsCallStack(operation) => "it looks at the call stack",
            IInvocationOperation call when call.TargetMethod.MayBeOmitted() && DefinesSymbols(call.Syntax.SyntaxTree) =>
                "its file defines the symbols of conditional methods",
            IArgumentOperation { Parent.IsImplicit: true } argument when argument.IsCallerInformation() =>
                "the compiler passes caller information in a call that is not written out",
            _ => null,
        };

    private static bool IsOfConstructor(IParameterSymbol parameter) =>
        parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor };

    private static bool ReadsCallStack(IOperation operation) =>
        operation is IInvocationOperation { TargetMethod: { Name: "GetCurrentMethod", ContainingType.Name: "MethodBase" } }
        || operation is IObjectCreationOperation { Type.Name: "StackTrace" or "StackFrame" };

    private static bool DefinesSymbols(SyntaxTree file) =>
        file.GetRoot().GetFirstDirective(directive => directive is DefineDirectiveTriviaSyntax or UndefDirectiveTriviaSyntax) is not null;

    private static string? OfUnnamedMembers(IReadOnlyList<IOperation> operations, TypeNames names)
    {
        foreach (var member in operations.SelectMany(UnnamedMembers.UsedBy))
        {
            if (member is { ContainingType.IsAnonymousType: false } && !names.CanUse(member.OriginalDefinition))
                return Inaccessible(member);
        }

        return null;
    }
}

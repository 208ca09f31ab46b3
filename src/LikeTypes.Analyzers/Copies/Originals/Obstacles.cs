using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>Says why a copy of a method, in another class, might not do what the method does.</summary>
internal static class Obstacles
{
    // A copy is written by recursion, once for each round of its typing.
    private const int MaxDepth = 100;
    private const int MaxOperations = 10_000;

    // Any other may be a tool's that rewrites the method, or change how it is called.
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

    private static readonly string[] CallersOfDelegates =
    [
        "System.Linq",
        "System.Collections.Generic",
        "System.Collections.Concurrent",
        "System.Threading.Tasks",
    ];

    /// <summary>The end of a sentence that starts with "because"; null if there is none.</summary>
    public static string? Of(
        IMethodSymbol method,
        MethodDeclarationSyntax declaration,
        IReadOnlyList<IOperation> operations,
        TypeNames names
    ) =>
        OfDeclaration(method, declaration, names)
        ?? (operations.Count > MaxOperations || IsTooDeep(declaration) ? "it is too long or too deeply nested" : null)
        ?? operations.Select(operation => Of(operation, method)).FirstOrDefault(obstacle => obstacle is not null)
        ?? (
            operations
                .SelectMany(UnnamedMembers.UsedBy)
                .FirstOrDefault(member => member is { ContainingType.IsAnonymousType: false } && !names.CanUse(member.OriginalDefinition))
                is { } hidden
                ? NotNamed(hidden)
                : null
        );

    private static string? OfDeclaration(IMethodSymbol method, MethodDeclarationSyntax declaration, TypeNames names) =>
        method switch
        {
            { Arity: > 0 } or { ContainingType.IsGenericType: true } => "it is generic, or in a generic type",
            { IsAsync: true } => "it is async",
            { MethodKind: not MethodKind.Ordinary } or { IsVararg: true } or { PartialDefinitionPart: not null } =>
                "it is partial, or an explicit implementation",
            _ when method.ContainingType.IsExtensionBlock() => "it is in an extension block",
            { IsStatic: false, ContainingType.TypeKind: not TypeKind.Class }
            or { IsStatic: true, ContainingType.TypeKind: TypeKind.Interface } => "it is a member of a struct or an interface",
            _ when method.RefKind != RefKind.None
                    || method.Parameters.Any(parameter =>
                        parameter.RefKind is RefKind.In or RefKind.RefReadOnlyParameter
                        || parameter.Type.IsRefLikeType
                        || parameter is { RefKind: RefKind.Ref, ScopedKind: not ScopedKind.None }
                    ) => "it returns a reference, or takes a read-only one or a ref struct",
            _ when method
                    .Parameters.Select(parameter => parameter.Type)
                    .Append(method.ReturnType)
                    .Append(method.ContainingType)
                    .FirstOrDefault(type => names.Of(type) is null)
                    is { } hidden => NotNamed(hidden),
            _ when method.IsStatic && method.ContainingType.StaticConstructors.Any(constructor => !constructor.IsImplicitlyDeclared) =>
                "a copy would not run the static constructor of its class",
            _ when method.MethodImplementationFlags.HasFlag(System.Reflection.MethodImplAttributes.Synchronized) => "it is synchronized",
            _ when method
                    .GetAttributes()
                    .Select(attribute => attribute.AttributeClass)
                    .FirstOrDefault(type =>
                        type?.ContainingNamespace?.Name != AnnotationAttribute.Namespace && !HarmlessAttributes.Contains(type?.Name)
                    )
                    is { } attribute => $"it has the attribute '{attribute.Name}'",
            _ when TrimmerNotes.AreOn(method) => "it, or its class, has an attribute for the trimmer",
            _ when declaration.ContainsDiagnostics
                    && declaration.GetDiagnostics().Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error) => "it has errors",
            _ => null,
        };

    public static string NotNamed(ISymbol symbol) =>
        $"generated code cannot reach '{symbol.ToDisplayString(SymbolDisplayFormat.CSharpShortErrorMessageFormat)}'";

    private static string? Of(IOperation operation, IMethodSymbol method) =>
        operation switch
        {
            IInvalidOperation or { Type.TypeKind: TypeKind.Error } => "it has errors, or uses what another generator adds",
            IReturnOperation { Kind: not OperationKind.Return } when operation.EnclosingFunction() is null => "it is an iterator",
            IInstanceReferenceOperation { Syntax: BaseExpressionSyntax } => "it uses 'base'",
            IParameterReferenceOperation { Parameter.ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } } =>
                "it uses a parameter of a primary constructor",
            IPropertyReferenceOperation { Property: var property }
                when property.IsReadAsAnotherType() && operation.AccessKind() != Access.Write =>
                $"it reads '{property.Name}', which is dynamic in only one of its declarations",
            IAnonymousFunctionOperation when operation.Parent is not IDelegateCreationOperation => "it has an expression tree",
            IDelegateCreationOperation
            {
                Target: IAnonymousFunctionOperation or IMethodReferenceOperation { Method.MethodKind: MethodKind.LocalFunction }
            } creation when MayBeCompared(creation) => "it makes a delegate that equals the one of another call, which a copy's would not",
            IInvocationOperation { TargetMethod: { Name: "GetCurrentMethod", ContainingType.Name: "MethodBase" } }
            or IObjectCreationOperation { Type.Name: "StackTrace" or "StackFrame" } => "it looks at the call stack",
            IInvocationOperation call when call.TargetMethod.MayBeOmitted() && DefinesSymbols(method) =>
                "its file defines the symbols of conditional methods",
            IArgumentOperation { Parent.IsImplicit: true } argument when argument.IsCallerInformation() =>
                "the compiler passes caller information in a call that is not written out",
            _ => null,
        };

    private static bool DefinesSymbols(IMethodSymbol method) =>
        method
            .DeclaringSyntaxReferences[0]
            .SyntaxTree.GetRoot()
            .GetFirstDirective(directive => directive is DefineDirectiveTriviaSyntax or UndefDirectiveTriviaSyntax)
            is not null;

    /// <summary>A function that captures no variable is one method on one object, so <c>-=</c> can remove it again.</summary>
    private static bool MayBeCompared(IDelegateCreationOperation creation)
    {
        if (IsOnlyCalled(creation))
            return false;
        return creation.Target is not IAnonymousFunctionOperation lambda
            || !lambda
                .Descendants()
                .Select(inner => inner.Variable())
                .Any(variable =>
                    variable is not (null or ILocalSymbol { IsConst: true })
                    && !variable.Locations.All(at => lambda.Syntax.Span.Contains(at.SourceSpan))
                );
    }

    /// <summary>Whether a delegate goes to a method of the framework that takes one to call it, or to a local that is only called.</summary>
    private static bool IsOnlyCalled(IOperation creation) =>
        creation.Parent switch
        {
            IArgumentOperation
            {
                Parent: IInvocationOperation { TargetMethod.ContainingType: var owner },
                Parameter.OriginalDefinition.Type.TypeKind: TypeKind.Delegate
            } => CallersOfDelegates.Contains(owner.ContainingNamespace.ToDisplayString()) || owner.SpecialType == SpecialType.System_Array,
            IVariableInitializerOperation { Parent: IVariableDeclaratorOperation { Symbol: var local } } => creation
                .Ancestors()
                .Last()
                .Descendants()
                .All(use =>
                    !SymbolEqualityComparer.Default.Equals(use.Variable(), local)
                    || use.Parent is IInvocationOperation { TargetMethod.MethodKind: MethodKind.DelegateInvoke }
                ),
            _ => false,
        };

    private static bool IsTooDeep(SyntaxNode declaration)
    {
        var level = new List<SyntaxNode> { declaration };
        for (var depth = 0; depth < MaxDepth && level.Count > 0; depth++)
            level = [.. level.SelectMany(node => node.ChildNodes())];
        return level.Count > 0;
    }
}

using System.Collections.Concurrent;
using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Inference.Types;

/// <summary>What a private dynamic field holds on any object and at any time: one of the values that its class stores in it.</summary>
internal sealed class FieldStores(CompilationModel model, TypeTable types, Func<SyntaxNode, Origin> originOf)
{
    private readonly ConcurrentDictionary<ISymbol, PossibleTypes?> _known = new(SymbolEqualityComparer.Default);

    /// <summary>
    /// The field's possible types; null unless the type of every store is known. Also null if the class tests the field or hands it out:
    /// such a test may guard a use in another method, where we would not see it.
    /// </summary>
    public PossibleTypes? Of(ISymbol member)
    {
        if (member.DeclaredAccessibility != Accessibility.Private || !member.OriginalDefinition.ValueType().IsDynamic())
            return null;

        var isOrdinary = !member.IsImplicitlyDeclared && member.CanBeReferencedByName && member.DeclaringSyntaxReferences.Length == 1;
        return isOrdinary ? _known.GetOrAdd(member.OriginalDefinition, Find) : null;
    }

    /// <summary>The right side of <c>field = value;</c>. Null for any other use.</summary>
    private static ExpressionSyntax? StoredAt(ExpressionSyntax use)
    {
        if (use.Parent is not AssignmentExpressionSyntax { Parent: ExpressionStatementSyntax or ArrowExpressionClauseSyntax } store)
            return null;
        return store.IsKind(SyntaxKind.SimpleAssignmentExpression) && store.Left == use ? store.Right : null;
    }

    /// <summary>Whether the field is only a receiver or an arithmetic operand here, and no test depends on the result.</summary>
    private static bool IsUntestedUse(ExpressionSyntax use)
    {
        var isReceiver =
            use.Parent is MemberAccessExpressionSyntax { Name.Identifier.ValueText: not nameof(GetType) } or ElementAccessExpressionSyntax;
        if (!isReceiver && !IsArithmetic(use.Parent))
            return false;
        return !use.AncestorsAndSelf().TakeWhile(outer => outer is not (StatementSyntax or MemberDeclarationSyntax)).Any(IsTested);
    }

    private static bool IsArithmetic(SyntaxNode? node) => node?.Kind() is >= SyntaxKind.AddExpression and <= SyntaxKind.ModuloExpression;

    private static bool IsAccessorWithCode(SyntaxNode node) =>
        node is AccessorDeclarationSyntax and not { Body: null, ExpressionBody: null };

    private static bool IsOfAnotherLibrary(AttributeData attribute) =>
        attribute.AttributeClass?.ContainingNamespace.Name != AnnotationAttribute.Namespace;

    private static bool IsTested(SyntaxNode value) =>
        value.Parent switch
        {
            ConditionalExpressionSyntax choice => choice.Condition == value,
            SwitchExpressionSyntax choice => choice.GoverningExpression == value,
            BinaryExpressionSyntax binary => !IsArithmetic(binary),
            var other => other is IfStatementSyntax or WhileStatementSyntax or SwitchStatementSyntax or IsPatternExpressionSyntax,
        };

    private PossibleTypes? Find(ISymbol member)
    {
        // Another library's attribute may make a serializer or a dependency injection container store into the field.
        var annotation = model.Annotations.Of(member)?.Kind;
        if (annotation is not (AnnotationKind.Var or AnnotationKind.VarDyn) || member.GetAttributes().Any(IsOfAnotherLibrary))
            return null;

        var declaration = member.DeclaringSyntaxReferences[0].GetSyntax();
        if (declaration.DescendantNodes().Any(IsAccessorWithCode))
            return null;

        var initializer = declaration.ChildNodes().OfType<EqualsValueClauseSyntax>().FirstOrDefault()?.Value;
        var stored = initializer is null ? PossibleTypes.Empty : ValueOf(initializer);
        foreach (var use in model.References.PossibleUses(member))
        {
            if (StoredAt(use) is { } value)
                stored = stored.Join(ValueOf(value));
            else if (!IsUntestedUse(use))
                return null;
        }

        // Under [Var], a field of several types is left to the callers, which may know the type that it holds.
        var objects = stored.WithoutNull().Cases;
        var isUseful = annotation == AnnotationKind.Var ? objects is [{ Kind: ValueKind.Exact }] : !objects.IsEmpty;
        if (!isUseful || objects.Any(possible => possible.IsUnknown))
            return null;

        // The default value of a struct has run no initializer.
        if (initializer is null || member.ContainingType.IsValueType)
            stored = stored.Join(PossibleTypes.Of(ValueKind.Null));
        return stored.With(Caveats.Pooled);
    }

    private PossibleTypes ValueOf(ExpressionSyntax value)
    {
        if (value.IsKind(SyntaxKind.NullLiteralExpression))
            return PossibleTypes.Of(ValueKind.Null);

        var type = model.Compilation.GetSemanticModel(value.SyntaxTree).GetTypeInfo(value).Type;
        if (Operand.Of(type).IsUnknown)
            return PossibleTypes.Unknown;

        var isExact = value is BaseObjectCreationExpressionSyntax or LiteralExpressionSyntax && !type.IsNullable();
        return isExact ? PossibleTypes.Of(types.Exactly(type!, originOf(value))) : types.Declared(type, originOf(value));
    }
}

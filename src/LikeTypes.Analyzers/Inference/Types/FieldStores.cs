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
    /// Null unless the type of every store is known. A field that is tested or handed out is left alone:
    /// the test may be in the caller of the method that uses it.
    /// </summary>
    public PossibleTypes? Of(ISymbol member) =>
        member is { DeclaredAccessibility: Accessibility.Private, IsImplicitlyDeclared: false, DeclaringSyntaxReferences.Length: 1 }
        && member.CanBeReferencedByName
        && member.OriginalDefinition.ValueType().IsDynamic()
            ? _known.GetOrAdd(member.OriginalDefinition, Find)
            : null;

    private static ExpressionSyntax? StoredAt(ExpressionSyntax use) =>
        use.Parent is AssignmentExpressionSyntax { Parent: ExpressionStatementSyntax or ArrowExpressionClauseSyntax } store
        && store.IsKind(SyntaxKind.SimpleAssignmentExpression)
        && store.Left == use
            ? store.Right
            : null;

    private static bool IsPlainUse(ExpressionSyntax use)
    {
        var isOperand =
            use.Parent is MemberAccessExpressionSyntax { Name.Identifier.ValueText: not nameof(GetType) }
            || use.Parent is ElementAccessExpressionSyntax
            || use.Parent?.Kind() is >= SyntaxKind.AddExpression and <= SyntaxKind.ModuloExpression;
        return isOperand
            && !use.AncestorsAndSelf().TakeWhile(outer => outer is not (StatementSyntax or MemberDeclarationSyntax)).Any(IsTested);
    }

    private static bool IsTested(SyntaxNode value) =>
        value.Parent switch
        {
            ConditionalExpressionSyntax choice => choice.Condition == value,
            SwitchExpressionSyntax choice => choice.GoverningExpression == value,
            BinaryExpressionSyntax binary => binary.Kind() is not (>= SyntaxKind.AddExpression and <= SyntaxKind.ModuloExpression),
            var other => other is IfStatementSyntax or WhileStatementSyntax or SwitchStatementSyntax or IsPatternExpressionSyntax,
        };

    private PossibleTypes? Find(ISymbol member)
    {
        // An attribute may ask a serializer or a container to store into it.
        var annotation = model.Annotations.Of(member)?.Kind;
        if (
            annotation is not (AnnotationKind.Var or AnnotationKind.VarDyn)
            || member.GetAttributes().Any(attribute => attribute.AttributeClass?.ContainingNamespace.Name != AnnotationAttribute.Namespace)
        )
        {
            return null;
        }

        var uses = model.References.PossibleUses(member).ToLookup(StoredAt);
        var declaration = member.DeclaringSyntaxReferences[0].GetSyntax();
        var initializer = declaration.ChildNodes().OfType<EqualsValueClauseSyntax>().FirstOrDefault()?.Value;
        var hasCode = declaration
            .DescendantNodes()
            .Any(node => node is AccessorDeclarationSyntax and not { Body: null, ExpressionBody: null });
        if (hasCode || !uses[null].All(IsPlainUse))
            return null;

        var stored = PossibleTypes.Union(uses.Select(same => same.Key).Prepend(initializer).OfType<ExpressionSyntax>().Select(ValueOf));
        var objects = stored.WithoutNull().Cases;

        // [Var] judges a field of several types at the calls, which know more.
        var isUseful = annotation == AnnotationKind.Var ? objects is [{ Kind: ValueKind.Exact }] : !objects.IsEmpty;
        var mayBeUnset = initializer is null || member.ContainingType.IsValueType;
        return isUseful && !objects.Any(possible => possible.IsUnknown)
            ? stored.Join(mayBeUnset ? PossibleTypes.Of(ValueKind.Null) : PossibleTypes.Empty).With(Caveats.Pooled)
            : null;
    }

    private PossibleTypes ValueOf(ExpressionSyntax value)
    {
        if (value.IsKind(SyntaxKind.NullLiteralExpression))
            return PossibleTypes.Of(ValueKind.Null);

        var type = model.Compilation.GetSemanticModel(value.SyntaxTree).GetTypeInfo(value).Type;
        var isExact = value is BaseObjectCreationExpressionSyntax or LiteralExpressionSyntax && !type.IsNullable();
        return Operand.Of(type).IsUnknown ? PossibleTypes.Unknown
            : isExact ? PossibleTypes.Of(types.Exactly(type!, originOf(value)))
            : types.Declared(type, originOf(value));
    }
}

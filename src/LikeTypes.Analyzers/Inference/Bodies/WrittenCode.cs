using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Bodies;

/// <summary>
/// A body as it was written, with its annotations. The control flow graph loses both, and is matched to this by syntax.
/// The constructor copies all that it needs from the <see cref="BodyModel"/>, so that any thread can use the result.
/// </summary>
internal sealed class WrittenCode
{
    private readonly Dictionary<SyntaxNode, IOperation> _operations = [];
    private readonly Dictionary<SyntaxNode, AnnotatedType> _annotations = [];
    private readonly Dictionary<SyntaxNode, List<FoundMember>> _candidates = [];
    private readonly HashSet<SyntaxNode> _failedLikeUses = [];
    private readonly HashSet<ISymbol?> _boxed = new(SymbolEqualityComparer.Default);

    public WrittenCode(IReadOnlyList<IOperation> operations, BodyModel? model)
    {
        foreach (var operation in operations)
        {
            if (operation is IConversionOperation conversion && conversion.Type.IsObjectOrDynamic())
                _boxed.Add(conversion.Operand.Type);
            if (operation.IsImplicit || operation is IArgumentOperation)
                continue;

            _operations[operation.Syntax] = operation;
            if (model is not null)
                RecordAnnotations(operation, model);
        }
    }

    /// <summary>The operation that was written at this syntax, without the compiler's conversions.</summary>
    public IOperation? At(SyntaxNode syntax) => _operations.TryGetValue(syntax, out var operation) ? operation : null;

    /// <summary>The nearest operation that was written at or around this syntax.</summary>
    public IOperation? Around(SyntaxNode syntax)
    {
        foreach (var outer in syntax.AncestorsAndSelf())
        {
            if (At(outer) is { } operation)
                return operation;
        }

        return null;
    }

    public AnnotatedType AnnotationAt(SyntaxNode syntax) =>
        _annotations.TryGetValue(syntax, out var annotated) ? annotated : AnnotatedType.None;

    /// <summary>The methods or constructors among which a call with dynamic arguments chooses; null if it names a receiver.</summary>
    public IReadOnlyList<FoundMember>? CandidatesAt(SyntaxNode syntax) => _candidates.TryGetValue(syntax, out var group) ? group : null;

    /// <summary>The methods that a written operation may call, as far as the compiler knows them.</summary>
    public IEnumerable<IMethodSymbol> CalleesOf(IOperation operation) =>
        operation switch
        {
            IInvocationOperation call => [call.TargetMethod],
            IDynamicInvocationOperation => (CandidatesAt(operation.Syntax) ?? []).Select(found => found.Override).OfType<IMethodSymbol>(),
            _ => [],
        };

    /// <summary>Whether the body converts a value of the type to <see langword="object"/> or <see langword="dynamic"/>.</summary>
    public bool IsBoxed(ITypeSymbol type) => _boxed.Contains(type);

    /// <summary>Whether the checks of like types report this use already.</summary>
    public bool IsFailedLikeUse(SyntaxNode syntax) => _failedLikeUses.Contains(syntax);

    /// <summary>Whether the compiler finds the candidates of a dynamic call, as for <c>Print(value)</c> or <c>new Box(value)</c>.</summary>
    private static bool HasMethodGroup(IOperation operation)
    {
        if (operation is IDynamicInvocationOperation { Operation: IDynamicMemberReferenceOperation member })
            return member.Instance is null or IInstanceReferenceOperation { IsImplicit: true };
        return operation is IDynamicObjectCreationOperation;
    }

    private void RecordAnnotations(IOperation operation, BodyModel model)
    {
        var syntax = operation.Syntax;
        AnnotatedType annotated;

        // The graph gives the element of a loop the syntax of the variable's type, and a resource that of its declarator.
        if (operation is IForEachLoopOperation { Syntax: ForEachStatementSyntax statement } loop)
        {
            syntax = statement.Type;
            annotated = model.Received.Element(loop).Annotated;
        }
        else if (operation is IVariableDeclaratorOperation { Initializer: not null } declarator)
        {
            annotated = model.Variables.Of(declarator.Symbol);
        }
        else
        {
            annotated = model.Of(operation);
        }

        if (!annotated.IsNone)
            _annotations[syntax] = annotated;
        if (model.UseOf(operation)?.Verdict is Failed)
            _failedLikeUses.Add(syntax);
        if (HasMethodGroup(operation))
            _candidates[syntax] = model.CandidatesOf(operation.Syntax);
    }
}

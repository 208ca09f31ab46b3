using LikeTypes.Analyzers.Checks;
using LikeTypes.Analyzers.Inference.Interpreter;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.CodeFixes.Hints;

/// <summary>What is known of one annotated dynamic expression: its like type, or the types that are inferred for it.</summary>
internal sealed class ValueHint
{
    // Each caller is analysed while the user waits.
    private const int MaxCallers = 20;

    private PossibleTypes _inferred = PossibleTypes.Empty;

    private ValueHint(BodyModel body, AnnotatedType annotated) => (Body, Annotated) = (body, annotated);

    public BodyModel Body { get; }

    public AnnotatedType Annotated { get; }

    public List<ITypeSymbol> Types =>
        Annotated.Type is { } declared
            ? [declared]
            :
            [
                .. _inferred
                    .Cases.Select(possible => possible.Symbol())
                    .OfType<ITypeSymbol>()
                    .Distinct<ITypeSymbol>(SymbolEqualityComparer.Default),
            ];

    /// <summary>The members that an ExpandoObject has been given.</summary>
    public SortedSet<string> StoredMembers { get; } = new(StringComparer.Ordinal);

    /// <summary>Null unless the expression is dynamic and annotated.</summary>
    public static ValueHint? Of(ExpressionSyntax expression, SemanticModel model, CancellationToken cancellationToken)
    {
        var shared = new CompilationModel(model.Compilation);
        if (
            model.GetOperation(expression, cancellationToken) is not { Type.TypeKind: TypeKind.Dynamic } operation
            || Bodies.Around(operation, shared, cancellationToken) is not { } body
            || body.Of(operation) is not ({ Type: not null } or { IsInferred: true })
        )
        {
            return null;
        }

        var hint = new ValueHint(body, body.Of(operation));
        if (hint.Annotated.IsInferred)
            hint.Infer(operation, shared, cancellationToken);
        return hint;
    }

    public override string ToString()
    {
        if (Annotated.Type is { } declared)
            return (Annotated.Dynamism == Dynamism.Like ? "like " : "") + Display.Of(declared);

        var names = _inferred
            .Cases.Where(possible => possible.Type is not null)
            .Select(possible => Display.Of(possible.Symbol()) + (possible.Kind == ValueKind.Open ? " (or a subtype)" : ""))
            .Distinct()
            .OrderBy(name => name, StringComparer.Ordinal)
            .ToList();
        List<string?> all =
        [
            .. names,
            _inferred.Has(ValueKind.Null) || _inferred.Has(ValueKind.Unset) ? "null" : null,
            _inferred.Has(ValueKind.Supplied) ? (names.Count == 0 ? "what its callers pass" : "what other callers pass") : null,
            _inferred.Has(ValueKind.Unknown) || _inferred.Has(ValueKind.Suppressed) || _inferred.IsEmpty ? "unknown" : null,
        ];
        return string.Join(" or ", all.OfType<string>());
    }

    private void Infer(IOperation operation, CompilationModel shared, CancellationToken cancellationToken)
    {
        void Note(Frame frame, IOperation evaluated, PossibleTypes value)
        {
            if (evaluated.Syntax != operation.Syntax)
                return;

            _inferred = _inferred.Join(value);
            StoredMembers.UnionWith(
                value
                    .Cases.Where(possible => TrackedTypes.IsExpando(possible.Symbol()))
                    .SelectMany(possible => frame.Heap[possible]?.Slots.Keys ?? [])
            );
        }

        var inference = new InferenceModel(shared, toleratesErrors: true) { Watch = Note };
        void Analyze(IOperation inside)
        {
            if (
                Bodies.RootOf(inside, cancellationToken) is var (owner, operations)
                && inference.Bodies.Of(
                    owner,
                    operations[^1],
                    operations,
                    BodyModel.Create(shared, owner, operations, cancellationToken),
                    cancellationToken
                )
                    is { } source
            )
            {
                inference.RootOf(source, cancellationToken);
            }
        }

        Analyze(operation);
        foreach (var caller in _inferred.Has(ValueKind.Supplied) ? Callers(shared.Compilation, cancellationToken).Take(MaxCallers) : [])
            Analyze(caller);
    }

    private IEnumerable<IOperation> Callers(Compilation compilation, CancellationToken cancellationToken)
    {
        var name = Body.Owner is IMethodSymbol { MethodKind: MethodKind.Constructor } ? Body.Owner.ContainingType.Name : Body.Owner.Name;
        return from tree in compilation.SyntaxTrees
               where tree.HasAnyWord([name], cancellationToken)
               let model = compilation.GetSemanticModel(tree)
               from call in tree.GetRoot(cancellationToken).DescendantNodes()
               where
                   (
                       Analyzers.Checks.DiagnosticLocations.MemberName((call as ObjectCreationExpressionSyntax)?.Type ?? call) is { } callee
                       && callee.Identifier.ValueText == name
                   ) && call is InvocationExpressionSyntax or ObjectCreationExpressionSyntax
               let operation = model.GetOperation(call, cancellationToken)
               where operation is not null
               select operation;
    }
}

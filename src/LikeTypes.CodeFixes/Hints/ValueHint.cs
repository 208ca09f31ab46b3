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

    private ValueHint(BodyModel body, AnnotatedType annotated)
    {
        Body = body;
        Annotated = annotated;
    }

    public BodyModel Body { get; }

    public AnnotatedType Annotated { get; }

    /// <summary>The members that the object has been given by name, each with the kind of that object, such as ExpandoObject.</summary>
    public SortedDictionary<string, string> StoredMembers { get; } = new(StringComparer.Ordinal);

    /// <summary>Null unless the expression is dynamic and annotated.</summary>
    public static ValueHint? Of(ExpressionSyntax expression, SemanticModel model, CancellationToken cancellationToken)
    {
        if (model.GetOperation(expression, cancellationToken) is not { Type.TypeKind: TypeKind.Dynamic } operation)
            return null;
        if (Bodies.Around(operation, new CompilationModel(model.Compilation), cancellationToken) is not { } body)
            return null;

        var annotated = body.Of(operation);
        if (annotated.Type is null && !annotated.IsInferred)
            return null;

        var hint = new ValueHint(body, annotated);
        if (annotated.IsInferred)
            hint.Infer(operation, cancellationToken);
        return hint;
    }

    public IEnumerable<ITypeSymbol> Types()
    {
        if (Annotated.Type is { } declared)
            return [declared];

        var inferred = _inferred.Cases.Select(possible => possible.Symbol()).OfType<ITypeSymbol>();
        return inferred.Distinct<ITypeSymbol>(SymbolEqualityComparer.Default);
    }

    /// <summary>As in "like Point", or "int or string or null".</summary>
    public override string ToString()
    {
        if (Annotated.Type is { } declared)
            return Annotated.Dynamism == Dynamism.Like ? $"like {Display.Of(declared)}" : Display.Of(declared);

        var typeNames = _inferred.Cases.Where(possible => possible.Type is not null).Select(NameOf).Distinct();
        var alternatives = typeNames.OrderBy(name => name, StringComparer.Ordinal).ToList();
        var knowsTypes = alternatives.Count > 0;
        if (_inferred.Has(ValueKind.Null) || _inferred.Has(ValueKind.Unset))
            alternatives.Add("null");
        if (_inferred.Has(ValueKind.Supplied))
            alternatives.Add(knowsTypes ? "what other callers pass" : "what its callers pass");
        if (_inferred.Has(ValueKind.Unknown) || _inferred.Has(ValueKind.Suppressed) || _inferred.IsEmpty)
            alternatives.Add("unknown");
        return string.Join(" or ", alternatives);
    }

    private static string NameOf(PossibleType possible) =>
        possible.Kind == ValueKind.Open ? $"{Display.Of(possible.Symbol())} (or a subtype)" : Display.Of(possible.Symbol());

    /// <summary>Runs inference on the member, and on its callers if they supply the value. It notes what the expression holds.</summary>
    private void Infer(IOperation operation, CancellationToken cancellationToken)
    {
        void Watch(Frame frame, IOperation evaluated, PossibleTypes value)
        {
            if (evaluated.Syntax == operation.Syntax)
                Note(frame, value);
        }

        var inference = new InferenceModel(Body.Compilation, toleratesErrors: true) { Watch = Watch };
        AnalyzeMemberAround(operation, inference, cancellationToken);
        if (!_inferred.Has(ValueKind.Supplied))
            return;

        foreach (var call in PossibleCalls(cancellationToken).Take(MaxCallers))
            AnalyzeMemberAround(call, inference, cancellationToken);
    }

    private void Note(Frame frame, PossibleTypes value)
    {
        _inferred = _inferred.Join(value);
        foreach (var possible in value.Cases)
        {
            if (Body.Conversions.SelfBinders.Of(possible.Symbol()) is not { StoresMembers: true } kind)
                continue;

            var names = frame.Heap[possible]?.Slots.Keys ?? [];
            foreach (var name in names)
                StoredMembers[name] = kind.Name;
        }
    }

    private void AnalyzeMemberAround(IOperation operation, InferenceModel inference, CancellationToken cancellationToken)
    {
        if (Bodies.RootOf(operation, cancellationToken) is not var (owner, operations))
            return;

        var body = BodyModel.Create(Body.Compilation, owner, operations, cancellationToken);
        if (inference.Bodies.Of(owner, operations[^1], operations, body, cancellationToken) is { } source)
            inference.RootOf(source, cancellationToken);
    }

    /// <summary>The calls that spell the member's name. Inference finds out which of them call it.</summary>
    private IEnumerable<IOperation> PossibleCalls(CancellationToken cancellationToken)
    {
        var name = Body.Owner is IMethodSymbol { MethodKind: MethodKind.Constructor } ? Body.Owner.ContainingType.Name : Body.Owner.Name;
        var compilation = Body.Compilation.Compilation;
        foreach (var tree in compilation.SyntaxTrees.Where(tree => tree.HasAnyWord([name], cancellationToken)))
        {
            var model = compilation.GetSemanticModel(tree);
            foreach (var node in tree.GetRoot(cancellationToken).DescendantNodes())
            {
                if (CalleeName(node)?.Identifier.ValueText == name && model.GetOperation(node, cancellationToken) is { } call)
                    yield return call;
            }
        }
    }

    private static SimpleNameSyntax? CalleeName(SyntaxNode node) =>
        node switch
        {
            InvocationExpressionSyntax => DiagnosticLocations.MemberName(node),
            ObjectCreationExpressionSyntax creation => DiagnosticLocations.MemberName(creation.Type),
            _ => null,
        };
}

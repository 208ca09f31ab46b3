using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>The annotation of every expression in one member's body, and the verdict on every use of an annotated value.</summary>
internal sealed class BodyModel
{
    // Operands are evaluated first, so only a question about code further on nests at all.
    private const int MaxNesting = 100;

    // Each round can only take a declared type away from a variable; real code settles in two.
    private const int MaxRounds = 4;

    private readonly Dictionary<IOperation, AnnotatedType> _annotations = [];
    private readonly Dictionary<IOperation, Use?> _uses = [];
    private readonly Dictionary<SyntaxNode, List<FoundMember>> _candidates = [];
    private readonly UseBinder _useBinder;
    private HashSet<IOperation>? _reached;
    private int _nesting;

    private BodyModel(CompilationModel compilation, SemanticModel semanticModel, ISymbol owner, List<IOperation> operations)
    {
        (Compilation, SemanticModel, Owner, Operations) = (compilation, semanticModel, owner, operations);
        Binder = compilation.BinderFor(owner);
        Variables = new(this);
        Received = new(this);
        Calls = new(this);
        Destinations = new(this);
        Expressions = new(this);
        _useBinder = new(this);
    }

    public CompilationModel Compilation { get; }

    public Conversions Conversions => Compilation.Conversions;

    public SemanticModel SemanticModel { get; }

    public ISymbol Owner { get; }

    /// <summary>All operations of the body, lambdas and local functions included, operands first.</summary>
    public IReadOnlyList<IOperation> Operations { get; }

    public ActionBinder Binder { get; }

    public MemberBinder Members => Binder.Members;

    public ExpressionAnnotator Expressions { get; }

    public VariableAnnotator Variables { get; }

    public ReceivedValues Received { get; }

    public StaticCalls Calls { get; }

    public Destinations Destinations { get; }

    /// <summary>Analyses a body, or returns null if nothing in it is dynamic.</summary>
    public static BodyModel? Create(
        CompilationModel compilation,
        ISymbol owner,
        List<IOperation> operations,
        CancellationToken cancellationToken
    )
    {
        if (!operations.Any(operation => operation.Type.ContainsDynamic()) || operations[^1].SemanticModel is not { } semanticModel)
            return null;

        var body = new BodyModel(compilation, semanticModel, owner, operations);
        for (var round = 1; ; round++)
        {
            foreach (var operation in operations)
            {
                cancellationToken.ThrowIfCancellationRequested();
                body.Of(operation);
            }

            if (!body.Variables.ForgetRetyped(forgetAllWritten: round == MaxRounds))
                return body;
            body._annotations.Clear();
            body._uses.Clear();
        }
    }

    public AnnotatedType Of(IOperation? operation) =>
        operation is null || !operation.Type.ContainsDynamic()
            ? AnnotatedType.None
            : Memoized(_annotations, operation, Expressions.Annotate, AnnotatedType.None);

    /// <summary>What the operation does with annotated operands; null if it has none, or does nothing dynamic.</summary>
    public Use? UseOf(IOperation operation) => UseBinder.MayBeUse(operation) ? Memoized(_uses, operation, _useBinder.Bind, null) : null;

    /// <summary>The operand that an expression is when checks take a declared or like type at its word.</summary>
    public Operand OperandOf(IOperation operation) =>
        operation.Type.IsDynamic() ? Operand.Of(Of(operation).Type) : operation.StaticOperand();

    /// <summary>Whether the operation's scope is annotated, or a value that takes part in it or in the dynamic operations that lead to it.</summary>
    public bool IsAnnotated(IOperation operation) =>
        DefaultAt(operation) is not null || !Of(operation).IsNone || (_reached ??= FindReached()).Contains(operation);

    /// <summary>The annotation that a new dynamic gets at this place.</summary>
    public Annotation? DefaultAt(IOperation operation) => Compilation.Annotations.DefaultIn(operation.EnclosingFunction() ?? Owner);

    /// <summary>The methods or constructors among which a call with dynamic arguments chooses.</summary>
    public List<FoundMember> CandidatesOf(SyntaxNode call)
    {
        if (_candidates.TryGetValue(call, out var known))
            return known;

        var info = SemanticModel.GetSymbolInfo(call);
        return _candidates[call] = [
            .. (info.Symbol is { } only ? [only] : info.CandidateSymbols)
                .OfType<IMethodSymbol>()
                .Select(method => new FoundMember(MemberLookup.FirstDeclaration(method.ConstructedFrom), method.ConstructedFrom)),
        ];
    }

    private HashSet<IOperation> FindReached()
    {
        var reached = new HashSet<IOperation>();
        foreach (var operation in Operations)
        {
            if (
                operation.Parent is { } parent
                && (
                    !Of(operation).IsNone
                    || (
                        reached.Contains(operation)
                        && operation.Type is null or { TypeKind: TypeKind.Dynamic }
                        && parent is not IBlockOperation
                    )
                    || (reached.Contains(operation) && parent is IForEachLoopOperation)
                )
            )
            {
                reached.Add(parent);
            }
        }

        return reached;
    }

    private T Memoized<T>(Dictionary<IOperation, T> known, IOperation operation, Func<IOperation, T> compute, T unknown)
    {
        if (known.TryGetValue(operation, out var value))
            return value;
        if (_nesting == MaxNesting)
            return unknown;

        // Broken code can define a variable by itself.
        known[operation] = unknown;
        _nesting++;
        value = compute(operation);
        _nesting--;
        return known[operation] = value;
    }
}

using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>
/// The annotation of every expression in one member's body, and the verdict on every use of an annotated value. Annotations pass
/// from operands to results, without regard to control flow. A <c>var</c> takes its initializer's declared type; if the body later
/// stores another type in it, it loses that, and the body is annotated again.
/// </summary>
internal sealed class BodyModel
{
    // Bounds the stack. Operands are annotated before their parents, so calls nest only where an annotation depends on later code.
    private const int MaxNesting = 100;

    // Bounds the rounds. Each can only drop the declared type of a variable; real code settles in two.
    private const int MaxRounds = 4;

    private readonly Dictionary<IOperation, AnnotatedType> _annotations = [];
    private readonly Dictionary<IOperation, Use?> _uses = [];
    private readonly Dictionary<SyntaxNode, List<FoundMember>> _candidates = [];
    private readonly UseBinder _useBinder;
    private HashSet<IOperation>? _withAnnotatedOperand;
    private int _nesting;

    private BodyModel(CompilationModel compilation, SemanticModel semanticModel, ISymbol owner, List<IOperation> operations)
    {
        Compilation = compilation;
        SemanticModel = semanticModel;
        Owner = owner;
        Operations = operations;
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

    /// <summary>The operand that an expression is when its declared or like type is taken for its run-time type.</summary>
    public Operand OperandOf(IOperation operation) =>
        operation.Type.IsDynamic() ? Operand.Of(Of(operation).Type) : operation.StaticOperand();

    /// <summary>
    /// Whether the user has opted in here: the scope is annotated, or an annotated value takes part. In <c>p.Next.Name</c> an
    /// annotated <c>p</c> counts for both members.
    /// </summary>
    public bool IsAnnotated(IOperation operation) =>
        DefaultAt(operation) is not null
        || !Of(operation).IsNone
        || (_withAnnotatedOperand ??= FindWithAnnotatedOperand()).Contains(operation);

    /// <summary>The annotation that a new dynamic gets at this place.</summary>
    public Annotation? DefaultAt(IOperation operation) => Compilation.Annotations.DefaultIn(operation.EnclosingFunction() ?? Owner);

    /// <summary>The methods or constructors among which a call with dynamic arguments chooses.</summary>
    public List<FoundMember> CandidatesOf(SyntaxNode call)
    {
        if (_candidates.TryGetValue(call, out var known))
            return known;

        static FoundMember AsFound(IMethodSymbol method) => new(method.FirstInSlot(), method);

        var info = SemanticModel.GetSymbolInfo(call);
        var symbols = info.Symbol is { } only ? [only] : info.CandidateSymbols;
        return _candidates[call] = [.. symbols.OfType<IMethodSymbol>().Select(method => AsFound(method.ConstructedFrom))];
    }

    private HashSet<IOperation> FindWithAnnotatedOperand()
    {
        var found = new HashSet<IOperation>();
        foreach (var operation in Operations)
        {
            if (operation.Parent is { } parent && (!Of(operation).IsNone || (found.Contains(operation) && PassesOn(operation, parent))))
                found.Add(parent);
        }

        return found;
    }

    // The chain ends at a value with a static type, and at the end of a statement.
    private static bool PassesOn(IOperation operation, IOperation parent) =>
        parent is IForEachLoopOperation || (parent is not IBlockOperation && (operation.Type is null || operation.Type.IsDynamic()));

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

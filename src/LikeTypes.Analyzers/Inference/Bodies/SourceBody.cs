using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Bodies;

/// <summary>The code of one member, with the functions inside it.</summary>
internal sealed class SourceBody
{
    private readonly Dictionary<ISymbol, Procedure> _procedures = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _iterators = new(SymbolEqualityComparer.Default);

    public SourceBody(
        ISymbol owner,
        IOperation root,
        IReadOnlyList<IOperation> operations,
        BodyModel? model,
        TrackedTypes tracked,
        int file,
        bool toleratesErrors,
        CancellationToken cancellationToken
    )
    {
        Owner = owner;
        Root = root;
        File = file;
        Operations = operations;
        Written = new(operations, model);
        Captures = new(root, variable => !tracked.IsPlain(variable.ValueType()) && !IsStoredInObject(variable));

        // Half-typed code may lack the very assignment that would make a use right.
        IsBroken = HasSyntaxError(root.Syntax);
        var isTooDeep = false;
        foreach (var operation in operations)
        {
            if (operation.Kind is OperationKind.YieldReturn or OperationKind.YieldBreak)
                _iterators.Add(operation.EnclosingFunction() ?? owner);
            IsBroken |= operation.Kind == OperationKind.Invalid;
            isTooDeep |= IsTooDeep(operation);
        }

        if (isTooDeep || (IsBroken && !toleratesErrors))
            return;
        if (Prepare(owner, () => MethodBodies.GraphOf(root, cancellationToken), depth: 0, cancellationToken))
            Main = _procedures[owner];
    }

    public ISymbol Owner { get; }

    public IOperation Root { get; }

    /// <summary>The position of its file in the compilation.</summary>
    public int File { get; }

    /// <summary>All operations of the body as they were written, operands first.</summary>
    public IReadOnlyList<IOperation> Operations { get; }

    public WrittenCode Written { get; }

    public CapturedVariables Captures { get; }

    public bool IsBroken { get; }

    /// <summary>Null if the body is broken, or too complex to analyse.</summary>
    public Procedure? Main { get; }

    /// <summary>A lambda or a local function of this body.</summary>
    public Procedure? Function(IMethodSymbol function) =>
        _procedures.TryGetValue(function.OriginalDefinition, out var procedure) ? procedure : null;

    public bool IsIterator(ISymbol function) => _iterators.Contains(function);

    private static bool HasSyntaxError(SyntaxNode code) =>
        code.ContainsDiagnostics && code.GetDiagnostics().Any(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error);

    private static bool IsTooDeep(IOperation operation)
    {
        if (operation is not (IPatternOperation or ITupleOperation))
            return false;

        var around = operation
            .Ancestors()
            .TakeWhile(outer => outer is IPatternOperation or IPropertySubpatternOperation or ITupleOperation);
        return around.Skip(Limits.Nesting).Any();
    }

    /// <summary>Outside the primary constructor itself, one of its parameters is a field of the object.</summary>
    private bool IsStoredInObject(ISymbol variable) =>
        variable is IParameterSymbol
        && variable.ContainingSymbol.IsPrimaryConstructor()
        && Root is not IConstructorBodyOperation { Syntax: TypeDeclarationSyntax };

    /// <summary>Prepares a procedure and the functions inside it. Returns false if one is too complex.</summary>
    private bool Prepare(ISymbol symbol, Func<ControlFlowGraph?> createGraph, int depth, CancellationToken cancellationToken)
    {
        if (depth == Limits.Nesting || TryCreate(createGraph) is not { } source || new FlowGraphBuilder(source).Build() is not { } graph)
            return false;

        var procedure = new Procedure(this, symbol, source, graph);
        _procedures[symbol] = procedure;

        bool PrepareInner(ISymbol function, Func<ControlFlowGraph?> create) => Prepare(function, create, depth + 1, cancellationToken);
        foreach (var lambda in procedure.Lambdas)
        {
            if (!PrepareInner(lambda.Symbol, () => source.GetAnonymousFunctionControlFlowGraph(lambda, cancellationToken)))
                return false;
        }

        foreach (var function in source.LocalFunctions)
        {
            if (!PrepareInner(function, () => source.GetLocalFunctionControlFlowGraph(function, cancellationToken)))
                return false;
        }

        return true;
    }

    // Roslyn builds a graph by recursion. On very deep code it gives null or throws, by version.
    private static ControlFlowGraph? TryCreate(Func<ControlFlowGraph?> create)
    {
        try
        {
            return create();
        }
        catch (InsufficientExecutionStackException)
        {
            return null;
        }
    }
}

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
    private readonly HashSet<ISymbol> _iterators;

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
        (Owner, Root, File, Operations) = (owner, root, file, operations);
        _iterators = new(
            operations
                .Where(operation => operation.Kind is OperationKind.YieldReturn or OperationKind.YieldBreak)
                .Select(yield => yield.EnclosingFunction() ?? owner),
            SymbolEqualityComparer.Default
        );
        Written = new(operations, model);
        Captures = new(root, variable =>
            !tracked.IsPlain(variable.ValueType())
            && !(
                variable is IParameterSymbol
                && variable.ContainingSymbol.IsPrimaryConstructor()
                && root is not IConstructorBodyOperation { Syntax: TypeDeclarationSyntax }
            )
        );

        // Half-typed code may lack the very assignment that would make a use right.
        IsBroken =
            operations.Any(operation => operation.Kind == OperationKind.Invalid)
            || (
                root.Syntax.ContainsDiagnostics
                && root.Syntax.GetDiagnostics().Any(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error)
            );
        if (
            (toleratesErrors || !IsBroken)
            && !operations.Any(IsTooDeep)
            && Prepare(owner, () => MethodBodies.GraphOf(root, cancellationToken), depth: 0, cancellationToken)
        )
            Main = _procedures[owner];
    }

    public ISymbol Owner { get; }

    public IOperation Root { get; }

    /// <summary>The position of its file in the compilation.</summary>
    public int File { get; }

    /// <summary>All its operations as they were written, operands first.</summary>
    public IReadOnlyList<IOperation> Operations { get; }

    public WrittenCode Written { get; }

    public CapturedVariables Captures { get; }

    public bool IsBroken { get; }

    /// <summary>Null if the body is broken, or too complex to analyse.</summary>
    public Procedure? Main { get; }

    public Procedure? Function(IMethodSymbol function) =>
        _procedures.TryGetValue(function.OriginalDefinition, out var procedure) ? procedure : null;

    public bool IsIterator(ISymbol function) => _iterators.Contains(function);

    private static bool IsTooDeep(IOperation operation) =>
        operation is IPatternOperation or ITupleOperation
        && operation
            .Ancestors()
            .TakeWhile(outer => outer is IPatternOperation or IPropertySubpatternOperation or ITupleOperation)
            .Skip(Limits.Nesting)
            .Any();

    private bool Prepare(ISymbol symbol, Func<ControlFlowGraph?> create, int depth, CancellationToken cancellationToken)
    {
        if (depth == Limits.Nesting || Created(create) is not { } source || FlowGraph.Of(source) is not { } graph)
            return false;

        var procedure = _procedures[symbol] = new(this, symbol, source, graph);
        return procedure.Lambdas.All(lambda =>
                Prepare(
                    lambda.Symbol,
                    () => source.GetAnonymousFunctionControlFlowGraph(lambda, cancellationToken),
                    depth + 1,
                    cancellationToken
                )
            )
            && source.LocalFunctions.All(function =>
                Prepare(function, () => source.GetLocalFunctionControlFlowGraph(function, cancellationToken), depth + 1, cancellationToken)
            );
    }

    // Roslyn builds a graph by recursion. On very deep code it gives null or throws, by version.
    private static ControlFlowGraph? Created(Func<ControlFlowGraph?> create)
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

using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Bodies;

/// <summary>One method, initializer, lambda or local function, prepared to be analysed for any inputs and on any thread.</summary>
/// <remarks>
/// It gives a number to everything that has a value in the state: variables, the graph's temporaries, and for each nested function a mark
/// that says whether it has been created.
/// </remarks>
internal sealed class Procedure
{
    /// <summary>The number of <see langword="this"/>.</summary>
    public const int This = 0;

    /// <summary>The number of the value that is returned.</summary>
    public const int Result = 1;

    private readonly Dictionary<ISymbol, int> _symbols = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<CaptureId, int> _captures = [];
    private readonly Dictionary<IOperation, int> _saved = [];

    public Procedure(SourceBody body, ISymbol symbol, ControlFlowGraph source, FlowGraph graph)
    {
        Body = body;
        Symbol = symbol;
        Graph = graph;
        Statements = ImmutableArray.CreateRange(source.Blocks, StatementsOf);
        IsIterator = body.IsIterator(symbol);
        Captured = body.Captures.Of(symbol);

        var operations = new List<IOperation>();
        foreach (var statement in Statements.SelectMany(block => block))
            operations.AddRange(statement);
        Roles = new(operations, returnedByReference: Method is { RefKind: not RefKind.None } ? ReturnedValues(source) : []);
        Lambdas = [.. operations.OfType<IFlowAnonymousFunctionOperation>()];
        Functions = [.. Lambdas.Select(lambda => lambda.Symbol), .. source.LocalFunctions];
        Number(Parameters.Concat(Captured).Concat(Functions).Concat(LocalsOf(source.Root)), operations);
    }

    public SourceBody Body { get; }

    /// <summary>The method or function; for an initializer, its field or property.</summary>
    public ISymbol Symbol { get; }

    public IMethodSymbol? Method => Symbol as IMethodSymbol;

    public ImmutableArray<IParameterSymbol> Parameters => Method?.Parameters ?? [];

    /// <summary>For a lambda or a local function, the variables that it uses from outside.</summary>
    public IReadOnlyList<ISymbol> Captured { get; }

    public FlowGraph Graph { get; }

    /// <summary>
    /// For each block, its statements and then its branch value. Each is a list of operations, operands before their parents.
    /// </summary>
    public ImmutableArray<ImmutableArray<List<IOperation>>> Statements { get; }

    public OperandRoles Roles { get; }

    public ImmutableArray<IFlowAnonymousFunctionOperation> Lambdas { get; }

    /// <summary>The lambdas, and then the local functions, that are declared directly in this procedure.</summary>
    public ImmutableArray<IMethodSymbol> Functions { get; }

    public bool IsIterator { get; }

    /// <summary>Whether some of the body runs after the call has returned.</summary>
    public bool IsSuspended => IsIterator || Method is { IsAsync: true };

    /// <summary>The number of a variable, or of the mark that a function has been created. Null if it is not this procedure's.</summary>
    public int? IndexOf(ISymbol symbol) => _symbols.TryGetValue(symbol, out var index) ? index : null;

    public int? IndexOf(CaptureId capture) => _captures.TryGetValue(capture, out var index) ? index : null;

    /// <summary>
    /// The number of the temporary that keeps an operand of a postponed assignment, such as the <c>i</c> of <c>a[i] = c ? x : y</c>.
    /// </summary>
    public int? IndexOf(IOperation operand) => _saved.TryGetValue(operand, out var index) ? index : null;

    /// <summary>Whether a closure or a <c>ref</c> shares the variable, which then lives in an object of its own.</summary>
    public bool IsShared(ISymbol variable) => !IsReference(variable) && (Body.Captures.IsCaptured(variable) || Roles.IsAddressed(variable));

    /// <summary>Whether the variable can change where this procedure does not name it.</summary>
    public bool IsAliased(ISymbol variable) =>
        IsReference(variable) || Roles.IsAddressed(variable) || Body.Captures.IsWrittenByAFunction(variable);

    /// <summary>Whether the variable holds an address.</summary>
    public static bool IsReference(ISymbol variable) =>
        variable is ILocalSymbol { IsRef: true } or IParameterSymbol { RefKind: RefKind.Ref or RefKind.Out };

    private static ImmutableArray<List<IOperation>> StatementsOf(BasicBlock block) =>
        ImmutableArray.CreateRange(block.Statements(), static root => OperationFacts.InEvaluationOrder([root]));

    private static IEnumerable<IOperation> ReturnedValues(ControlFlowGraph source) =>
        source
            .Blocks.Where(block => block.FallThroughSuccessor?.Semantics == ControlFlowBranchSemantics.Return)
            .Select(block => block.BranchValue)
            .OfType<IOperation>();

    private void Number(IEnumerable<ISymbol> symbols, List<IOperation> operations)
    {
        var next = Result + 1;
        foreach (var symbol in symbols)
        {
            if (!_symbols.ContainsKey(symbol))
                _symbols[symbol] = next++;
        }

        foreach (var operation in operations)
        {
            if (operation is not IFlowCaptureOperation capture || _captures.ContainsKey(capture.Id))
                continue;

            _captures[capture.Id] = next++;
            if (Roles.AliasOf(capture.Id) is not { } place)
                continue;
            foreach (var operand in place.Descendants())
                _saved[operand] = next++;
        }
    }

    private static IEnumerable<ISymbol> LocalsOf(ControlFlowRegion root)
    {
        var pending = new Stack<ControlFlowRegion>([root]);
        while (pending.Count > 0)
        {
            var region = pending.Pop();
            foreach (var local in region.Locals)
                yield return local;
            foreach (var nested in region.NestedRegions)
                pending.Push(nested);
        }
    }
}

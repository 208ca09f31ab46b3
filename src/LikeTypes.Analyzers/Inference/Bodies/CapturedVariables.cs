using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Bodies;

/// <summary>Which variables each lambda and local function of a body shares with the code around it.</summary>
internal sealed class CapturedVariables
{
    private readonly Dictionary<ISymbol, Function> _functions = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _captured = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _reassigned = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _writtenByFunctions = new(SymbolEqualityComparer.Default);

    /// <param name="root">The body.</param>
    /// <param name="isFollowed">Whether inference follows a variable's value. No other variable counts as captured.</param>
    public CapturedVariables(IOperation root, Func<ISymbol, bool> isFollowed)
    {
        var pending = new Stack<(IOperation Operation, Function? Within)>([(root, null)]);
        while (pending.Count > 0)
        {
            var (operation, within) = pending.Pop();
            if (FunctionDeclaredBy(operation) is { } symbol)
            {
                within = new(symbol, outer: within);
                _functions[symbol] = within;
            }

            if (operation.Variable() is { } variable)
                NoteVariable(operation, variable, within, isFollowed);
            if (within is not null)
                NoteThisAndCalls(operation, within);
            foreach (var child in operation.ChildOperations)
                pending.Push((child, within));
        }

        ShareThroughCalls();
    }

    /// <summary>The variables that a function uses from outside, itself or through others, in a fixed order.</summary>
    public IReadOnlyList<ISymbol> Of(ISymbol function) => _functions.TryGetValue(function, out var known) ? known.Variables : [];

    /// <summary>The function, and the local functions that it can run.</summary>
    public IEnumerable<ISymbol> RunBy(ISymbol function) =>
        _functions.TryGetValue(function, out var known) ? known.Callees.Prepend(function) : [];

    public bool UsesThis(ISymbol function) => _functions.TryGetValue(function, out var known) && known.UsesThis;

    public bool Writes(ISymbol function, ISymbol variable) => _functions[function].Written.Contains(variable);

    public bool IsCaptured(ISymbol variable) => _captured.Contains(variable);

    /// <summary>Whether anything but its declaration gives the variable a value.</summary>
    public bool IsReassigned(ISymbol variable) => _reassigned.Contains(variable);

    public bool IsWrittenByAFunction(ISymbol variable) => _writtenByFunctions.Contains(variable);

    private static IMethodSymbol? FunctionDeclaredBy(IOperation operation) =>
        operation switch
        {
            IAnonymousFunctionOperation lambda => lambda.Symbol,
            ILocalFunctionOperation local => local.Symbol,
            _ => null,
        };

    private static bool NeedsThis(IOperation operation) =>
        operation switch
        {
            IInstanceReferenceOperation instance => instance.ReferenceKind == InstanceReferenceKind.ContainingTypeInstance,
            IParameterReferenceOperation reference => reference.Parameter.ContainingSymbol.IsPrimaryConstructor(),
            _ => false,
        };

    private static void NoteThisAndCalls(IOperation operation, Function within)
    {
        var needsThis = NeedsThis(operation);
        var callee = operation.NamedMethod();
        for (var function = within; function is not null; function = function.Outer)
        {
            function.UsesThis |= needsThis;
            if (callee is { MethodKind: MethodKind.LocalFunction })
                function.Callees.Add(callee.OriginalDefinition);
        }
    }

    private void NoteVariable(IOperation reference, ISymbol variable, Function? within, Func<ISymbol, bool> isFollowed)
    {
        var isWritten = reference.MayBeWritten() && reference is not ILocalReferenceOperation { IsDeclaration: true };
        if (isWritten)
            _reassigned.Add(variable);
        if (within is null)
            return;
        if (isWritten && !IsDeclaredIn(variable, within.Symbol))
            _writtenByFunctions.Add(variable);
        if (isFollowed(variable))
            CaptureOutwards(within, variable, isWritten);
    }

    /// <summary>
    /// Marks the variable as captured by each function between its use and its declaration. Returns whether anything changed.
    /// </summary>
    private bool CaptureOutwards(Function? user, ISymbol variable, bool isWritten)
    {
        var isNew = false;
        for (; user is not null && !IsDeclaredIn(variable, user.Symbol); user = user.Outer)
        {
            if (!user.Variables.Contains(variable, SymbolEqualityComparer.Default))
            {
                user.Variables.Add(variable);
                _captured.Add(variable);
                isNew = true;
            }

            isNew |= isWritten && user.Written.Add(variable);
        }

        return isNew;
    }

    /// <summary>A function also uses whatever the local functions that it calls use. Repeats until nothing is new.</summary>
    private void ShareThroughCalls()
    {
        var hasGrown = true;
        while (hasGrown)
        {
            hasGrown = false;
            foreach (var caller in _functions.Values)
            {
                foreach (var symbol in caller.Callees.ToList())
                {
                    if (_functions.TryGetValue(symbol, out var callee) && callee != caller)
                        hasGrown |= AddUsesOfCallee(caller, callee);
                }
            }
        }
    }

    /// <summary>Returns whether the caller has gained anything.</summary>
    private bool AddUsesOfCallee(Function caller, Function callee)
    {
        var isNew = (callee.UsesThis && !caller.UsesThis) || !caller.Callees.IsSupersetOf(callee.Callees);
        caller.UsesThis |= callee.UsesThis;
        caller.Callees.UnionWith(callee.Callees);
        foreach (var variable in callee.Variables.ToList())
            isNew |= CaptureOutwards(caller, variable, callee.Written.Contains(variable));
        return isNew;
    }

    private static bool IsDeclaredIn(ISymbol variable, ISymbol function)
    {
        for (var scope = variable.ContainingSymbol; scope is IMethodSymbol; scope = scope.ContainingSymbol)
        {
            if (SymbolEqualityComparer.Default.Equals(scope, function))
                return true;
        }

        return false;
    }

    private sealed class Function(ISymbol symbol, Function? outer)
    {
        public ISymbol Symbol => symbol;

        public Function? Outer => outer;

        public List<ISymbol> Variables { get; } = [];

        public HashSet<ISymbol> Written { get; } = new(SymbolEqualityComparer.Default);

        public HashSet<ISymbol> Callees { get; } = new(SymbolEqualityComparer.Default);

        public bool UsesThis { get; set; }
    }
}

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

    public CapturedVariables(IOperation root, Func<ISymbol, bool> isFollowed)
    {
        var pending = new Stack<(IOperation Operation, Function? Within)>([(root, null)]);
        while (pending.Count > 0)
        {
            var (operation, within) = pending.Pop();
            if (((operation as IAnonymousFunctionOperation)?.Symbol ?? (operation as ILocalFunctionOperation)?.Symbol) is { } symbol)
                _functions[symbol] = within = new(symbol, within);
            Note(operation, within, isFollowed);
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

    private void Note(IOperation operation, Function? within, Func<ISymbol, bool> isFollowed)
    {
        if (operation.Variable() is { } variable)
        {
            var isWritten = operation.MayBeWritten() && operation is not ILocalReferenceOperation { IsDeclaration: true };
            if (isWritten)
                _reassigned.Add(variable);
            if (isWritten && within is not null && !IsDeclaredIn(variable, within.Symbol))
                _writtenByFunctions.Add(variable);
            if (isFollowed(variable))
                Share(within, variable, isWritten);
        }

        var callee = operation.NamedMethod();
        var needsThis =
            operation is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance }
            || (
                within is not null
                && operation is IParameterReferenceOperation reference
                && reference.Parameter.ContainingSymbol.IsPrimaryConstructor()
            );
        for (; within is not null && (needsThis || callee is { MethodKind: MethodKind.LocalFunction }); within = within.Outer)
        {
            within.UsesThis |= needsThis;
            if (callee is not null)
                within.Callees.Add(callee.OriginalDefinition);
        }
    }

    /// <summary>Gives the variable to each function between its use and its declaration. Returns whether that is new.</summary>
    private bool Share(Function? user, ISymbol variable, bool isWritten)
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

    private void ShareThroughCalls()
    {
        for (var hasGrown = true; hasGrown;)
        {
            hasGrown = false;
            foreach (var caller in _functions.Values)
            {
                foreach (
                    var callee in caller
                        .Callees.Where(_functions.ContainsKey)
                        .Select(symbol => _functions[symbol])
                        .Where(callee => callee != caller)
                        .ToList()
                )
                {
                    var before = (caller.UsesThis, caller.Callees.Count);
                    caller.UsesThis |= callee.UsesThis;
                    caller.Callees.UnionWith(callee.Callees);
                    hasGrown |= before != (caller.UsesThis, caller.Callees.Count);
                    foreach (var variable in callee.Variables.ToList())
                        hasGrown |= Share(caller, variable, callee.Written.Contains(variable));
                }
            }
        }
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

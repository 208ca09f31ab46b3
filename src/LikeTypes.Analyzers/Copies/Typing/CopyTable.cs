using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Copies.Typing;

/// <summary>The copies of each method: one for each list of argument types that has been asked for.</summary>
/// <param name="candidates">The methods.</param>
/// <param name="onAdded">Is told of each new copy.</param>
internal sealed class CopyTable(AnnotatedMethods candidates, Action<Copy> onAdded)
{
    /// <summary>Each copy is as large as its original. A call with further types goes to the original.</summary>
    public const int MaxCopies = 8;

    private readonly Dictionary<ISymbol, List<Copy>> _byMethod = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _overLimit = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<string, UniqueNames> _namesByClass = [];

    public IReadOnlyList<Copy> Of(IMethodSymbol method) => _byMethod.TryGetValue(method, out var copies) ? copies : [];

    /// <summary>Whether a copy of the method was denied because it has <see cref="MaxCopies"/>.</summary>
    public bool IsOverLimit(IMethodSymbol method) => _overLimit.Contains(method);

    /// <summary>The copy for some arguments; null if the call must go to the method itself.</summary>
    public Copy? Request(IMethodSymbol method, Func<IParameterSymbol, RunTimeTypes> typesOfArgument)
    {
        if (candidates.OriginalOf(method) is not { } original)
            return null;

        RunTimeTypes? TypesOf(IParameterSymbol parameter) =>
            original.Lifetimes.FirstOf(parameter) is null ? null : typesOfArgument(parameter);
        EquatableArray<RunTimeTypes?> parameters = [.. original.Method.Parameters.Select(TypesOf)];
        if (!_byMethod.TryGetValue(method, out var copies))
            _byMethod[method] = copies = [];
        if (copies.Find(copy => copy.Parameters.Equals(parameters)) is { } known)
            return known.IsDropped ? null : known;
        if (copies.Count == MaxCopies)
        {
            _overLimit.Add(method);
            return null;
        }

        var added = new Copy(original, parameters, NewName(original, parameters));
        copies.Add(added);
        onAdded(added);
        return added;
    }

    /// <summary>A name such as <c>Sum_Int32_Dynamic</c>, or <c>Sum_Typed</c> if no parameter is dynamic.</summary>
    private string NewName(Original original, EquatableArray<RunTimeTypes?> parameters)
    {
        if (!_namesByClass.TryGetValue(original.Class, out var names))
            _namesByClass[original.Class] = names = new();

        var hints = parameters.OfType<RunTimeTypes>().Select(types => types.Known is [var only] ? TypeNames.Hint(only.Symbol) : "Dynamic");
        return names.Take(original.Method.Name + "_" + string.Join("_", hints.DefaultIfEmpty("Typed")));
    }
}

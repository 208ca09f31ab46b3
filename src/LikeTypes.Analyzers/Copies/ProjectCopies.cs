using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Copies.Writing;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Copies;

/// <summary>Makes the copies that are asked for, and those that they call, and types them all together.</summary>
internal sealed class ProjectCopies
{
    /// <summary>Each copy is as large as its original. A call with further types goes to the original.</summary>
    public const int MaxCopies = 8;

    // A chain of variables can take a round for each link.
    private const int MaxRounds = 40;

    private readonly Candidates _candidates;
    private readonly Dictionary<ISymbol, List<Copy>> _byMethod = new(SymbolEqualityComparer.Default);
    private readonly List<Copy> _all = [];
    private readonly Queue<Copy> _pending = [];
    private Copy? _written;

    public ProjectCopies(Planning planning, Candidates candidates)
    {
        (Planning, _candidates) = (planning, candidates);
        Storage = new(planning);
        Inline = new(planning, Storage);
        Switches = new(planning, Storage, new(planning, Storage, this));
    }

    public Planning Planning { get; }

    public Storage Storage { get; }

    public InlineOperations Inline { get; }

    public TypeSwitches Switches { get; }

    public OperationSites Sites => _candidates.Sites;

    /// <summary>The methods that were asked for with more types than they may have copies.</summary>
    public HashSet<ISymbol> AtLimit { get; } = new(SymbolEqualityComparer.Default);

    public Original? OriginalOf(IMethodSymbol method) => _candidates.OriginalOf(method);

    /// <summary>The copy for some arguments; null if the call must go to the method itself.</summary>
    public Copy? Request(IMethodSymbol method, Func<IParameterSymbol, RunTimeTypes> argument)
    {
        if (OriginalOf(method) is not { } original)
            return null;

        EquatableArray<RunTimeTypes?> parameters =
        [
            .. original.Method.Parameters.Select(parameter => original.Lifetimes.FirstOf(parameter) is null ? null : argument(parameter)),
        ];
        if (!_byMethod.TryGetValue(method, out var copies))
            _byMethod[method] = copies = [];
        if (copies.Find(copy => copy.Parameters.Equals(parameters)) is { } known)
            return known;
        if (copies.Count == MaxCopies)
        {
            AtLimit.Add(method);
            return null;
        }

        var wish = string.Join(
            "_",
            parameters
                .OfType<RunTimeTypes>()
                .Select(types => types.Known is [var only] ? TypeNames.Hint(only.Symbol) : "Dynamic")
                .DefaultIfEmpty("Typed")
                .Prepend(method.Name)
        );
        var made = new Copy(original, parameters, _candidates.NewName(original.Class + ".", wish));
        copies.Add(made);
        _all.Add(made);
        _pending.Enqueue(made);
        return made;
    }

    /// <summary>Notes that the copy which is being written is right only if these tests of its dependencies hold.</summary>
    public void Assume(IEnumerable<Fragment> dependencyTests) => _written?.DependencyTests.UnionWith(dependencyTests);

    /// <summary>The test that the dependencies of a copy, and of those that it calls, are as compiled against; none if it has none.</summary>
    public IEnumerable<Fragment> DependencyTest(Copy copy)
    {
        var tests = Copy.Reachable([copy]).SelectMany(reached => reached.DependencyTests).ToList();
        return tests.Count == 0 ? [] : [Planning.Dependencies.All(copy.Name, tests)];
    }

    /// <summary>Writes the copies until their types are stable. False if a method turned out to have an obstacle.</summary>
    public bool Settle()
    {
        var isSound = true;
        do
        {
            while (_pending.Count > 0)
                isSound &= Write(_pending.Dequeue());

            // Nothing reaches a result that is always thrown, or a variable that only such results are stored in.
            var unreached = _all.FindAll(copy => copy.Result?.IsNone == true);
            foreach (var copy in unreached)
            {
                copy.Result = RunTimeTypes.Any;
                Enqueue([copy, .. copy.Callers]);
            }

            foreach (var copy in _all.Where(_ => unreached.Count == 0))
                Widen(copy, types => types.IsNone, RunTimeTypes.Any);
        } while (_pending.Count > 0);
        return isSound && _all.FindAll(copy => copy.Promotable.Count > 0).TrueForAll(Promote);
    }

    /// <summary>No other type depends on a promoted local, so one more round is enough.</summary>
    private bool Promote(Copy copy)
    {
        foreach (var lifetime in copy.Promotable)
        {
            copy.Promoted.Add(lifetime);
            copy.Variables[lifetime] = Storage.Of(Planning.Special(SpecialType.System_Double));
        }

        return Write(copy);
    }

    private bool Write(Copy copy)
    {
        Planning.CancellationToken.ThrowIfCancellationRequested();
        if (++copy.Rounds == MaxRounds && copy.Promoted.Count == 0)
            Widen(copy, _ => true, RunTimeTypes.Boxed);

        var (round, result) = (new Round(this, copy), copy.Result);
        copy.IsFaster = false;
        copy.DependencyTests.Clear();
        copy.Members.Clear();
        _written = copy;
        round.Run();
        if (round.Obstacle is { } obstacle)
        {
            _candidates.Refuse(copy.Original.Method, obstacle);
            return false;
        }

        copy.Callees = [.. round.Callees.Distinct()];
        foreach (var callee in copy.Callees.Where(callee => !callee.Callers.Contains(copy)))
            callee.Callers.Add(copy);
        Enqueue([.. round.HasGrown ? [copy] : Array.Empty<Copy>(), .. copy.Result == result ? [] : copy.Callers]);
        return true;
    }

    private void Widen(Copy copy, Func<RunTimeTypes, bool> isWanted, RunTimeTypes wider)
    {
        foreach (var lifetime in copy.Variables.Where(entry => isWanted(entry.Value)).Select(entry => entry.Key).ToList())
        {
            copy.Variables[lifetime] = wider;
            Enqueue([copy]);
        }
    }

    private void Enqueue(IEnumerable<Copy> copies)
    {
        foreach (var copy in copies.Where(copy => !_pending.Contains(copy)))
            _pending.Enqueue(copy);
    }
}

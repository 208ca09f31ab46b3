using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Stubs.Cases;

namespace LikeTypes.Analyzers.Copies.Typing;

/// <summary>
/// Types the copies that are asked for, and those that they call, to a fixed point. A copy gets another round when one of
/// its own types has grown, or the result of a copy that it calls. Nothing is written here.
/// </summary>
internal sealed class CopySolver
{
    // A chain of variables can take a round for each link. After this many, they all stay boxed.
    private const int RoundsUntilBoxed = 40;

    // Calls can still bring new types then, one in each round. This bounds the work on a copy by the size of its method.
    private const int MaxRounds = 2 * RoundsUntilBoxed;

    private readonly Planning _planning;
    private readonly Func<IMethodSymbol, bool> _canCallOriginal;
    private readonly Queue<Copy> _pending = [];
    private readonly HashSet<Copy> _isPending = [];

    // The copies that are new, or are typed anew, since the last solution.
    private readonly List<Copy> _unsolved = [];

    /// <param name="planning">The project.</param>
    /// <param name="candidates">Its methods.</param>
    /// <param name="canCallOriginal">Whether generated code can call a method without reflection.</param>
    public CopySolver(Planning planning, AnnotatedMethods candidates, Func<IMethodSymbol, bool> canCallOriginal)
    {
        _planning = planning;
        _canCallOriginal = canCallOriginal;
        Context = new(planning, candidates, new(candidates, Start));
    }

    public TypingContext Context { get; }

    /// <summary>Types all that has been asked for since the last call. Gives the copies whose types did not settle.</summary>
    public List<Copy> Solve()
    {
        RunUntilAllHaveTypes();
        if (DropUseless())
            RunUntilAllHaveTypes();
        PromoteLocals();
        RunUntilAllHaveTypes();

        var unsettled = _unsolved.FindAll(copy => copy.Rounds > MaxRounds);
        _unsolved.Clear();
        return unsettled;
    }

    /// <summary>Gives up the copies of some methods. Their callers lose what they knew from them, and start again.</summary>
    public void Drop(IEnumerable<IMethodSymbol> methods)
    {
        var dropped = methods.SelectMany(Context.Copies.Of).ToList();
        foreach (var copy in dropped)
            copy.IsDropped = true;
        foreach (var copy in Copy.WithCallers(dropped))
        {
            copy.ForgetTypes();
            if (!copy.IsDropped)
                Start(copy);
        }
    }

    /// <summary>Whether a call of the copy gains anything by itself: an operation without a site, a box less, or a typed result.</summary>
    private static bool HasGain(Copy copy) =>
        copy.Body.IsFaster
        || copy.Parameters.Any(types => types?.HasStruct == true)
        || (copy.Result is { } result && result.Read != RunTimeTypes.Any);

    private void Start(Copy copy)
    {
        _unsolved.Add(copy);
        Enqueue(copy);
    }

    // No type reaches the result of a method that always throws, nor a variable that only such results are stored in.
    // Results are widened first, because that may give the variables their types.
    private void RunUntilAllHaveTypes()
    {
        do
        {
            while (_pending.Count > 0)
            {
                var copy = _pending.Dequeue();
                _isPending.Remove(copy);
                Type(copy);
            }

            foreach (var copy in _unsolved.Where(copy => copy.Result?.IsNone == true))
            {
                copy.Result = RunTimeTypes.Any;
                Enqueue(copy);
                EnqueueCallers(copy);
            }

            if (_pending.Count == 0)
                _unsolved.ForEach(copy => WidenVariables(copy, types => types.IsNone, RunTimeTypes.Any));
        } while (_pending.Count > 0);
    }

    private void Type(Copy copy)
    {
        _planning.CancellationToken.ThrowIfCancellationRequested();
        copy.Rounds++;
        if (copy.Rounds > MaxRounds)
            return;
        if (copy.Rounds == RoundsUntilBoxed && copy.Promoted.Count == 0)
            WidenVariables(copy, _ => true, RunTimeTypes.Boxed);

        var resultBefore = copy.Result;
        var round = new Round(Context, copy);
        copy.SetBody(round.Run());
        if (round.HasGrown)
            Enqueue(copy);
        if (copy.Result != resultBefore)
            EnqueueCallers(copy);
    }

    /// <summary>Drops the copies that gain nothing and call none that does, so that their callers call the original.</summary>
    private bool DropUseless()
    {
        var unsolved = new HashSet<Copy>(_unsolved);
        var gaining = _unsolved.Where(copy => HasGain(copy) || !copy.Body.Callees.All(unsolved.Contains));
        var useful = new HashSet<Copy>(Copy.WithCallers(gaining));
        foreach (var copy in _unsolved.Where(copy => !useful.Contains(copy) && _canCallOriginal(copy.Method)))
        {
            copy.IsDropped = true;
            EnqueueCallers(copy);
        }

        return _pending.Count > 0;
    }

    // No other type depends on a promoted local, so this takes just one more round.
    private void PromoteLocals()
    {
        var asDouble = Context.StaticTypes.Of(_planning.Special(SpecialType.System_Double));
        foreach (var copy in _unsolved)
        {
            foreach (var local in copy.Body.Promotable)
            {
                copy.Promoted.Add(local);
                copy.Variables[local] = asDouble;
                Enqueue(copy);
            }
        }
    }

    private void WidenVariables(Copy copy, Func<RunTimeTypes, bool> isWanted, RunTimeTypes wider)
    {
        foreach (var variable in copy.Original.Lifetimes.All)
        {
            if (isWanted(copy.Variables[variable]))
            {
                copy.Variables[variable] = wider;
                Enqueue(copy);
            }
        }
    }

    private void EnqueueCallers(Copy copy)
    {
        foreach (var caller in copy.Callers)
            Enqueue(caller);
    }

    private void Enqueue(Copy copy)
    {
        if (!copy.IsDropped && _isPending.Add(copy))
            _pending.Enqueue(copy);
    }
}

using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Copies.Typing;
using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Copies.Writing;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;

namespace LikeTypes.Analyzers.Copies.Project;

/// <summary>
/// Plans a project's typed copies: asks for those that its calls can use, types them, writes those that can be entered, and
/// has them compiled. Each of the last three steps can refuse a method. Its callers then call the original, and only they
/// go through the steps again.
/// </summary>
internal sealed class Specialization
{
    // A method that is refused can make a caller impossible, and so on.
    private const int MaxAttempts = 8;

    private readonly Planning _planning;
    private readonly AnnotatedMethods _candidates;
    private readonly Storage _storage;
    private readonly LineDirectives _lines;
    private readonly EntryWriter _entryWriter;
    private readonly CopySolver _solver;
    private readonly CopyRequests _requests;
    private readonly CopyChecker _checker;
    private readonly Dictionary<TypedBody, WrittenCopy> _written = [];

    // Null unless an attempt has succeeded.
    private CopyEntries? _entries;
    private string _failure = "too many of the methods that it works with cannot be copied";
    private CopyPlan? _plan;

    public Specialization(Planning planning, CopyCheck check)
    {
        _planning = planning;
        _candidates = new(planning);
        _storage = new(planning);
        _lines = new(planning.Compilation.Options.SourceReferenceResolver);
        _entryWriter = new(planning, _storage);
        _solver = new(planning, _candidates, _entryWriter.CanCall);
        _requests = new(_solver.Context);
        _checker = new(planning, check, TextOf);
        for (var attempt = 0; attempt < MaxAttempts; attempt++)
        {
            var refused = Attempt();
            if (refused.Count == 0)
                return;

            foreach (var (method, obstacle) in refused)
                _candidates.Refuse(method, obstacle);
            _solver.Drop(refused.Select(refusal => refusal.Method));
        }
    }

    /// <summary>Read this after the stubs are planned. It leaves out the copies that neither a stub nor an interceptor calls.</summary>
    public CopyPlan Plan => _plan ??= CreatePlan();

    /// <summary>The call that a stub makes in place of the method that it has chosen; null if it must call the method.</summary>
    public StubCase? FromStub(ChosenCall chosen) => _plan is null ? _entries?.FromStub(chosen) : null;

    private static string DoesNotCompile(string error) => $"its copy would not compile ({error})";

    /// <summary>Gives the methods that must be refused. If there are none, no further attempt can help.</summary>
    private List<(IMethodSymbol Method, string Obstacle)> Attempt()
    {
        var unsettled = _solver.Solve();
        if (unsettled.Count > 0)
            return [.. unsettled.Select(copy => (copy.Method, "its types take too long to work out"))];

        var requests = _requests.All.Where(request => request.WorthEntering.Any() && _entryWriter.CanCall(request.Method)).ToList();
        var copies = Copy.WithCallees(requests.SelectMany(request => request.WorthEntering));
        var unwritten = copies.FindAll(copy => TextOf(copy).Obstacle is not null);
        if (unwritten.Count > 0)
            return [.. unwritten.Select(copy => (copy.Method, TextOf(copy).Obstacle!))];

        var entries = new CopyEntries(_planning, _entryWriter, requests);
        var errors = _checker.ErrorsIn(copies, entries.Interceptors);
        if (errors.Count == 0)
            _entries = entries;

        // An error outside the copies may follow from one inside. If it stands alone, no method can be blamed, and none is copied.
        var inCopies = errors.FindAll(error => error.Copy is not null);
        if (errors.Count > 0 && inCopies.Count == 0)
            _failure = DoesNotCompile(errors[0].Message);
        return [.. inCopies.Select(error => (error.Copy!.Method, DoesNotCompile(error.Message)))];
    }

    // A copy that is typed again gets a new body.
    private WrittenCopy TextOf(Copy copy)
    {
        _planning.CancellationToken.ThrowIfCancellationRequested();
        if (!_written.TryGetValue(copy.Body, out var text))
            _written[copy.Body] = text = new CopyWriter(_planning, _storage, _lines, copy).Write();
        return text;
    }

    private CopyPlan CreatePlan()
    {
        var copies = _entries?.UsedCopies() ?? [];
        var copied = new HashSet<ISymbol>(copies.Select(copy => copy.Method), SymbolEqualityComparer.Default);
        var refusals = new List<Refusal>();
        foreach (var method in _candidates.All.Where(_candidates.HasAnnotatedOperation))
        {
            var reason = copied.Contains(method) ? WhySomeCallsHaveNoCopy(method) : WhyNotCopied(method);
            var name = method.Locations[0];
            if (reason is not null)
                refusals.Add(new(name.SourceTree!.FilePath, name.SourceSpan, method.Name, reason));
        }

        var classes = CopyClasses.Of(copies, TextOf, _planning.Names);
        var originals = copies.Select(copy => copy.Original).Distinct();
        return new(classes, _entries?.Interceptors ?? [], [.. refusals])
        {
            Originals = [.. originals.Select(original => MethodPlace.Of(original.Declaration.GetFirstToken()))],
        };
    }

    private string? WhySomeCallsHaveNoCopy(IMethodSymbol method) =>
        _solver.Context.Copies.IsOverLimit(method)
            ? $"it has {CopyTable.MaxCopies} copies already, and some calls have yet other types"
            : null;

    private string WhyNotCopied(IMethodSymbol method)
    {
        if (_candidates.ObstacleOf(method) is { } obstacle)
            return obstacle;
        if (_entries is null)
            return _failure;
        if (_entries.Contains(method))
            return "none of its calls can be sent to a copy";

        var request = _requests.Of(method);
        if (request is not null && request.WorthEntering.Any())
            return Obstacles.Inaccessible(method);
        if (request is not null || _solver.Context.Copies.Of(method).Any(copy => copy.IsDropped))
            return "the types of its dynamic values are not known";
        return CopyRequests.CanHaveEntry(method)
            ? "no call of it is in sight"
            : "it is virtual or has an 'out' parameter, and no copy calls it on an exact class";
    }
}

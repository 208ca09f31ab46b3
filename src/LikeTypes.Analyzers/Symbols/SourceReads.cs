namespace LikeTypes.Analyzers.Symbols;

/// <summary>
/// Records which member bodies and word searches one computation has read, so that its result can be reused after an edit elsewhere.
/// Declarations are not recorded: any of them may have been read. The record is ambient, so that no search can forget to add to it. It
/// holds syntax and text, but no symbol.
/// </summary>
internal sealed class SourceReads
{
    private static readonly AsyncLocal<SourceReads?> Ambient = new();

    private readonly object _gate = new();
    private readonly HashSet<string> _words = [];
    private readonly HashSet<WordQuery> _queries = [];
    private readonly Dictionary<SyntaxTree, List<SyntaxNode>> _bodies = [];
    private readonly List<Func<UnrelatedEdits, CancellationToken, bool>> _conditions = [];

    /// <summary>The record of the running computation; null if nothing is recording.</summary>
    public static SourceReads? Current => Ambient.Value;

    /// <summary>The words that were looked for anywhere in the text.</summary>
    public IEnumerable<string> Words => _words;

    public IEnumerable<WordQuery> Queries => _queries;

    /// <summary>Whether the result holds the text of documentation comments.</summary>
    public bool HasDocumentation { get; private set; }

    /// <summary>Runs a computation. Once it has returned, this record no longer changes, and any thread may read it.</summary>
    public T Record<T>(Func<T> compute)
    {
        var outer = Ambient.Value;
        Ambient.Value = this;
        try
        {
            return compute();
        }
        finally
        {
            Ambient.Value = outer;
        }
    }

    public void AddWord(string word)
    {
        lock (_gate)
            _words.Add(word);
    }

    public void AddQuery(WordQuery query)
    {
        lock (_gate)
            _queries.Add(query);
    }

    /// <summary>Notes that a body, an initializer or the top-level statements of a file were bound.</summary>
    public void AddBody(SyntaxNode body)
    {
        lock (_gate)
        {
            if (!_bodies.TryGetValue(body.SyntaxTree, out var bodies))
                _bodies[body.SyntaxTree] = bodies = [];
            bodies.Add(body);
        }
    }

    /// <summary>Adds the searches of an earlier computation, whose result this one uses.</summary>
    public void AddSearchesOf(SourceReads earlier)
    {
        lock (_gate)
        {
            _words.UnionWith(earlier._words);
            _queries.UnionWith(earlier._queries);
        }
    }

    public void AddDocumentation() => HasDocumentation = true;

    /// <summary>
    /// Adds a test that edits must pass for the result to be reused. It suits a result that depends on only a small part of some bodies.
    /// </summary>
    public void AddCondition(Func<UnrelatedEdits, CancellationToken, bool> holds)
    {
        lock (_gate)
            _conditions.Add(holds);
    }

    public IReadOnlyList<SyntaxNode> BodiesIn(SyntaxTree tree) => _bodies.TryGetValue(tree, out var bodies) ? bodies : [];

    public bool ConditionsHold(UnrelatedEdits edits, CancellationToken cancellationToken) =>
        _conditions.TrueForAll(holds => holds(edits, cancellationToken));
}

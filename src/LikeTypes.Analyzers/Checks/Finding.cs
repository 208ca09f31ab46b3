namespace LikeTypes.Analyzers.Checks;

/// <summary>A diagnostic that is reported unless the compiler already rejects the code around it.</summary>
internal sealed record Finding(DiagnosticDescriptor Descriptor, SyntaxNodeOrToken Place, params object[] MessageArguments)
{
    private ImmutableDictionary<string, string?> Properties { get; init; } = ImmutableDictionary<string, string?>.Empty;

    /// <summary>Other places that the message speaks of.</summary>
    public ImmutableArray<Location> Related { get; init; } = [];

    /// <summary>Whether a catch-all would take the exception, which makes an error a warning.</summary>
    public bool IsCaught { get; init; }

    /// <summary>The severity, where it is not the rule's own.</summary>
    public DiagnosticSeverity? Severity { get; init; }

    /// <summary>Adds a fact for the code fix, under a key of <see cref="FixProperties"/>. A null value adds nothing.</summary>
    public Finding With(string property, string? value) =>
        value is null ? this : this with { Properties = Properties.Add(property, value) };

    public Diagnostic ToDiagnostic()
    {
        var isCaughtError = IsCaught && Descriptor.DefaultSeverity == DiagnosticSeverity.Error;
        var severity = isCaughtError ? DiagnosticSeverity.Warning : Severity ?? Descriptor.DefaultSeverity;
        return Diagnostic.Create(Descriptor, Place.GetLocation(), severity, Related, Properties, MessageArguments);
    }
}

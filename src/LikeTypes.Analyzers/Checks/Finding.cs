namespace LikeTypes.Analyzers.Checks;

/// <summary>A diagnostic that is reported unless the compiler already rejects the code around it.</summary>
internal sealed record Finding(DiagnosticDescriptor Descriptor, SyntaxNodeOrToken Place, params object[] MessageArguments)
{
    private ImmutableDictionary<string, string?> Properties { get; init; } = ImmutableDictionary<string, string?>.Empty;

    public ImmutableArray<Location> Related { get; init; } = [];

    /// <summary>Whether a catch-all would take the exception, which makes an error a warning.</summary>
    public bool IsCaught { get; init; }

    /// <summary>The severity, where it is not the rule's own.</summary>
    public DiagnosticSeverity? Severity { get; init; }

    public Finding With(string property, string? value) =>
        value is null ? this : this with { Properties = Properties.Add(property, value) };

    public Diagnostic ToDiagnostic() =>
        Diagnostic.Create(
            Descriptor,
            Place.GetLocation(),
            IsCaught && Descriptor.DefaultSeverity == DiagnosticSeverity.Error
                ? DiagnosticSeverity.Warning
                : Severity ?? Descriptor.DefaultSeverity,
            Related,
            Properties,
            MessageArguments
        );
}

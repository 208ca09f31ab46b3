namespace LikeTypes.Analyzers.Checks;

/// <summary>A diagnostic that is reported unless the compiler already rejects the code around it.</summary>
internal sealed record Finding(DiagnosticDescriptor Descriptor, SyntaxNodeOrToken Place, params object[] MessageArguments)
{
    private ImmutableDictionary<string, string?> Properties { get; init; } = ImmutableDictionary<string, string?>.Empty;

    public Location? Related { get; init; }

    public Finding With(string property, string? value) => value is null ? this : this with { Properties = Properties.Add(property, value) };

    public Diagnostic ToDiagnostic() => Diagnostic.Create(Descriptor, Place.GetLocation(), Related is null ? [] : [Related], Properties, MessageArguments);
}

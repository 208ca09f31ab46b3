namespace LikeTypes.Analyzers.Checks;

/// <summary>The keys under which a diagnostic carries the facts for its fix. Types are spelled in full, as C#.</summary>
internal static class FixProperties
{
    /// <summary>The name that should replace the one reported.</summary>
    public const string SuggestedName = nameof(SuggestedName);

    /// <summary>The type to cast the reported expression to.</summary>
    public const string CastType = nameof(CastType);

    /// <summary>The class that declares the extension method reported.</summary>
    public const string ExtensionClass = nameof(ExtensionClass);

    /// <summary>The type to cast the receiver to when it becomes the first argument.</summary>
    public const string ExtensionReceiverType = nameof(ExtensionReceiverType);

    /// <summary>The type to declare a local as, or to make a view of.</summary>
    public const string Type = nameof(Type);

    /// <summary>The start and length of the operation that some types do not support.</summary>
    public const string Use = nameof(Use);

    /// <summary>The start and length of each [Var] operand of that operation that has several possible types, one to a line.</summary>
    public const string Operands = nameof(Operands);

    /// <summary>If there is one such operand: its types that support the operation, one to a line.</summary>
    public const string Working = nameof(Working);

    /// <summary>The types of that operand that do not support the operation, one to a line.</summary>
    public const string Failing = nameof(Failing);

    /// <summary>The documentation id of an overload that serves other types.</summary>
    public const string Overload = nameof(Overload);

    /// <summary>
    /// One line for each missing overload: its parameter types, between semicolons. A type is left empty where it is that of
    /// <see cref="Overload"/>.
    /// </summary>
    public const string MissingOverloads = nameof(MissingOverloads);
}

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
}

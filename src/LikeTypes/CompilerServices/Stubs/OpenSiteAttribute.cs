using System.ComponentModel;

namespace LikeTypes.CompilerServices;

/// <summary>For generated code only: tells another assembly's generator of a site that its classes can reach.</summary>
/// <param name="description">The site, in a text format that only the generator reads.</param>
/// <param name="types">The types that the description refers to.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[CLSCompliant(false)]
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
public sealed class OpenSiteAttribute(string description, params Type?[] types) : Attribute
{
    /// <summary>The site.</summary>
    public string Description { get; } = description;

    /// <summary>The types that the description refers to.</summary>
    public IReadOnlyList<Type?> Types { get; } = types;
}

using System.Runtime.CompilerServices;

namespace LikeTypes;

/// <summary>
/// Marks a <see langword="dynamic"/> value as deliberately unchecked. It reaches a concrete type only through a cast.
/// </summary>
/// <remarks>On an assembly, a type or a method it is the default for every <see langword="dynamic"/> inside.</remarks>
/// <param name="locals">On a method: the names of the locals to annotate.</param>
[AttributeUsage(AttributeTargets.All, AllowMultiple = true)]
public sealed class DynAttribute(params string[] locals) : Attribute
{
    /// <summary>Annotates its own target.</summary>
    public DynAttribute()
        : this(locals: []) { }

    /// <summary>Annotates up to eight locals of a method, by name. This form is CLS-compliant.</summary>
    [OverloadResolutionPriority(1)]
    public DynAttribute(
        string first,
        string? second = null,
        string? third = null,
        string? fourth = null,
        string? fifth = null,
        string? sixth = null,
        string? seventh = null,
        string? eighth = null
    )
        : this(locals: OptionalArguments.Given(first, second, third, fourth, fifth, sixth, seventh, eighth)) { }

    /// <summary>The locals that this attribute annotates; empty when it annotates its own target.</summary>
    public IReadOnlyList<string> Locals { get; } = locals;
}

using System.Runtime.CompilerServices;

namespace LikeTypes;

/// <summary>
/// Checks every use of a <see langword="dynamic"/> value against a type at build time. Any object may still flow in,
/// and it needs only the members that are used on it.
/// </summary>
/// <remarks>This form works in every language version. From C# 11, <see cref="LikeAttribute{T}"/> says the same.</remarks>
/// <example><c>void Move([Like(typeof(Point))] dynamic p)</c></example>
/// <param name="type">The type that uses are checked against.</param>
/// <param name="locals">On a method: the names of the locals to annotate.</param>
[AttributeUsage(AttributeTargets.All, AllowMultiple = true)]
public sealed class LikeAttribute(Type type, params string[] locals) : Attribute
{
    /// <summary>Annotates its own target.</summary>
    public LikeAttribute(Type type)
        : this(type, locals: []) { }

    /// <summary>Annotates up to eight locals of a method, by name. This form is CLS-compliant.</summary>
    [OverloadResolutionPriority(1)]
    public LikeAttribute(
        Type type,
        string first,
        string? second = null,
        string? third = null,
        string? fourth = null,
        string? fifth = null,
        string? sixth = null,
        string? seventh = null,
        string? eighth = null
    )
        : this(type, locals: OptionalArguments.Given(first, second, third, fourth, fifth, sixth, seventh, eighth)) { }

    /// <summary>The type that uses are checked against.</summary>
    public Type Type { get; } = type;

    /// <summary>The locals that this attribute annotates; empty when it annotates its own target.</summary>
    public IReadOnlyList<string> Locals { get; } = locals;
}

/// <summary>
/// Checks every use of a <see langword="dynamic"/> value against <typeparamref name="T"/> at build time. Any object may
/// still flow in, and it needs only the members that are used on it.
/// </summary>
/// <example><c>void Move([Like&lt;Point&gt;] dynamic p)</c></example>
/// <typeparam name="T">The type that uses are checked against.</typeparam>
/// <param name="locals">On a method: the names of the locals to annotate.</param>
[AttributeUsage(AttributeTargets.All, AllowMultiple = true)]
public sealed class LikeAttribute<T>(params string[] locals) : Attribute
{
    /// <summary>Annotates its own target.</summary>
    public LikeAttribute()
        : this(locals: []) { }

    /// <summary>Annotates up to eight locals of a method, by name. This form is CLS-compliant.</summary>
    [OverloadResolutionPriority(1)]
    public LikeAttribute(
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

using System.Runtime.CompilerServices;

namespace LikeTypes;

/// <summary>
/// Names types that <see langword="dynamic"/> values can have though the project's source does not show it, such as
/// another assembly's classes behind an <see cref="object"/>. Stubs then serve them without the runtime binder.
/// </summary>
/// <param name="types">Classes, structs, arrays or delegates, with their type arguments. A class stands for its subclasses too.</param>
[AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)]
public sealed class ReceiversAttribute(params Type[] types) : Attribute
{
    /// <summary>Names up to eight types. This form is CLS-compliant.</summary>
    [OverloadResolutionPriority(1)]
    public ReceiversAttribute(
        Type first,
        Type? second = null,
        Type? third = null,
        Type? fourth = null,
        Type? fifth = null,
        Type? sixth = null,
        Type? seventh = null,
        Type? eighth = null
    )
        : this(types: OptionalArguments.Given(first, second, third, fourth, fifth, sixth, seventh, eighth)) { }

    /// <summary>The types.</summary>
    public IReadOnlyList<Type> Types { get; } = types;
}

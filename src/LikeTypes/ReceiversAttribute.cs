namespace LikeTypes;

/// <summary>
/// Names types that <see langword="dynamic"/> values can have though the project's source does not show it, such as
/// another assembly's classes behind an <see cref="object"/>. Stubs then serve them without the runtime binder.
/// </summary>
/// <param name="types">Classes, structs, arrays or delegates, with their type arguments. A class stands for its subclasses too.</param>
[AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)]
public sealed class ReceiversAttribute(params Type[] types) : Attribute
{
    /// <summary>The types.</summary>
    public IReadOnlyList<Type> Types { get; } = types;
}

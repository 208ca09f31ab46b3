namespace LikeTypes;

/// <summary>
/// Names types that <see langword="dynamic"/> values can have though the project's source does not show it, such as
/// another assembly's classes behind an <see cref="object"/>. Stubs then serve them without the runtime binder.
/// </summary>
/// <param name="types">Exact run-time types: <c>typeof(List&lt;int&gt;)</c>, not an interface or <c>typeof(List&lt;&gt;)</c>.</param>
[AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)]
public sealed class ReceiversAttribute(params Type[] types) : Attribute
{
    /// <summary>The types.</summary>
    public IReadOnlyList<Type> Types { get; } = types;
}

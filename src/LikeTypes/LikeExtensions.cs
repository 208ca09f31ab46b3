using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using LikeTypes.CompilerServices;

namespace LikeTypes;

/// <summary>
/// Makes views. No extension method runs on a <see langword="dynamic"/> value, so cast one to <see cref="object"/> first.
/// </summary>
[DebuggerNonUserCode]
public static class LikeExtensions
{
    /// <summary>Sees an object with the members of <typeparamref name="T"/>. Nothing is checked until a member is used.</summary>
    public static Like<T> Like<T>(this object? value) => new(value);

    /// <summary>
    /// Whether an object has all the public methods, properties, fields, indexers and events of <typeparamref name="T"/>,
    /// with types that can fit. It runs none of them. A dynamic object has the names that it lists.
    /// </summary>
    public static bool IsLike<[DynamicallyAccessedMembers(Conformance.Members)] T>([NotNullWhen(true)] this object? value)
    {
        var target = value is IView view ? view.Underlying : value;
        return target is not null && (target is T || Cached<T>.Conformance.Holds(target));
    }

    private static class Cached<[DynamicallyAccessedMembers(Conformance.Members)] T>
    {
        public static readonly Conformance Conformance = new(typeof(T));
    }
}

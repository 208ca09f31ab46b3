using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using LikeTypes.CompilerServices;

namespace LikeTypes;

/// <summary>
/// Any object, seen with the members of <typeparamref name="T"/>. The object needs only the members that are used on it,
/// and each result is checked against its declared type. The members are generated as C# 14 extension members.
/// </summary>
/// <example><c>Like&lt;IShape&gt; shape = circle.Like&lt;IShape&gt;();</c></example>
/// <typeparam name="T">The type whose members the view has.</typeparam>
[DebuggerNonUserCode]
[DebuggerDisplay("{Underlying}")]
[SuppressMessage("Naming", "CA1716", Justification = "Like is a keyword of Visual Basic, and the members exist only in C#.")]
[SuppressMessage("Design", "CA1036", Justification = "The comparison operators are T's, and are generated.")]
public readonly struct Like<T> : IEquatable<Like<T>>, IComparable<Like<T>>, IFormattable, IView
{
    /// <summary>Makes a view of an object.</summary>
    public Like(object? value) => Underlying = value!;

    /// <summary>The object itself. It is null in a default view.</summary>
    public object Underlying { get; }

    /// <summary>Makes a view of a real <typeparamref name="T"/>.</summary>
    public static implicit operator Like<T>(T? value) => new(value);

    /// <summary>Casts the object to a real <typeparamref name="T"/>.</summary>
    public static explicit operator T(Like<T> view) => (T)view.Underlying;

    /// <summary>Whether the objects are equal.</summary>
    public static bool operator ==(Like<T> left, Like<T> right) => left.Equals(right);

    /// <summary>Whether the objects differ.</summary>
    public static bool operator !=(Like<T> left, Like<T> right) => !left.Equals(right);

    /// <summary>Whether the objects are equal.</summary>
    public bool Equals(Like<T> other) => Equals(Underlying, other.Underlying);

    /// <summary>Whether the object equals another, or the object of another view.</summary>
    public override bool Equals([NotNullWhen(true)] object? obj) =>
        obj is IView other ? Equals(Underlying, other.Underlying) : obj is not null && Equals(Underlying, obj);

    /// <summary>The object's hash code.</summary>
    public override int GetHashCode() => Underlying?.GetHashCode() ?? 0;

    /// <summary>The object's text.</summary>
    public override string ToString() => Underlying?.ToString() ?? "";

    /// <summary>The object's type.</summary>
    public new Type GetType() => Underlying?.GetType() ?? throw ViewFailures.Empty(typeof(T), "tell its type");

    // Explicit, so that T's own members keep these names.
    int IComparable<Like<T>>.CompareTo(Like<T> other) => Comparer<object>.Default.Compare(Underlying, other.Underlying);

    string IFormattable.ToString(string? format, IFormatProvider? formatProvider) =>
        Underlying is IFormattable formattable ? formattable.ToString(format, formatProvider) : ToString();
}

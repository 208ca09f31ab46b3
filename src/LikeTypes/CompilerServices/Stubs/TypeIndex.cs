using System.ComponentModel;

namespace LikeTypes.CompilerServices;

/// <summary>
/// For generated code only: numbers a long list of types, so that a stub can switch on a value's type and need not test each.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TypeIndex
{
    private readonly Dictionary<Type, int> _positions;

    /// <summary>Numbers the types from zero.</summary>
    public TypeIndex(Type[] types)
    {
        _positions = new(types.Length);
        for (var i = types.Length - 1; i >= 0; i--)
            _positions[types[i]] = i;
    }

    /// <summary>The position of the value's exact type; -1 for null, and for a type that is not in the list.</summary>
    public int Of(object? value) => value is not null && _positions.TryGetValue(value.GetType(), out var position) ? position : -1;
}

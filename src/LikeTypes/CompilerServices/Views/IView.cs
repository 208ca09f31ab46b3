namespace LikeTypes.CompilerServices;

/// <summary>A boxed view, whatever its like type.</summary>
internal interface IView
{
    object Underlying { get; }
}

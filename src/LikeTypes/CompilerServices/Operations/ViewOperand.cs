using System.ComponentModel;
using Microsoft.CSharp.RuntimeBinder;

namespace LikeTypes.CompilerServices;

/// <summary>For generated code only: the ways in which a view's member passes an operand.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ViewOperand : DynamicOperand
{
    private ViewOperand(CSharpArgumentInfoFlags flags)
        : base(flags, name: null) { }

    /// <summary>The object of a view, or a dynamic argument, which binds by its class.</summary>
    public static ViewOperand View { get; } = new(CSharpArgumentInfoFlags.None);

    /// <summary>A value, which binds by its declared type.</summary>
    public static ViewOperand Value { get; } = new(CSharpArgumentInfoFlags.UseCompileTimeType);

    /// <summary>A <see langword="ref"/> argument.</summary>
    public static ViewOperand Ref { get; } = new(CSharpArgumentInfoFlags.UseCompileTimeType | CSharpArgumentInfoFlags.IsRef);

    /// <summary>An <see langword="out"/> argument.</summary>
    public static ViewOperand Out { get; } = new(CSharpArgumentInfoFlags.UseCompileTimeType | CSharpArgumentInfoFlags.IsOut);
}

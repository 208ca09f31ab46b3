using System.ComponentModel;
using Microsoft.CSharp.RuntimeBinder;

namespace LikeTypes.CompilerServices;

/// <summary>For generated code only: what the compiler says about one operand of a dynamic operation.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class DynamicOperand
{
    internal readonly CSharpArgumentInfoFlags Flags;
    internal readonly string? Name;

    /// <summary>Keeps the arguments of <see cref="CSharpArgumentInfo.Create"/>.</summary>
    protected DynamicOperand(CSharpArgumentInfoFlags flags, string? name)
    {
        Flags = flags;
        Name = name;
    }
}

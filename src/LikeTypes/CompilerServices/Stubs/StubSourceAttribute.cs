using System.ComponentModel;

namespace LikeTypes.CompilerServices;

/// <summary>For generated code only: offers a library the stubs that this assembly has for the library's sites.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Assembly)]
public abstract class StubSourceAttribute : Attribute
{
    /// <summary>The stub for an operation whose site has a delegate of this type, if there is one.</summary>
    public abstract Stub? Find(DynamicOperation operation, Type signature);
}

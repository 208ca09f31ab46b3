using System.ComponentModel;

namespace LikeTypes.CompilerServices;

/// <summary>
/// For generated code only: marks the stubs of a library that has operations which may need the runtime binder, and
/// whose own build did not warn of them. A project without the binder that references the library is warned instead.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Class)]
public sealed class NeedsRuntimeBinderAttribute : Attribute;

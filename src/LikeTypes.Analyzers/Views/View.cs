using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Views;

/// <summary>The members of the views of one type, as text. They depend on that type's declarations alone.</summary>
/// <param name="Class">The generated class that holds them.</param>
/// <param name="LikeType">The type, with its type parameters if it has any.</param>
/// <param name="Blocks">The extension blocks.</param>
/// <param name="Accessors">What the members call.</param>
internal sealed record View(string Class, string LikeType, EquatableArray<ViewBlock> Blocks, EquatableArray<ViewAccessor> Accessors)
{
    public bool IsGeneric { get; init; }

    /// <summary>Whether its file must declare the attribute that ranks overloads, which the framework has only from .NET 9 on.</summary>
    public bool NeedsPriorityAttribute { get; init; }
}

/// <summary>An extension block, with its members in the order in which they are written.</summary>
internal sealed record ViewBlock(string Header, EquatableArray<ViewMember> Members);

/// <summary>One declaration in an extension block.</summary>
/// <param name="Text">Its finished text.</param>
/// <param name="Accessor">What the method, or the property's getter, calls; null if it goes straight to a real instance.</param>
/// <param name="SetAccessor">What the property's setter calls.</param>
internal sealed record ViewMember(string Text, ViewAccessor? Accessor, ViewAccessor? SetAccessor = null);

using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Stubs.Cases;

namespace LikeTypes.Analyzers.Copies.Typing;

/// <summary>What the typing of all of a project's copies shares.</summary>
internal sealed class TypingContext
{
    public TypingContext(Planning planning, AnnotatedMethods candidates, CopyTable copies)
    {
        Planning = planning;
        AnnotatedMethods = candidates;
        Copies = copies;
        StaticTypes = new(planning.Names, planning.Handles);
        Inline = new(planning, StaticTypes);
        Switches = new(StaticTypes, new(planning, StaticTypes, copies));
    }

    public Planning Planning { get; }

    public AnnotatedMethods AnnotatedMethods { get; }

    public CopyTable Copies { get; }

    public StaticTypes StaticTypes { get; }

    public InlineOperations Inline { get; }

    public TypeSwitches Switches { get; }
}

using LikeTypes.Analyzers.Binding;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>One of a stub's values, under the assumption that its tests hold.</summary>
/// <param name="Operand">The value as the binder then sees it.</param>
/// <param name="Expression">C# whose static type is the operand's, or object if that has no name.</param>
/// <param name="Tests">What the stub must test first.</param>
internal sealed record Value(Operand Operand, Fragment Expression, params ImmutableArray<Fragment> Tests)
{
    /// <summary>The test that an operand with a static type is not a self-binding object at run time.</summary>
    public static Fragment DoesNotBindItself { get; } = Fragment.Test($"!Stub.ConvertsItself", Variable(0));

    /// <summary>Whether the operand is a type that the value converts to, so that its own type is not known.</summary>
    public bool IsConverted { get; init; }

    /// <summary>Whether nothing shows that the site gets such a value, so that nothing is lost if it can have no case.</summary>
    public bool IsGuess { get; init; }

    /// <summary>Whether the site marks the operand as a constant, whatever its value.</summary>
    public bool IsConstant { get; init; }

    public static Value Null(Fragment variable) => new(Operand.Null, Fragment.Null, Fragment.Of($"{variable} == null")) { IsGuess = true };

    /// <summary>A dynamic value as the runtime binder passes it on as a reference: a struct gets a new box.</summary>
    public static Fragment Reboxed(Fragment value) => $"Stub.Rebox({value})";

    /// <summary>The name of a stub's parameter.</summary>
    public static string Variable(int position) => position == 0 ? "target" : $"arg{position}";
}

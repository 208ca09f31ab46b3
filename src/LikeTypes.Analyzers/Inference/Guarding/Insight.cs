namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>What a test can tell about a value. The later the member, the more of that is hidden from inference.</summary>
internal enum Insight
{
    /// <summary>Nothing of its type, and no more about null than inference follows, as in <c>value != null</c>.</summary>
    Nothing,

    /// <summary>Its type, and inference narrows the value by that, as in <c>value is string</c>.</summary>
    FollowedType,

    /// <summary>Whether it is null, in a way that inference does not follow, as in <c>string.IsNullOrEmpty(value)</c>.</summary>
    Nullness,

    /// <summary>Also its <c>Count</c> or <c>Length</c>. That of a record may tell which members it has.</summary>
    Size,

    /// <summary>Anything at all, in a way that inference does not follow, as in <c>Has(value, "Port")</c>.</summary>
    Anything,
}

/// <summary>A place that a test looks at, and all that the test can tell about it.</summary>
/// <param name="Path">The place, as <see cref="Bodies.AccessPath"/> spells it.</param>
/// <param name="Insight">What the test can tell.</param>
internal readonly record struct TestedPlace(string Path, Insight Insight);

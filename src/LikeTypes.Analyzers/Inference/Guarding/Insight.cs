namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>What a test can reveal about a value. Later members reveal more that inference does not follow.</summary>
internal enum Insight
{
    /// <summary>The test reveals nothing of the type, and no more about null than inference follows, as in <c>value != null</c>.</summary>
    Nothing,

    /// <summary>The test reveals the type, and inference narrows the value accordingly, as in <c>value is string</c>.</summary>
    FollowedType,

    /// <summary>Whether it is null, in a way that inference does not follow, as in <c>string.IsNullOrEmpty(value)</c>.</summary>
    Nullness,

    /// <summary>Whether it is null, and its <c>Count</c> or <c>Length</c>. The size of a record may reveal which members it has.</summary>
    Size,

    /// <summary>Anything at all, in a way that inference does not follow, as in <c>Has(value, "Port")</c>.</summary>
    Anything,
}

/// <summary>A place that a test looks at, and all that the test can reveal about it.</summary>
/// <param name="Path">The place, as <see cref="Bodies.AccessPath"/> spells it.</param>
/// <param name="Insight">What the test can reveal.</param>
internal readonly record struct TestedPlace(string Path, Insight Insight);

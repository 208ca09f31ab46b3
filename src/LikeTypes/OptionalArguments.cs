namespace LikeTypes;

/// <summary>The CLS forbids an array as an attribute's argument, so each attribute also takes its list as optional parameters.</summary>
internal static class OptionalArguments
{
    public static T[] Given<T>(T first, params T?[] others)
        where T : class => [first, .. others.OfType<T>()];
}

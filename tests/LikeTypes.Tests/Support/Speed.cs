namespace LikeTypes.Tests.Support;

/// <summary>The trait of the tests that take more than about two seconds. <c>--filter Speed!=Slow</c> leaves them out.</summary>
internal static class Speed
{
    public const string Name = "Speed";
    public const string Slow = "Slow";
}

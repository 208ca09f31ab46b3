namespace LikeTypes.Benchmarks;

/// <summary>A reason why nothing can be measured, such as a wrong argument or code that does not compile.</summary>
internal sealed class BenchmarkException(string message) : Exception(message);

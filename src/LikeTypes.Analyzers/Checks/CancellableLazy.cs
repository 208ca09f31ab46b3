namespace LikeTypes.Analyzers.Checks;

/// <summary>A value that is computed once, on any thread. Unlike <see cref="Lazy{T}"/>, it does not remember a cancellation.</summary>
internal sealed class CancellableLazy<T>(Func<CancellationToken, T> compute)
{
    private readonly object _gate = new();
    private bool _isKnown;
    private T? _value;

    public T Get(CancellationToken cancellationToken)
    {
        lock (_gate)
        {
            if (!_isKnown)
            {
                _value = compute(cancellationToken);
                _isKnown = true;
            }

            return _value!;
        }
    }
}

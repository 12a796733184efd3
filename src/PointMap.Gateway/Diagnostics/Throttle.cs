namespace PointMap.Gateway;

/// <summary>Lets something happen at once, and then no more often than an interval. Setting the clock has no effect on it.</summary>
internal sealed class Throttle(TimeProvider clock, TimeSpan interval)
{
    private readonly object _gate = new();
    private long? _latest;

    public bool Allows()
    {
        lock (_gate)
        {
            if (_latest is { } latest && clock.GetElapsedTime(latest) < interval)
                return false;
            _latest = clock.GetTimestamp();
            return true;
        }
    }
}

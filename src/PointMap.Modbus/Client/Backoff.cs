namespace PointMap.Modbus.Client;

/// <summary>A wait that doubles with each failure in a row. The first failure is forgiven.</summary>
internal sealed class Backoff(ModbusClientOptions options)
{
    private const int MostDoublings = 30;

    private int _failures;
    private long _failedAt;

    public bool IsWaiting => _failures > 1 && options.TimeProvider.GetElapsedTime(_failedAt).TotalSeconds
        < Math.Min(options.MinBackoff.TotalSeconds * (1 << (_failures - 2)), options.MaxBackoff.TotalSeconds);

    public void Fail() => (_failures, _failedAt) = (Math.Min(_failures + 1, MostDoublings), options.TimeProvider.GetTimestamp());

    public void Reset() => _failures = 0;
}

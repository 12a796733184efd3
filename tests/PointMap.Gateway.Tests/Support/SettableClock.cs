namespace PointMap.Gateway.Tests;

/// <summary>A running clock that can be set, as a system's can. Timers keep real time.</summary>
internal sealed class SettableClock : TimeProvider
{
    private long _offset;

    public void Shift(TimeSpan by) => Interlocked.Add(ref _offset, by.Ticks);

    public void Set(DateTimeOffset now) => Shift(now - GetUtcNow());

    public override DateTimeOffset GetUtcNow() => base.GetUtcNow().AddTicks(Interlocked.Read(ref _offset));
}

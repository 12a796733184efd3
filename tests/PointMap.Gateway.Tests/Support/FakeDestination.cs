using System.Collections.Concurrent;
using PointMap.History;

namespace PointMap.Gateway.Tests;

internal sealed class FakeDestination(string name = "fake", DeliveryOptions? options = null) : Destination(name, options ?? Quick)
{
    public static readonly DeliveryOptions Quick = new() { BatchSize = 8, Interval = TimeSpan.FromMilliseconds(20), MaxRetryDelay = TimeSpan.FromMilliseconds(10) };

    private int _calls;

    /// <summary>The positions that it acknowledged, with repeats.</summary>
    public ConcurrentQueue<long> Received { get; } = [];

    public int Calls => Volatile.Read(ref _calls);

    public GatewayService? Gateway { get; private set; }

    public bool IsDown { get; set; }

    public bool Hangs { get; set; }

    /// <summary>Sees an entry and the whole delivery that it is in.</summary>
    public Func<HistoryEntry, Delivery, bool> Accepts { get; set; } = (_, _) => true;

    public override void Start(GatewayService gateway) => Gateway = gateway;

    public override async Task SendAsync(Delivery delivery, CancellationToken cancellationToken)
    {
        Interlocked.Increment(ref _calls);
        await Task.Delay(Hangs ? Timeout.Infinite : 0, cancellationToken);
        if (IsDown)
            throw new IOException("The line is down.");
        foreach (var entry in delivery.Entries.Where(entry => Accepts(entry, delivery)))
        {
            Received.Enqueue(entry.Position);
            delivery.Acknowledge(entry);
        }
    }
}

using System.Diagnostics.Metrics;

namespace PointMap.Gateway;

/// <summary>The instruments of the meter <c>PointMap.Gateway</c>.</summary>
internal sealed class GatewayMetrics : IDisposable
{
    private const string MeterName = "PointMap.Gateway";
    private const string Entry = "{entry}";

    private readonly Meter _meter;

    public GatewayMetrics(IMeterFactory? factory)
    {
        _meter = factory?.Create(MeterName) ?? new Meter(MeterName);
        Polls = _meter.CreateCounter<long>("pointmap.polls", "{poll}", "Polls, by source and outcome.");
        SkippedPolls = _meter.CreateCounter<long>("pointmap.polls.skipped", "{poll}", "Polls that there was no time for.");
        CycleDuration = _meter.CreateHistogram<double>("pointmap.cycle.duration", "s", "The time that a poll cycle took.");
        Stored = _meter.CreateCounter<long>("pointmap.entries.stored", Entry, "Entries that the history took.");
        Unstored = _meter.CreateCounter<long>(
            "pointmap.entries.unstored", Entry, "Entries that were lost because the history could not be written.");
        Delivered = _meter.CreateCounter<long>(
            "pointmap.entries.delivered", Entry, "Entries that a destination acknowledged or had no use for.");
        Dropped = _meter.CreateCounter<long>("pointmap.entries.dropped", Entry, "Entries that were dropped before a destination had them.");
        DeliveryFailures = _meter.CreateCounter<long>("pointmap.delivery.failures", "{attempt}", "Attempts to deliver that failed.");
        ControlWrites = _meter.CreateCounter<long>("pointmap.control.writes", "{write}", "Writes to controls, by outcome.");
    }

    public Counter<long> Polls { get; }

    public Counter<long> SkippedPolls { get; }

    public Histogram<double> CycleDuration { get; }

    public Counter<long> Stored { get; }

    public Counter<long> Unstored { get; }

    public Counter<long> Delivered { get; }

    public Counter<long> Dropped { get; }

    public Counter<long> DeliveryFailures { get; }

    public Counter<long> ControlWrites { get; }

    public static KeyValuePair<string, object?> SourceTag(Device device) => new("source", device.SourceId);

    public static KeyValuePair<string, object?> DestinationTag(string name) => new("destination", name);

    public static KeyValuePair<string, object?> OutcomeTag(string outcome) => new("outcome", outcome);

    public void Observe(Func<IEnumerable<(string Destination, long Backlog, long Rejected)>> queues)
    {
        _meter.CreateObservableGauge(
            "pointmap.entries.backlog",
            () => queues().Select(queue => Measure(queue.Destination, queue.Backlog)),
            Entry,
            "Entries that wait for a destination.");
        _meter.CreateObservableGauge(
            "pointmap.entries.rejected",
            () => queues().Select(queue => Measure(queue.Destination, queue.Rejected)),
            Entry,
            "Entries that a destination rejected, and that are kept.");

        static Measurement<long> Measure(string destination, long value) => new(value, DestinationTag(destination));
    }

    public void Dispose() => _meter.Dispose();
}

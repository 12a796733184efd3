using System.Buffers;
using PointMap.Runtime;

namespace PointMap;

/// <summary>The metrics of one window that has closed. The device reuses the object, so copy what you keep.</summary>
public sealed class MetricWindow
{
    private readonly MetricInfo[] _metrics;
    private readonly PointValue[] _values;
    private readonly TextCell?[] _texts;
    private readonly byte[][] _keys;

    internal MetricWindow(DeviceState device, MetricInfo[] metrics)
    {
        Device = device.Instance.AsDevice();
        Metrics = metrics.AsReadOnly();
        _metrics = metrics;
        _values = new PointValue[metrics.Length];
        _texts = [.. metrics.Select(metric => metric.Type == DataType.String ? new TextCell(TextBuilder.MaxLength) : null)];
        _keys = [.. metrics.Select(metric => JsonOutput.Encode(","u8, metric.Name, ":"u8))];

        // Setting a text reserves its room, which a revision may first need long after all else is warm.
        for (var at = 0; at < metrics.Length; at++)
            Set(at, default);
    }

    private MetricWindow(MetricWindow source)
    {
        Device = source.Device;
        Metrics = source.Metrics;
        Start = source.Start;
        End = source.End;
        _metrics = source._metrics;
        _keys = source._keys;
        _values = new PointValue[source._values.Length];
        _texts = new TextCell?[source._values.Length];
    }

    /// <summary>The device whose metrics these are.</summary>
    public Device Device { get; }

    /// <summary>The metrics that share this window.</summary>
    public IReadOnlyList<MetricInfo> Metrics { get; }

    /// <summary>The end of the window before, in UTC. A sample at this time is not in the window.</summary>
    public DateTimeOffset Start { get; internal set; }

    /// <summary>The window's time stamp, in UTC. A sample at this time is in the window.</summary>
    public DateTimeOffset End { get; internal set; }

    /// <summary>Whether the window was reported before, and these values replace those.</summary>
    public bool IsRevision { get; internal set; }

    /// <summary>A metric's value in this window.</summary>
    /// <exception cref="ArgumentException">The metric is not one of <see cref="Metrics"/>.</exception>
    public PointValue GetValue(MetricInfo metric) => Array.IndexOf(_metrics, metric) is >= 0 and var at
        ? _values[at]
        : throw new ArgumentException($"'{metric}' is not a metric of this window.", nameof(metric));

    /// <summary>Writes <c>{"time":…,"source":…,"metrics":{…}}</c> with every published metric, as UTF-8.</summary>
    public void WriteJson(IBufferWriter<byte> destination)
    {
        ArgumentNullException.ThrowIfNull(destination);
        var json = new JsonOutput(destination);
        json.Head(End.UtcTicks, Device.SourceId);
        json.Raw(",\"metrics\":{"u8);
        for (int i = 0, skipped = 1; i < _metrics.Length; i++)
        {
            if (!_metrics[i].IsPublished)
                continue;
            json.Raw(_keys[i].AsSpan(skipped));
            json.Value(_values[i], _metrics[i].Type);
            skipped = 0;
        }

        json.Raw("}}"u8);
        json.Flush();
    }

    internal bool Has(MetricInfo metric) => Array.IndexOf(_metrics, metric) >= 0;

    /// <summary>The text of a metric as a string that is made once for each change.</summary>
    internal string? GetText(MetricInfo metric) => GetValue(metric).HasValue ? _texts[Array.IndexOf(_metrics, metric)]?.ToString() : null;

    internal void Set(int at, PointValue value)
    {
        _texts[at]?.Set(value.Text.Span);
        _values[at] = value.HasValue && _texts[at] is { } text ? new PointValue(text.Memory) : value;
    }

    /// <summary>Whether the other is the same window of the same metrics, with the same values.</summary>
    internal bool HasSameResults(MetricWindow other)
    {
        for (var i = 0; i < _values.Length; i++)
        {
            if (!_values[i].IsSameAs(other._values[i]))
                return false;
        }

        return End == other.End;
    }

    internal MetricWindow Clone()
    {
        var clone = new MetricWindow(this);
        for (var i = 0; i < _values.Length; i++)
            clone._values[i] = _values[i].Kind == PointValueKind.Text ? _values[i].ToString() : _values[i];
        return clone;
    }

    internal void CopyFrom(MetricWindow source)
    {
        Start = source.Start;
        End = source.End;
        IsRevision = source.IsRevision;
        for (var i = 0; i < _values.Length; i++)
            Set(i, source._values[i]);
    }
}

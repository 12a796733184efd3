using System.Buffers;
using System.Globalization;
using PointMap.History.Queries;
using PointMap.Runtime;

namespace PointMap.History;

/// <summary>The values of one device, or of several combined, in one period.</summary>
public sealed class QueryRow
{
    private readonly Column[] _columns;

    internal QueryRow(string period, long start, string? sourceId, Column[] columns, PointValue[] values) =>
        (Period, Start, SourceId, _columns, Values) = (period, new DateTimeOffset(start, TimeSpan.Zero), sourceId, columns, values);

    /// <summary>
    /// The period's local label, such as <c>2026-03-01 10:15:00</c>, <c>2026-W09</c> or <c>2026-Q1</c>. It repeats when daylight
    /// saving ends.
    /// </summary>
    public string Period { get; }

    /// <summary>When the period starts, after it was cut to the range, in UTC.</summary>
    public DateTimeOffset Start { get; }

    /// <summary>The device's source ID; null if devices were combined.</summary>
    public string? SourceId { get; }

    /// <summary>One value for each of <see cref="HistoryQuery.Metrics"/>. An enum or flags point gives its number.</summary>
    public IReadOnlyList<PointValue> Values { get; }

    /// <summary>The value of one of <see cref="HistoryQuery.Metrics"/>.</summary>
    /// <exception cref="KeyNotFoundException">The query did not ask for it.</exception>
    public PointValue this[string metric] => Array.FindIndex(_columns, column => column.Name == metric) is >= 0 and var at
        ? Values[at]
        : throw new KeyNotFoundException($"The query did not ask for '{metric}'.");

    /// <summary>Writes <c>{"period":…,"start":…,"source":…,"values":{…}}</c> as UTF-8, with enums and flags by name.</summary>
    public void WriteJson(IBufferWriter<byte> destination)
    {
        ArgumentNullException.ThrowIfNull(destination);
        var json = new JsonOutput(destination);
        json.Raw("{\"period\":"u8);
        json.Text(Period);
        json.Raw(",\"start\":"u8);
        json.Text(Start.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'", CultureInfo.InvariantCulture));
        if (SourceId is not null)
        {
            json.Raw(",\"source\":"u8);
            json.Text(SourceId);
        }

        json.Raw(",\"values\":{"u8);
        for (var i = 0; i < _columns.Length; i++)
        {
            json.Raw(i > 0 ? ","u8 : default);
            json.Text(_columns[i].Name);
            json.Raw(":"u8);
            _columns[i].Format.Write(ref json, Values[i]);
        }

        json.Raw("}}"u8);
        json.Flush();
    }

    internal ValueFormat FormatOf(int column) => _columns[column].Format;
}

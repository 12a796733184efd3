using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using PointMap.History;

namespace PointMap.Gateway;

/// <summary>One destination's rejected entries, in the history's table <c>rejected/name</c>, by position.</summary>
internal sealed class RejectedEntries
{
    private readonly HistoryTable _table;
    private long _count;

    public RejectedEntries(HistoryStore history, string destination)
    {
        _table = history.GetTable($"rejected/{destination}");
        _count = _table.Count;
    }

    public long Count => Interlocked.Read(ref _count);

    public IEnumerable<long> Positions => _table.ReadAll().Select(item => PositionOf(item.Key));

    public bool Contains(long position) => _table.Get(KeyOf(position)) is not null;

    public List<RejectedEntry> ReadAll() =>
        [.. _table.ReadAll().Select(item => (item.Key, Value: JsonNode.Parse(item.Value)!)).Select(item => new RejectedEntry(PositionOf(item.Key), (string)item.Value["reason"]!, (string)item.Value["record"]!))];

    /// <returns>False if it was kept already.</returns>
    public bool Keep(Refusal refusal)
    {
        var record = new ArrayBufferWriter<byte>();
        refusal.Entry.WriteJson(record);
        var value = new JsonObject { ["reason"] = refusal.Reason, ["record"] = Encoding.UTF8.GetString(record.WrittenSpan) };
        return Counted(_table.TryAdd(KeyOf(refusal.Entry.Position), value.ToJsonString()) ? 1 : 0) > 0;
    }

    public bool Remove(long position) => Counted(_table.Remove(KeyOf(position)) ? -1 : 0) < 0;

    /// <returns>How many of the oldest had to go.</returns>
    public int Trim(int keep) => Count > keep ? -Counted(-_table.Trim(keep)) : 0;

    private static string KeyOf(long position) => position.ToString(CultureInfo.InvariantCulture);

    private static long PositionOf(string key) => long.Parse(key, CultureInfo.InvariantCulture);

    private int Counted(int change)
    {
        Interlocked.Add(ref _count, change);
        return change;
    }
}

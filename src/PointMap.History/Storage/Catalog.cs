using System.Text.Json;
using PointMap.History.Format;

namespace PointMap.History.Storage;

/// <summary>The file's layouts and series, and those that the next write adds. Numbers count from 1. Any thread may use it.</summary>
internal sealed class Catalog
{
    private readonly object _gate = new();
    private readonly List<Layout> _layouts = [];
    private readonly List<Series> _series = [];
    private readonly Dictionary<string, Series[]> _bySource = new(StringComparer.Ordinal);

    public void Refresh(Database database)
    {
        lock (_gate)
        {
            var layouts = database.List(
                "SELECT id, json, checksum FROM layouts WHERE id > ?1 ORDER BY id",
                row => (row.GetInt64(0), row.GetString(1), row.GetInt64(2)),
                _layouts.Count);
            foreach (var (id, json, checksum) in layouts)
                _layouts.Add(
                    id == _layouts.Count + 1 && checksum == Checksum.Of(json)
                        ? Parse(database, json)
                        : throw database.Damaged($"layout {id} fails its checksum"));
            var series = database.List(
                "SELECT id, source, layout FROM series WHERE id > ?1 ORDER BY id",
                row => (row.GetInt64(0), row.GetString(1), row.GetInt64(2)),
                _series.Count);
            foreach (var (id, source, layout) in series)
            {
                if (id != _series.Count + 1 || layout < 1 || layout > _layouts.Count)
                    throw database.Damaged($"series {id} has no layout");
                if (Schema.Get(database, Schema.SeriesChecksum(id)) is not 0 and var checksum && checksum != ChecksumOf(source, layout))
                    throw database.Damaged($"series {id} fails its checksum");
                Add(source, _layouts[(int)layout - 1]);
            }
        }
    }

    /// <summary>Adds what the file lacks, inside the caller's transaction.</summary>
    public void Save(Database database)
    {
        var layouts = database.Number("SELECT max(id) FROM layouts") ?? 0;
        var series = database.Number("SELECT max(id) FROM series") ?? 0;
        List<(int Id, string Json)> newLayouts;
        List<(Series Series, int Layout)> newSeries;
        lock (_gate)
        {
            newLayouts = [.. _layouts.Select((layout, at) => (at + 1, layout.Json)).Skip((int)layouts)];
            newSeries = [.. _series.Skip((int)series).Select(added => (added, _layouts.IndexOf(added.Layout) + 1))];
        }

        foreach (var (id, json) in newLayouts)
            database.Execute("INSERT INTO layouts (id, json, checksum) VALUES (?1, ?2, ?3)", id, json, (long)Checksum.Of(json));
        foreach (var (added, layout) in newSeries)
        {
            database.Execute("INSERT INTO series (id, source, layout) VALUES (?1, ?2, ?3)", added.Id, added.Source, layout);
            Schema.Set(database, Schema.SeriesChecksum(added.Id), ChecksumOf(added.Source, layout));
        }
    }

    public Series? Find(long id)
    {
        lock (_gate)
            return id >= 1 && id <= _series.Count ? _series[(int)id - 1] : null;
    }

    public Series[] Of(string source)
    {
        lock (_gate)
            return _bySource.GetValueOrDefault(source) ?? [];
    }

    public Series FindOrAdd(string source, string layoutJson)
    {
        lock (_gate)
        {
            var layout = _layouts.Find(known => known.Json == layoutJson);
            if (layout is null)
                _layouts.Add(layout = new Layout(layoutJson));
            return Array.Find(Of(source), known => known.Layout == layout) ?? Add(source, layout);
        }
    }

    private static long ChecksumOf(string source, long layout) => Checksum.Of(FormattableString.Invariant($"{layout} {source}"));

    private static Layout Parse(Database database, string json)
    {
        try
        {
            return new Layout(json);
        }
        catch (Exception error) when (error is JsonException or ArgumentException or InvalidOperationException or KeyNotFoundException or FormatException)
        {
            throw database.Damaged("a layout cannot be read", error);
        }
    }

    private Series Add(string source, Layout layout)
    {
        var series = new Series(_series.Count + 1, source, layout);
        _series.Add(series);
        _bySource[source] = [.. Of(source), series];
        return series;
    }
}

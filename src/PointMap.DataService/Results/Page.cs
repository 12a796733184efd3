using System.Text.Json;
using PointMap.DataService.Requests;

namespace PointMap.DataService.Results;

/// <summary>Counts the items that are offered, and keeps only those that can be on the page that was asked for.</summary>
internal sealed class Page
{
    private readonly int _number;
    private readonly int _size;
    private readonly int _maxRows;
    private readonly bool _isOrdered;

    /// <summary>The item that would come last is on top, to be pushed out by a better one.</summary>
    private readonly PriorityQueue<PointValue[], (PointValue[] Item, long Serial)> _kept;

    private long _total;

    public Page(Parameters parameters, Comparison<PointValue[]>? order, int defaultSize, int maxRows)
    {
        _number = parameters.Count("pageNo") ?? 1;
        _size = parameters.Count("pageSize") ?? Math.Min(defaultSize, maxRows);
        _maxRows = maxRows;
        _isOrdered = order is not null;
        if (_size > maxRows)
            throw RequestException.TooLarge($"'pageSize' may be at most {maxRows:N0} with these fields.");
        _kept = new(Comparer<(PointValue[] Item, long Serial)>.Create((left, right) =>
            order?.Invoke(right.Item, left.Item) is { } result and not 0 ? result : right.Serial.CompareTo(left.Serial)));
    }

    private long Skipped => (_number - 1L) * _size;

    /// <summary>The caller may reuse the array.</summary>
    public void Offer(PointValue[] item)
    {
        var serial = _total++;
        if (!_isOrdered && (serial < Skipped || serial >= Skipped + _size))
            return;
        if (_kept.Count == Math.Min(Skipped + _size, _maxRows))
        {
            if (_kept.TryPeek(out _, out var last) && _kept.Comparer.Compare((item, serial), last) < 0)
                return;
            _kept.Dequeue();
        }

        PointValue[] copy = [.. item];
        _kept.Enqueue(copy, (copy, serial));
    }

    /// <summary>Writes <c>{"items":[…],"pagination":{…}}</c>.</summary>
    /// <param name="names">The items' first fields, which are the ones to show.</param>
    /// <param name="namesKey">A key under which to list those too.</param>
    public Action<Utf8JsonWriter> Finish(string[] names, string? namesKey = null)
    {
        if (_isOrdered && Skipped < _total && Math.Min(Skipped + _size, _total) > _maxRows)
            throw RequestException.TooLarge(
                $"With 'orderBy', pages reach only the first {_maxRows:N0} items. Narrow the 'filter', or reverse the order.");
        var items = new Stack<PointValue[]>();
        while (_kept.Count > (_isOrdered ? Skipped : 0))
            items.Push(_kept.Dequeue());
        return json =>
        {
            json.WriteStartObject();
            if (namesKey is not null)
            {
                json.WriteStartArray(namesKey);
                Array.ForEach(names, json.WriteStringValue);
                json.WriteEndArray();
            }

            json.WriteStartArray("items");
            foreach (var item in items)
                Fields.Write(json, names, item);
            json.WriteEndArray();
            json.WriteStartObject("pagination");
            json.WriteNumber("pageNo", _number);
            json.WriteNumber("pageSize", _size);
            json.WriteNumber("totalSize", _total);
            json.WriteEndObject();
            json.WriteEndObject();
        };
    }
}

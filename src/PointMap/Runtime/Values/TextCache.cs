namespace PointMap.Runtime;

/// <summary>Remembers what recent texts parsed to, for zones, paths and patterns that are known only at run time.</summary>
internal sealed class TextCache<T>(Func<string, T?> parse)
    where T : class
{
    private const int Capacity = 64;

    private readonly Entry?[] _entries = new Entry[Capacity];
    private int _next;

    public T? Find(Text text)
    {
        var span = text.Span;
        foreach (var entry in _entries)
        {
            if (entry is not null && span.SequenceEqual(entry.Key))
                return entry.Parsed;
        }

        var key = span.ToString();
        var added = new Entry(key, parse(key));
        _entries[Interlocked.Increment(ref _next) & (Capacity - 1)] = added;
        return added.Parsed;
    }

    private sealed record Entry(string Key, T? Parsed);
}

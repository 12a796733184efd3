namespace PointMap.History;

/// <summary>Entries that a destination will never get: retention dropped them first, or its cursor passed them as damaged.</summary>
public sealed class UnsentData
{
    internal UnsentData(string cursor, long count, HistoryException? readError = null) =>
        (Cursor, Count, ReadError) = (cursor, count, readError);

    /// <summary>The cursor's name.</summary>
    public string Cursor { get; }

    /// <summary>How many entries it has just lost.</summary>
    public long Count { get; }

    /// <summary>Why the entries cannot be read; null if retention dropped them.</summary>
    public HistoryException? ReadError { get; }
}

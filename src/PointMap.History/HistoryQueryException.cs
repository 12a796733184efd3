namespace PointMap.History;

/// <summary>A query cannot be answered as it was asked. The message says why, in words for whoever asked.</summary>
public sealed class HistoryQueryException : ArgumentException
{
    internal HistoryQueryException(string message, bool isTooLarge = false)
        : base(message) => IsTooLarge = isTooLarge;

    /// <summary>Whether the only fault is that there would be more than <see cref="HistoryQuery.MaxRows"/>.</summary>
    public bool IsTooLarge { get; }
}

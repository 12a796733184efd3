namespace PointMap.Gateway;

/// <summary>An entry that a destination would not take.</summary>
public sealed class RejectedEntry
{
    internal RejectedEntry(long position, string reason, string json) => (Position, Reason, Json) = (position, reason, json);

    /// <summary>Its place in the history.</summary>
    public long Position { get; }

    /// <summary>What the destination said when the entry was first rejected.</summary>
    public string Reason { get; }

    /// <summary>The entry's record. This copy outlasts the history's retention.</summary>
    public string Json { get; }
}

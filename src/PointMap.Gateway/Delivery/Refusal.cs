using PointMap.History;

namespace PointMap.Gateway;

/// <summary>An entry that a destination did not take, and what it said.</summary>
internal sealed record Refusal(HistoryEntry Entry, string Reason);

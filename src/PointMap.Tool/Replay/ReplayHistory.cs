using System.Text.Json;

namespace PointMap.Tool.Replay;

/// <summary>The lines that need stored samples: queries, and lines that are earlier than their device's latest.</summary>
internal static class ReplayHistory
{
    public static void AddLate(Device device) => throw new BadLineException($"It is earlier than the latest line of '{device.SourceId}', and replay keeps no history to revise.");

    public static void Answer(JsonElement query) => throw new BadLineException($"The query {query.GetRawText()} needs history, and replay keeps none.");
}

namespace PointMap.Writing;

/// <summary>Ends a write before it has changed anything. Callers see its result, never the exception.</summary>
internal sealed class WriteStoppedException(WriteResult result) : Exception(result.Reason)
{
    public WriteResult Result { get; } = result;

    public static WriteStoppedException Refusal(PointInfo point, string problem) =>
        new(new(WriteOutcome.Refused, $"'{point.Name}' {problem}."));
}

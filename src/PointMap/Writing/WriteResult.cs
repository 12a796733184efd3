namespace PointMap;

/// <summary>What is known of the device after a write.</summary>
public enum WriteOutcome
{
    /// <summary>It may or may not have changed: the request went out and no clear answer came. It was not repeated.</summary>
    Unknown,
    /// <summary>It confirmed the write.</summary>
    Done,
    /// <summary>It is unchanged, because the template or the device does not allow the write.</summary>
    Refused,
    /// <summary>It is unchanged, because it could not be reached. It is safe to try again.</summary>
    NotSent,
}

/// <summary>What came of a write.</summary>
/// <param name="Outcome">What is known of the device.</param>
/// <param name="Reason">Why the write is not done, as a sentence; null if it is.</param>
/// <param name="Failure">The result of the request that failed, if one did.</param>
public readonly record struct WriteResult(WriteOutcome Outcome, string? Reason = null, RequestResult Failure = default)
{
    /// <summary>Whether the device confirmed the write.</summary>
    public bool IsDone => Outcome == WriteOutcome.Done;

    /// <summary>The result in words.</summary>
    public override string ToString() => Outcome switch
    {
        WriteOutcome.Done => "done",
        WriteOutcome.Refused => $"refused: {Reason}",
        WriteOutcome.NotSent => $"not sent: {Reason}",
        _ => $"outcome unknown: {Reason}",
    };
}

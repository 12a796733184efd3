namespace PointMap;

/// <summary>What is known of the device after a write.</summary>
public enum WriteOutcome
{
    /// <summary>
    /// It may or may not have changed: the request went out and no clear answer came, only some steps were done, or the value did
    /// not read back.
    /// </summary>
    Unknown,
    /// <summary>It confirmed the write.</summary>
    Done,
    /// <summary>It is unchanged, because the template or the device does not allow the write.</summary>
    Refused,
    /// <summary>It is unchanged, because it could not be reached. It is safe to try again.</summary>
    NotSent,
}

/// <summary>What came of a write.</summary>
public readonly record struct WriteResult
{
    internal WriteResult(WriteOutcome outcome, string? reason = null, RequestResult failure = default) =>
        (Outcome, Reason, Failure) = (outcome, reason, failure);

    /// <summary>What is known of the device.</summary>
    public WriteOutcome Outcome { get; }

    /// <summary>Why the write is not done, as a sentence; null if it is.</summary>
    public string? Reason { get; }

    /// <summary>The result of the request that failed; success if none did, as when the template refuses the value.</summary>
    public RequestResult Failure { get; }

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

namespace PointMap;

/// <summary>What came of one poll. The points of the requests that failed are Bad.</summary>
public readonly record struct PollResult
{
    /// <summary>The number of requests whose points were loaded.</summary>
    public int Succeeded { get; internal init; }

    /// <summary>The number of requests that failed, or were given up because the device was silent.</summary>
    public int Failed { get; internal init; }

    /// <summary>The first request that failed. It means nothing if <see cref="IsOk"/>.</summary>
    public ModbusRequest FailedRequest { get; internal init; }

    /// <summary>Why that request failed; success if none did.</summary>
    public RequestResult Failure { get; internal init; }

    /// <summary>Whether every request that was due succeeded.</summary>
    public bool IsOk => Failed == 0;

    /// <summary>The result in words.</summary>
    public override string ToString() => IsOk ? "ok" : $"{Failed} of {Succeeded + Failed} requests failed; {FailedRequest}: {Failure}";
}

namespace PointMap;

/// <summary>How a request ended.</summary>
public enum RequestStatus
{
    /// <summary>The device did what was asked.</summary>
    Ok,
    /// <summary>An exception reply came. <see cref="RequestResult.ExceptionCode"/> has its code.</summary>
    ExceptionReply,
    /// <summary>No reply came in time.</summary>
    Timeout,
    /// <summary>What came was damaged, or did not answer the request.</summary>
    InvalidReply,
    /// <summary>The connection broke before the reply came.</summary>
    ConnectionLost,
    /// <summary>Nothing was sent: there is no connection, or the unit is being left alone after its silence.</summary>
    Unreachable,
    /// <summary>The request was sent, and the wait for its reply was cancelled.</summary>
    Cancelled,
    /// <summary>Values had to be read apart from their scale factor, which changed meanwhile.</summary>
    ScaleFactorChanged,
}

/// <summary>How a request ended, and why. The default is success.</summary>
/// <param name="Status">How it ended.</param>
/// <param name="ExceptionCode">The code of an exception reply, or 0.</param>
/// <param name="Error">What the socket or port reported, if anything.</param>
public readonly record struct RequestResult(RequestStatus Status, byte ExceptionCode = 0, Exception? Error = null)
{
    internal const byte IllegalFunction = 1, IllegalAddress = 2, IllegalValue = 3, DeviceFailure = 4, Acknowledge = 5, Busy = 6;
    internal const byte GatewayHasNoRoute = 10, GatewayGotNoReply = 11;

    /// <summary>Whether the device did what was asked.</summary>
    public bool IsOk => Status == RequestStatus.Ok;

    /// <summary>Whether the device itself replied, as opposed to a gateway on its behalf.</summary>
    internal bool IsAnswer => IsOk || (Status == RequestStatus.ExceptionReply && ExceptionCode is not (GatewayHasNoRoute or GatewayGotNoReply));

    /// <summary>The result in words.</summary>
    public override string ToString() => Status switch
    {
        RequestStatus.Ok => "ok",
        RequestStatus.ExceptionReply => $"exception {ExceptionCode}{Meaning}",
        RequestStatus.Timeout => "no reply in time",
        RequestStatus.InvalidReply => $"invalid reply{Cause}",
        RequestStatus.ConnectionLost => $"connection lost{Cause}",
        RequestStatus.Unreachable => $"unreachable{Cause}",
        RequestStatus.Cancelled => "cancelled",
        _ => "a scale factor changed between requests",
    };

    private string Cause => Error is null ? "" : $" ({Error.Message.TrimEnd('.')})";

    private string Meaning => ExceptionCode switch
    {
        IllegalFunction => " (function not supported)",
        IllegalAddress => " (illegal address)",
        IllegalValue => " (illegal value or quantity)",
        DeviceFailure => " (device failure)",
        Acknowledge => " (accepted, still working)",
        Busy => " (busy)",
        GatewayHasNoRoute => " (the gateway has no route)",
        GatewayGotNoReply => " (the device behind the gateway is silent)",
        _ => "",
    };
}

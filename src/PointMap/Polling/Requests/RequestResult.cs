namespace PointMap;

/// <summary>How a request ended. Later versions may add reasons for failure.</summary>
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
    /// <summary>The request was not sent: there is no connection, or the unit has been silent.</summary>
    Unreachable,
    /// <summary>The call was cancelled, or ended with an exception, before a reply came. A write may have been sent.</summary>
    Cancelled,
    /// <summary>
    /// Values had to be read apart from their scale factor, or from a point that goes <c>together</c> with them, which changed
    /// meanwhile.
    /// </summary>
    ScaleFactorChanged,
}

/// <summary>How a request ended, and why. The default is success.</summary>
public readonly record struct RequestResult
{
    internal const byte IllegalFunction = 1, IllegalAddress = 2, IllegalValue = 3, DeviceFailure = 4, Acknowledge = 5, Busy = 6;
    internal const byte GatewayHasNoRoute = 10, GatewayGotNoReply = 11;

    /// <summary>For a transport that derives from <see cref="ModbusUnit"/>.</summary>
    /// <exception cref="ArgumentException">There is a code, but the status is not <see cref="RequestStatus.ExceptionReply"/>.</exception>
    public RequestResult(RequestStatus status, byte exceptionCode = 0, Exception? error = null)
    {
        if (exceptionCode != 0 && status != RequestStatus.ExceptionReply)
            throw new ArgumentException("Only an exception reply has a code.", nameof(exceptionCode));
        Status = status;
        ExceptionCode = exceptionCode;
        Error = error;
    }

    /// <summary>How it ended.</summary>
    public RequestStatus Status { get; }

    /// <summary>The code of an exception reply, or 0.</summary>
    public byte ExceptionCode { get; }

    /// <summary>What the socket or port reported, or an <see cref="InvalidDataException"/> that says why a reply was not taken.</summary>
    public Exception? Error { get; }

    /// <summary>Whether the device did what was asked.</summary>
    public bool IsOk => Status == RequestStatus.Ok;

    /// <summary>Whether the device itself replied, as opposed to a gateway on its behalf.</summary>
    internal bool IsAnswer =>
        IsOk || (Status == RequestStatus.ExceptionReply && ExceptionCode is not (GatewayHasNoRoute or GatewayGotNoReply));

    /// <summary>The result in words.</summary>
    public override string ToString() => Status switch
    {
        RequestStatus.Ok => "ok",
        RequestStatus.ExceptionReply => $"exception {ExceptionCode}{Meaning}",
        RequestStatus.Timeout when Error is InvalidDataException => $"no reply in time{Cause}",
        RequestStatus.Timeout => "no reply in time",
        RequestStatus.InvalidReply => $"invalid reply{Cause}",
        RequestStatus.ConnectionLost => $"connection lost{Cause}",
        RequestStatus.Unreachable => $"unreachable{Cause}",
        RequestStatus.Cancelled => "cancelled",
        _ => "a scale factor, or a point that is read together with these, changed between requests",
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

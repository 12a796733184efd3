namespace PointMap.Serving;

/// <summary>Ends a client's request with an exception reply. Callers get it inside a result.</summary>
internal sealed class ServingException(byte code, string message) : Exception(message)
{
    public RequestResult Result => new(RequestStatus.ExceptionReply, code, this);
}

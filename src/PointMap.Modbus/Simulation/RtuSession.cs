using PointMap.Modbus.Links;
using PointMap.Modbus.Protocol;

namespace PointMap.Modbus.Simulation;

/// <summary>Serves Modbus RTU. Damaged frames, and those for other units, get no reply.</summary>
internal sealed class RtuSession(Link link, Responder responder, bool echoes) : Session(link)
{
    private readonly byte[] _reply = new byte[RtuFrame.MaxLength];
    private int _echoLength;

    protected override TimeSpan Patience => TimeSpan.FromMilliseconds(500);

    protected override void OnSilence()
    {
        Received.Clear();
        _echoLength = 0;
    }

    protected override bool ServeNext(CancellationToken stop)
    {
        if (_echoLength > 0)
        {
            if (Received.Length < _echoLength && _reply.AsSpan().StartsWith(Received.Span))
                return false;
            if (Received.Span.StartsWith(_reply.AsSpan(0, _echoLength)))
                Received.Take(_echoLength);
            _echoLength = 0;
        }

        if (RtuFrame.FindRequest(Received.Span) is not var (start, length))
            return false;
        var frame = Received.Take(start + length)[start..];
        if (frame[0] == RtuFrame.Broadcast)
        {
            foreach (var listener in responder.Devices)
                Responder.Respond(listener, frame[1..^2], _reply.AsSpan(1));
        }
        else if (responder.Find(frame[0]) is { } device)
        {
            var (pduLength, fault) = Responder.Respond(device, frame[1..^2], _reply.AsSpan(1));
            var replyLength = RtuFrame.Wrap(_reply, frame[0], pduLength);
            Reply(_reply.AsSpan(0, replyLength), fault, stop);
            _echoLength = echoes && !fault.IsUnanswered ? replyLength : 0;
        }

        return true;
    }
}

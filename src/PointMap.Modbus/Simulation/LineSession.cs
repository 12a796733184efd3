using PointMap.Modbus.Links;
using PointMap.Modbus.Protocol;

namespace PointMap.Modbus.Simulation;

/// <summary>Serves a line that units share. Damaged frames, and those for other units, get no reply.</summary>
internal abstract class LineSession(Link link, Responder responder, bool echoes) : Session(link)
{
    private readonly byte[] _pdu = new byte[Pdu.MaxLength];
    private readonly byte[] _reply = new byte[AsciiFrame.MaxLength];
    private int _echoLength;

    /// <summary>Takes the first intact request out of what was received, and gives its unit id and PDU; or nothing.</summary>
    protected abstract ReadOnlySpan<byte> TakeRequest();

    /// <summary>Writes a reply's frame, and gives its length.</summary>
    protected abstract int Wrap(byte unit, ReadOnlySpan<byte> pdu, Span<byte> frame);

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

        if (TakeRequest() is not [var unit, .. var request])
            return false;
        if (unit == RtuFrame.Broadcast)
        {
            foreach (var listener in responder.Devices)
                Responder.Respond(listener, request, _pdu);
        }
        else if (request[0] < Pdu.ExceptionFlag && responder.Find(unit) is { } device)
        {
            var (pduLength, fault) = Responder.Respond(device, request, _pdu);
            var replyLength = Wrap(unit, _pdu.AsSpan(0, pduLength), _reply);
            Reply(_reply.AsSpan(0, replyLength), fault, stop);
            _echoLength = echoes && !fault.IsUnanswered ? replyLength : 0;
        }

        return true;
    }
}

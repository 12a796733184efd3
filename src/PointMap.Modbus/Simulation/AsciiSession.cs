using PointMap.Modbus.Links;
using PointMap.Modbus.Protocol;

namespace PointMap.Modbus.Simulation;

/// <summary>Serves Modbus ASCII.</summary>
internal sealed class AsciiSession(Link link, Responder responder, bool echoes) : LineSession(link, responder, echoes)
{
    private readonly byte[] _content = new byte[AsciiFrame.MaxContentLength];

    protected override ReadOnlySpan<byte> TakeRequest()
    {
        if (AsciiFrame.Find(Received.Span, _content) is not var (end, pduLength))
            return [];
        Received.Take(end);
        return _content.AsSpan(0, 1 + pduLength);
    }

    protected override int Wrap(byte unit, ReadOnlySpan<byte> pdu, Span<byte> frame) => AsciiFrame.Write(unit, pdu, frame);
}

using PointMap.Modbus.Links;
using PointMap.Modbus.Protocol;

namespace PointMap.Modbus.Simulation;

/// <summary>Serves Modbus RTU.</summary>
internal sealed class RtuSession(Link link, Responder responder, bool echoes) : LineSession(link, responder, echoes)
{
    protected override TimeSpan Patience => TimeSpan.FromMilliseconds(500);

    protected override ReadOnlySpan<byte> TakeRequest() =>
        RtuFrame.FindRequest(Received.Span) is var (start, length) ? Received.Take(start + length)[start..^2] : [];

    protected override int Wrap(byte unit, ReadOnlySpan<byte> pdu, Span<byte> frame) => RtuFrame.Write(unit, pdu, frame);
}

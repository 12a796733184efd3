using PointMap.Modbus.Links;
using PointMap.Modbus.Protocol;

namespace PointMap.Modbus.Client;

/// <summary>Modbus ASCII.</summary>
internal sealed class AsciiFramer(Link link, ModbusClientOptions options, bool echoes) : OrderedFramer(link, options, echoes)
{
    private readonly byte[] _content = new byte[AsciiFrame.MaxContentLength];

    protected override FrameKind Kind => FrameKind.Ascii;

    protected override int FrameLength(int pduLength) => AsciiFrame.LengthFor(pduLength);

    protected override int Wrap(byte unit, ReadOnlySpan<byte> pdu, Span<byte> frame) => AsciiFrame.Write(unit, pdu, frame);

    protected override ReadOnlySpan<byte> TakeReply(AwaitedReply? awaited, out byte sender)
    {
        sender = 0;
        if (AsciiFrame.Find(Received.Span, _content) is not var (end, pduLength))
            return [];
        Received.Take(end);
        sender = _content[0];
        return _content.AsSpan(1, pduLength);
    }
}

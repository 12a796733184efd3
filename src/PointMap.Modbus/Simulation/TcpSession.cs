using PointMap.Modbus.Links;
using PointMap.Modbus.Protocol;

namespace PointMap.Modbus.Simulation;

/// <summary>Serves Modbus TCP or UDP. What is malformed ends a connection, and is dropped if it is a datagram.</summary>
internal sealed class TcpSession(Link link, Responder responder) : Session(link)
{
    private readonly byte[] _reply = new byte[TcpFrame.MaxLength];

    protected override bool ServeNext(CancellationToken stop)
    {
        var length = TcpFrame.Measure(Received.Span);
        if (length == TcpFrame.Incomplete || (length == TcpFrame.Malformed && CarriesDatagrams))
            return false;
        var frame = length != TcpFrame.Malformed ? Received.Take(length) : throw new IOException("The client does not speak Modbus TCP.");
        var unit = TcpFrame.UnitOf(frame);
        var pdu = _reply.AsSpan(TcpFrame.HeaderLength);
        var (pduLength, fault) = (responder.Find(unit) ?? AttachedDevice(unit)) is { } device
            ? Responder.Respond(device, frame[TcpFrame.HeaderLength..], pdu)
            : (Pdu.WriteException(frame[TcpFrame.HeaderLength], RequestResult.GatewayGotNoReply, pdu), default);
        Reply(_reply.AsSpan(0, TcpFrame.Wrap(_reply, TcpFrame.TransactionOf(frame), unit, pduLength)), fault, stop);
        return true;
    }

    /// <summary>The ids 0 and 255 mean the device at the end of the connection, if there is just one.</summary>
    private SimulatedDevice? AttachedDevice(byte unit) =>
        unit is 0 or byte.MaxValue && responder.Devices.ToList() is [var only] ? only : null;
}

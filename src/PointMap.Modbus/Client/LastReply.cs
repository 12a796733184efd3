using PointMap.Modbus.Protocol;

namespace PointMap.Modbus.Client;

/// <summary>The reply that was taken last. Without transaction ids, a copy of it is known only by its bytes.</summary>
internal sealed class LastReply
{
    private readonly byte[] _pdu = new byte[Pdu.MaxLength];
    private int _length;
    private byte _unit, _namedUnit;
    private ModbusRequest _request;

    /// <summary>Whether a repeated request may have been answered by a copy, so that its own reply is still to come.</summary>
    public bool MayLag { get; set; }

    public void Keep(in Exchange exchange, byte namedUnit, ReadOnlySpan<byte> pdu)
    {
        pdu.CopyTo(_pdu);
        _length = pdu.Length;
        _unit = exchange.Unit.Id;
        _namedUnit = namedUnit;
        _request = exchange.Request;
    }

    public bool IsSame(byte namedUnit, ReadOnlySpan<byte> pdu) => namedUnit == _namedUnit && pdu.SequenceEqual(_pdu.AsSpan(0, _length));

    public bool Answers(byte unit, ModbusRequest request) => unit == _unit && request == _request;

    /// <summary>Whether what may still come could pass for a request's reply, and would be noticed too late.</summary>
    public bool MayConfuse(byte unit, ModbusRequest request)
    {
        // A write cannot be asked again, so it waits for a probe if a copy would fit it.
        var fitsWrite = request.IsWrite && (_pdu[0] == ((byte)request.Function | Pdu.ExceptionFlag) || request == _request);
        return fitsWrite || (MayLag && !Answers(unit, request));
    }
}

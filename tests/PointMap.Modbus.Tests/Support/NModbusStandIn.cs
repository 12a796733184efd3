// The members of NModbus that the adapter and its tests use. Their presence makes the generator emit the adapter.
// The master behaves as that of NModbus 3.0.83 was seen to, faults included: the same tests pass with either.
using NModbus.IO;

namespace NModbus;

public interface IModbusTransport
{
    int Retries { get; set; }

    bool SlaveBusyUsesRetryCount { get; set; }

    int WaitToRetryMilliseconds { get; set; }

    int ReadTimeout { get; set; }

    int WriteTimeout { get; set; }

    IStreamResource StreamResource { get; }
}

public interface IModbusSerialTransport : IModbusTransport;

public interface IModbusMessage
{
    byte SlaveAddress { get; set; }

    byte FunctionCode { get; set; }

    ushort TransactionId { get; set; }

    byte[] MessageFrame { get; }

    byte[] ProtocolDataUnit { get; }

    void Initialize(byte[] frame);
}

public interface IModbusMaster : IDisposable
{
    IModbusTransport Transport { get; }

    bool[] ReadCoils(byte unit, ushort address, ushort count);

    bool[] ReadInputs(byte unit, ushort address, ushort count);

    ushort[] ReadHoldingRegisters(byte unit, ushort address, ushort count);

    ushort[] ReadInputRegisters(byte unit, ushort address, ushort count);

    void WriteSingleCoil(byte unit, ushort address, bool value);

    void WriteSingleRegister(byte unit, ushort address, ushort value);

    void WriteMultipleCoils(byte unit, ushort address, bool[] values);

    void WriteMultipleRegisters(byte unit, ushort address, ushort[] values);

    TReply ExecuteCustomMessage<TReply>(IModbusMessage request)
        where TReply : IModbusMessage, new();
}

public interface IPointSource<T>
{
    T[] ReadPoints(ushort startAddress, ushort numberOfPoints);

    void WritePoints(ushort startAddress, T[] points);
}

public interface ISlaveDataStore
{
    IPointSource<bool> CoilDiscretes { get; }

    IPointSource<bool> CoilInputs { get; }

    IPointSource<ushort> HoldingRegisters { get; }

    IPointSource<ushort> InputRegisters { get; }
}

public sealed class SlaveException(byte[] frame) : Exception
{
    public byte SlaveAddress => frame[0];

    public byte FunctionCode => frame[1];

    public byte SlaveExceptionCode => frame[2];
}

public sealed class InvalidModbusRequestException(string message, byte code, Exception cause) : Exception(message, cause)
{
    public byte ExceptionCode => code;
}

#pragma warning disable CA1822 // NModbus has them on an instance.
public sealed class ModbusFactory
{
    public IModbusMaster CreateIpMaster(IStreamResource stream) => new StandInMaster(new StandInTcp(stream));

    public IModbusMaster CreateRtuMaster(IStreamResource stream) => new StandInMaster(new StandInRtu(stream));
}
#pragma warning restore CA1822

internal sealed class StandInMaster(StandInTransport transport) : IModbusMaster
{
    /// <summary>Disposing drops it, so later calls throw <see cref="NullReferenceException"/>.</summary>
    private StandInTransport _transport = transport;

    public IModbusTransport Transport => _transport;

    public bool[] ReadCoils(byte unit, ushort address, ushort count) => Bits(Ask(unit, 1, address, count), count);

    public bool[] ReadInputs(byte unit, ushort address, ushort count) => Bits(Ask(unit, 2, address, count), count);

    public ushort[] ReadHoldingRegisters(byte unit, ushort address, ushort count) => Words(Ask(unit, 3, address, count));

    public ushort[] ReadInputRegisters(byte unit, ushort address, ushort count) => Words(Ask(unit, 4, address, count));

    public void WriteSingleCoil(byte unit, ushort address, bool value) => Ask(unit, 5, address, value ? 0xFF00 : 0);

    public void WriteSingleRegister(byte unit, ushort address, ushort value) => Ask(unit, 6, address, value);

    public void WriteMultipleCoils(byte unit, ushort address, bool[] values)
    {
        var packed = values.Chunk(8).Select(bits => (byte)bits.Select((bit, i) => bit ? 1 << i : 0).Sum()).ToArray();
        Ask(unit, 15, address, values.Length, [(byte)packed.Length, .. packed]);
    }

    public void WriteMultipleRegisters(byte unit, ushort address, ushort[] values) =>
        Ask(unit, 16, address, values.Length, [(byte)(values.Length * 2), .. values.SelectMany(value => BytesOf(value))]);

    public TReply ExecuteCustomMessage<TReply>(IModbusMessage request)
        where TReply : IModbusMessage, new() => _transport.Exchange<TReply>(request);

    public void Dispose()
    {
        _transport?.StreamResource.Dispose();
        _transport = null!;
    }

    internal static byte[] BytesOf(int word) => [(byte)(word >> 8), (byte)word];

    private static bool[] Bits(byte[] data, int count) => [.. Enumerable.Range(0, count).Select(i => ((data[i / 8] >> (i % 8)) & 1) == 1)];

    private static ushort[] Words(byte[] data) => [.. data.Chunk(2).Select(pair => (ushort)((pair[0] << 8) | pair[1]))];

    private byte[] Ask(byte unit, byte function, int address, int word, params byte[] rest)
    {
        var request = new Message();
        request.Initialize([unit, function, .. BytesOf(address), .. BytesOf(word), .. rest]);
        var reply = _transport.Exchange<Message>(request).MessageFrame;
        return function <= 4 ? reply[3..(3 + reply[2])] : [];
    }

    private sealed class Message : IModbusMessage
    {
        public byte SlaveAddress { get; set; }

        public byte FunctionCode { get; set; }

        public ushort TransactionId { get; set; }

        public byte[] MessageFrame { get; private set; } = [];

        public byte[] ProtocolDataUnit => MessageFrame[1..];

        public void Initialize(byte[] frame)
        {
            SlaveAddress = frame[0];
            FunctionCode = frame[1];
            MessageFrame = frame;
        }
    }
}

internal abstract class StandInTransport(IStreamResource stream) : IModbusTransport
{
    private const byte Busy = 6;

    private readonly object _gate = new();

    public int Retries { get; set; } = 3;

    public bool SlaveBusyUsesRetryCount { get; set; }

    public int WaitToRetryMilliseconds { get; set; }

    public int ReadTimeout { get => stream.ReadTimeout; set => stream.ReadTimeout = value; }

    public int WriteTimeout { get => stream.WriteTimeout; set => stream.WriteTimeout = value; }

    public IStreamResource StreamResource => stream;

    /// <summary>It repeats writes as it does reads, and looks at its settings only once an attempt has failed.</summary>
    public T Exchange<T>(IModbusMessage request)
        where T : IModbusMessage, new()
    {
        var failures = 0;
        while (true)
        {
            try
            {
                lock (_gate)
                    return Attempt<T>(request);
            }
            catch (SlaveException error) when (error.SlaveExceptionCode == Busy)
            {
                if (SlaveBusyUsesRetryCount && ++failures > Retries)
                    throw;
            }
            catch (Exception error) when (error is TimeoutException or IOException or FormatException)
            {
                if (++failures > Retries)
                    throw;
            }
        }
    }

    /// <summary>Sends the request, and gives the next frame that comes, with whether its transaction id is the request's.</summary>
    protected abstract (byte[] Frame, bool IsOwn) Transfer(IModbusMessage request);

    protected byte[] Take(int count)
    {
        var bytes = new byte[count];
        for (var at = 0; at < count;)
        {
            var read = stream.Read(bytes, at, count - at);
            at += read > 0 ? read : throw new IOException("Read resulted in 0 bytes returned.");
        }

        return bytes;
    }

    protected void Put(byte[] bytes) => stream.Write(bytes, 0, bytes.Length);

    private T Attempt<T>(IModbusMessage request)
        where T : IModbusMessage, new()
    {
        // An exception reply is believed, whichever request, unit or function it is for.
        var (frame, isOwn) = Transfer(request);
        if (frame[1] > 0x80)
            throw new SlaveException(frame);
        var reply = new T();
        reply.Initialize(frame);
        var fits = isOwn && reply.SlaveAddress == request.SlaveAddress && reply.FunctionCode == request.FunctionCode;
        return fits ? reply : throw new IOException("The reply is to another request.");
    }
}

internal sealed class StandInTcp(IStreamResource stream) : StandInTransport(stream)
{
    private ushort _transaction;

    protected override (byte[] Frame, bool IsOwn) Transfer(IModbusMessage request)
    {
        request.TransactionId = ++_transaction;
        var pdu = request.ProtocolDataUnit;
        Put([.. StandInMaster.BytesOf(_transaction), 0, 0, .. StandInMaster.BytesOf(pdu.Length + 1), request.SlaveAddress, .. pdu]);
        var header = Take(6);
        return (Take(header[5]), ((header[0] << 8) | header[1]) == _transaction);
    }
}

internal sealed class StandInRtu(IStreamResource stream) : StandInTransport(stream), IModbusSerialTransport
{
    protected override (byte[] Frame, bool IsOwn) Transfer(IModbusMessage request)
    {
        StreamResource.DiscardInBuffer();
        var sent = request.MessageFrame;
        var crc = Crc(sent);
        Put([.. sent, (byte)crc, (byte)(crc >> 8)]);

        var start = Take(4);
        var left = start[1] switch
        {
            > 0x80 => 1,
            <= 4 => start[2] + 1,
            _ => 4,
        };
        byte[] frame = [.. start, .. Take(left)];
        return Crc(frame) == 0 ? (frame, true) : throw new IOException("The checksum is wrong.");
    }

    private static int Crc(byte[] bytes)
    {
        var crc = 0xFFFF;
        foreach (var value in bytes)
        {
            crc ^= value;
            for (var bit = 0; bit < 8; bit++)
                crc = (crc >> 1) ^ ((crc & 1) * 0xA001);
        }

        return crc;
    }
}

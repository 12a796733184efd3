using NModbus;
using NModbus.IO;
using PointMap.Modbus.Protocol;

namespace PointMap.Modbus.Tests;

/// <summary>What goes wrong with one request.</summary>
/// <param name="Lateness">The timeouts that pass before its reply comes. Later replies queue behind it.</param>
/// <param name="Exception">The code to refuse it with.</param>
/// <param name="IsLost">The device never hears it.</param>
/// <param name="IsDamaged">Its reply has a wrong checksum, or on TCP a wrong transaction id.</param>
/// <param name="Closes">The device carries it out and hangs up.</param>
internal sealed record WireFault(int Lateness = 0, byte Exception = 0, bool IsLost = false, bool IsDamaged = false, bool Closes = false);

/// <summary>A device behind NModbus masters, for any unit id. No time passes: a read that would wait times out at once.</summary>
internal sealed class NModbusWire(DeviceInfo info, bool isRtu)
{
    private readonly Queue<byte[]?> _owed = [];
    private readonly Queue<byte> _arrived = [];
    private bool _isClosed;

    public SimulatedDevice Device { get; } = new(info, TimeProvider.System, seed: 1) { IsMoving = false };

    /// <summary>For the next requests, in order.</summary>
    public Queue<WireFault> Faults { get; } = [];

    /// <summary>The function of each request that was sent.</summary>
    public List<int> Sent { get; } = [];

    public Action? OnRequest { get; set; }

    /// <summary>What the device does with a diagnostic echo; by default it returns it.</summary>
    public WireFault? ProbeFault { get; init; }

    public int Opened { get; private set; }

    public int Disposed { get; private set; }

    /// <summary>A new connection starts clean, but a serial line still brings what is owed.</summary>
    public IModbusMaster Connect()
    {
        Opened++;
        _isClosed = false;
        _arrived.Clear();
        if (!isRtu)
            _owed.Clear();
        var factory = new ModbusFactory();
        var master = isRtu ? factory.CreateRtuMaster(new Port(this)) : factory.CreateIpMaster(new Port(this));
        master.Transport.WaitToRetryMilliseconds = 0;
        return master;
    }

    private void Receive(byte[] frame)
    {
        var body = isRtu ? frame[..^2] : frame[6..];
        var isProbe = body[1] == Pdu.Diagnostics;
        Sent.Add(body[1]);
        OnRequest?.Invoke();
        var fault = (isProbe ? ProbeFault : null) ?? (Faults.TryDequeue(out var next) ? next : new());
        if (fault.IsLost)
            return;

        byte[] reply = [body[0], .. Answer(body[1..], fault.Exception)];
        _isClosed |= fault.Closes;
        var crc = RtuFrame.Crc(reply);
        reply = isRtu ? [.. reply, (byte)crc, (byte)(crc >> 8)] : [.. frame[..4], 0, (byte)reply.Length, .. reply];
        if (fault.IsDamaged)
            reply[isRtu ? ^1 : 0] ^= 0x40;
        for (var i = 0; i < fault.Lateness; i++)
            _owed.Enqueue(null);
        _owed.Enqueue(reply);
    }

    private byte[] Answer(byte[] pdu, byte refusal)
    {
        if (refusal == 0 && pdu[0] == Pdu.Diagnostics)
            return pdu;
        Pdu.ReadRequest(pdu, out var request, out var written);
        var data = new byte[Pdu.ReplyLength(request) - 2];
        var code = refusal != 0 ? refusal : Device.Execute(request, written, data);
        if (code != 0)
            return [(byte)(pdu[0] | Pdu.ExceptionFlag), code];
        return request.IsWrite ? pdu[..5] : [pdu[0], (byte)data.Length, .. data];
    }

    private int Read(Span<byte> buffer)
    {
        if (_isClosed)
            return 0;
        if (_arrived.Count == 0 && _owed.TryDequeue(out var reply))
            Array.ForEach(reply ?? [], _arrived.Enqueue);
        buffer[0] = _arrived.TryDequeue(out var next) ? next : throw new TimeoutException();
        return 1;
    }

    private sealed class Port(NModbusWire wire) : IStreamResource
    {
        public int InfiniteTimeout { get; } = Timeout.Infinite;

        public int ReadTimeout { get; set; } = Timeout.Infinite;

        public int WriteTimeout { get; set; } = Timeout.Infinite;

        public void DiscardInBuffer() => wire._arrived.Clear();

        public int Read(byte[] buffer, int offset, int count) => wire.Read(buffer.AsSpan(offset, count));

        public void Write(byte[] buffer, int offset, int count) => wire.Receive(buffer[offset..(offset + count)]);

        public void Dispose() => wire.Disposed++;
    }
}

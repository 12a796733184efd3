using System.Text;
using PointMap.Modbus.Client;
using PointMap.Modbus.Links;
using PointMap.Modbus.Protocol;
using PointMap.Modbus.Simulation;

namespace PointMap.Modbus.Tests;

public enum Framing
{
    Tcp,
    Rtu,
    Udp,
    Ascii,
}

/// <summary>What a device does with a diagnostic echo.</summary>
public enum Probes
{
    Echoed,
    Refused,
    Ignored,
}

/// <summary>A line to a scripted device, on a clock that moves only when the client waits. Only UDP reorders replies.</summary>
internal sealed class FakeLine : Link
{
    public static readonly TimeSpan Timeout = TimeSpan.FromMilliseconds(200);

    private readonly LinkedList<(TimeSpan At, byte[] Bytes)> _arrivals = [];
    private TimeSpan _now;
    private bool _isOpen;
    private byte[] _lastSent = [];

    public FakeLine(Framing framing, DeviceInfo info, ModbusClientOptions? options = null, bool knownToEcho = false, TimeSpan frameGap = default)
    {
        (Framing, FrameGap) = (framing, frameGap);
        var clock = new Clock(this);
        Device = new SimulatedDevice(info, clock, seed: 1) { IsMoving = false };
        options = (options ?? new()) with { Timeout = Timeout, BusyDelay = TimeSpan.Zero, TimeProvider = clock };
        Client = framing switch
        {
            Framing.Rtu => new ModbusClient(new RtuFramer(this, options, knownToEcho)),
            Framing.Ascii => new ModbusClient(new AsciiFramer(this, options, knownToEcho)),
            _ => ModbusClient.WithHeaders(this, options),
        };
    }

    public Framing Framing { get; }

    public bool HasHeaders => Framing is Framing.Tcp or Framing.Udp;

    /// <summary>The transaction id of a reply, given that of its request.</summary>
    public Func<int, int> ReplyId { get; set; } = id => id;

    /// <summary>Whether a late reply gets the latest request's transaction id, on whatever connection there is then.</summary>
    public bool IsConverter { get; init; }

    public ModbusClient Client { get; }

    public ModbusUnit Unit => Client.Unit(1);

    /// <summary>What <see cref="Call.Reply"/> comes from.</summary>
    public SimulatedDevice Device { get; }

    public Action<Call> OnCall { get; set; } = call => call.Answer();

    public Action<Call> OnProbe { get; set; } = call => call.Answer();

    public Probes Probes { get; init; }

    public bool Echoes { get; init; }

    public bool RefusesConnections { get; set; }

    /// <summary>The requests, without probes.</summary>
    public List<Call> Calls { get; } = [];

    public List<TimeSpan> ConnectionAttempts { get; } = [];

    public override string Name => "fake";

    public override bool IsOpen => _isOpen;

    public override bool CanDieSilently => true;

    public override bool CarriesDatagrams => Framing == Framing.Udp;

    public override TimeSpan FrameGap { get; }

    public override TimeSpan Now => _now;

    public void Advance(TimeSpan time) => _now += time;

    /// <summary>Loses what is on its way, and the connection.</summary>
    public void Unplug()
    {
        _arrivals.Clear();
        _isOpen = false;
    }

    /// <summary>The requests since this was last called, as text.</summary>
    public string TakeCalls()
    {
        var calls = string.Join(", ", Calls.Select(call => call.Request));
        Calls.Clear();
        return calls;
    }

    /// <summary>Queues bytes for the client. None means that the other end closes.</summary>
    public void Deliver(byte[] bytes, TimeSpan delay = default)
    {
        var at = _now + delay;
        var before = _arrivals.Last;
        while (CarriesDatagrams && before?.Value.At > at)
            before = before.Previous;
        if (before is null)
            _arrivals.AddFirst((at, bytes));
        else
            _arrivals.AddAfter(before, (before.Value.At > at ? before.Value.At : at, bytes));
    }

    public override ValueTask OpenAsync(TimeSpan timeout, bool blocking, CancellationToken cancellationToken)
    {
        ConnectionAttempts.Add(_now);
        _isOpen = RefusesConnections ? throw new IOException("Connection refused") : true;
        return default;
    }

    public override void Send(ReadOnlySpan<byte> frame)
    {
        if (Echoes)
            Deliver(frame.ToArray());
        _lastSent = frame.ToArray();
        var call = new Call(this, _lastSent, Calls.Count);
        if (call.Pdu[0] != Pdu.Diagnostics)
        {
            Calls.Add(call);
            OnCall(call);
        }
        else if (Probes != Probes.Ignored)
        {
            OnProbe(call);
        }
    }

    public override ValueTask<int> ReceiveAsync(Memory<byte> buffer, TimeSpan timeout, bool blocking, CancellationToken cancellationToken)
    {
        var deadline = _now + (timeout > TimeSpan.Zero ? timeout : TimeSpan.Zero);
        if (_arrivals.First?.Value is not var (at, bytes) || at > deadline)
        {
            _now = deadline;
            return new(0);
        }

        _now = at > _now ? at : _now;
        _arrivals.RemoveFirst();
        bytes.CopyTo(buffer);
        if (IsConverter && bytes is [_, _, 0, 0, 0, > 0, ..])
            _lastSent.AsSpan(0, 2).CopyTo(buffer.Span);
        return bytes.Length > 0 ? new(bytes.Length) : throw new IOException("Closed");
    }

    /// <summary>A serial device server passes a late reply on to whoever is connected then.</summary>
    public override void Close()
    {
        _isOpen = false;
        if (HasHeaders && !IsConverter)
            _arrivals.Clear();
    }

    public override ValueTask PauseUntilAsync(TimeSpan time, bool blocking, CancellationToken cancellationToken)
    {
        _now = time > _now ? time : _now;
        return default;
    }

    private sealed class Clock(FakeLine line) : TimeProvider
    {
        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => line.Now.Ticks;

        public override DateTimeOffset GetUtcNow() => DateTimeOffset.UnixEpoch + line.Now;
    }
}

/// <summary>One request that reached the device, and the ways to answer it.</summary>
internal sealed class Call(FakeLine line, byte[] frame, int number)
{
    public byte[] Frame => frame;

    /// <summary>Its place in <see cref="FakeLine.Calls"/>.</summary>
    public int Number => number;

    public TimeSpan Time { get; } = line.Now;

    public byte Unit => Content[0];

    public byte[] Pdu => Content[1..];

    public ModbusRequest Request => Protocol.Pdu.ReadRequest(Pdu, out var request, out _) == 0 ? request : throw new InvalidDataException("The request is malformed.");

    /// <summary>The unit id and the PDU.</summary>
    private byte[] Content => line.Framing switch
    {
        Framing.Rtu => frame[..^2],
        Framing.Ascii => Convert.FromHexString(Encoding.ASCII.GetString(frame[1..^4])),
        _ => frame[6..],
    };

    /// <summary>Carries the request out, and gives the right reply's PDU.</summary>
    public byte[] Reply()
    {
        var reply = new byte[Protocol.Pdu.MaxLength];
        return Pdu[0] == Protocol.Pdu.Diagnostics && line.Probes == Probes.Refused ? [0x88, 1] : reply[..Responder.Respond(line.Device, Pdu, reply).Length];
    }

    public byte[] Wrap(byte[] pdu, byte? unit = null)
    {
        byte[] content = [unit ?? Unit, .. pdu];
        if (line.HasHeaders)
        {
            var id = line.ReplyId((frame[0] << 8) | frame[1]);
            return [(byte)(id >> 8), (byte)id, 0, 0, 0, (byte)content.Length, .. content];
        }

        if (line.Framing == Framing.Ascii)
            return Encoding.ASCII.GetBytes($":{Convert.ToHexString(content)}{(byte)-content.Sum(part => part):X2}\r\n");
        var crc = RtuFrame.Crc(content);
        return [.. content, (byte)crc, (byte)(crc >> 8)];
    }

    public void Answer(TimeSpan delay = default) => line.Deliver(Wrap(Reply()), delay);

    public void AnswerWords(ushort[] words, TimeSpan delay = default) =>
        line.Deliver(Wrap([Pdu[0], (byte)(words.Length * 2), .. words.SelectMany(word => new[] { (byte)(word >> 8), (byte)word })]), delay);

    public void Refuse(byte code, TimeSpan delay = default) => line.Deliver(Wrap([(byte)(Pdu[0] | 0x80), code]), delay);

    public void HangUp() => line.Deliver([]);
}

using System.IO.Ports;
using PointMap.Polling;

namespace PointMap.Modbus.Links;

/// <summary>A serial port.</summary>
internal sealed class SerialLink(SerialSettings settings) : Link
{
    private const int BitsPerCharacter = 11;
    private const int WriteTimeoutMilliseconds = 5000;

    private readonly SerialSettings _settings = settings.Checked();
    private readonly byte[] _incoming = new byte[256];
    private SerialPort? _port;

    /// <summary>A read outlives its timeout: cancelling one can lose bytes, and does not work on every system.</summary>
    private Task<int>? _read;

    public override string Name => _settings.PortName;

    public override bool IsOpen => _port is not null;

    public override TimeSpan CharacterTime => TimeSpan.FromSeconds((double)BitsPerCharacter / _settings.BaudRate);

    /// <summary>The standard fixes it above 19,200 baud.</summary>
    public override TimeSpan FrameGap => _settings.BaudRate > 19200 ? TimeSpan.FromMicroseconds(1750) : CharacterTime * 3.5;

    private SerialPort Port => _port ?? throw new IOException("The port is closed.");

    public void Open()
    {
        try
        {
            Open(_settings);
        }
        catch (IOException) when (_settings.Dtr || _settings.Rts)
        {
            // A virtual port has no such lines, and no converter to power. Any other fault comes again.
            Open(_settings with { Dtr = false, Rts = false });
        }
    }

    public static void Configure(SerialPort port, SerialSettings settings)
    {
        port.PortName = settings.PortName;
        port.BaudRate = settings.BaudRate;
        port.DataBits = settings.DataBits;
        port.Parity = settings.Parity;
        port.StopBits = settings.StopBits;
        port.DtrEnable = settings.Dtr;
        port.RtsEnable = settings.Rts;
        port.WriteTimeout = WriteTimeoutMilliseconds;
    }

    public override ValueTask OpenAsync(TimeSpan timeout, bool blocking, CancellationToken cancellationToken)
    {
        Open();
        return default;
    }

    public override void Send(ReadOnlySpan<byte> frame) => Port.Write(frame.ToArray(), 0, frame.Length);

    public override async ValueTask<int> ReceiveAsync(
        Memory<byte> buffer, TimeSpan timeout, bool blocking, CancellationToken cancellationToken)
    {
        // Bytes that the system already holds count as received, although a read takes a moment to fetch them.
        if (timeout <= TimeSpan.Zero && Port.BytesToRead > 0)
            timeout = TimeSpan.FromSeconds(1);
        if (timeout <= TimeSpan.Zero && _read is null)
            return 0;
        var read = _read ??= Port.BaseStream.ReadAsync(_incoming, 0, _incoming.Length, CancellationToken.None);
        if (blocking)
            Task.WaitAny([read], Blocking.Milliseconds(timeout), cancellationToken);
        else
            await ((Task)read)
                .WaitAsync(TimeSpan.FromMilliseconds(Blocking.Milliseconds(timeout)), cancellationToken)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellationToken.ThrowIfCancellationRequested();
        if (!read.IsCompleted)
            return 0;

        _read = null;
        if (!read.IsCompletedSuccessfully || read.Result == 0)
            throw new IOException($"{Name} was closed or unplugged.", read.Exception?.InnerException);
        _incoming.AsSpan(0, read.Result).CopyTo(buffer.Span);
        return read.Result;
    }

    public override void Close()
    {
        try
        {
            Interlocked.Exchange(ref _port, null)?.Dispose();
        }
        catch (Exception error) when (IsFault(error))
        {
            // An adapter that was unplugged cannot be flushed, and is closed all the same.
        }
    }

    private void Open(SerialSettings line)
    {
        var port = new SerialPort();
        try
        {
            Configure(port, line);
            port.Open();
            port.DiscardInBuffer();
            _port = port;
            _read = null;
        }
        catch (Exception error) when (error is ArgumentException || IsFault(error))
        {
            // A port that does not exist is reported as "access denied", with the real cause inside.
            port.Dispose();
            throw new IOException($"Cannot open {Name}: {error.GetBaseException().Message}", error);
        }
    }
}

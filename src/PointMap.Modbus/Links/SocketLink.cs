using System.Net;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using PointMap.Polling;

namespace PointMap.Modbus.Links;

/// <summary>A TCP connection, or a UDP socket that hears one host and port only.</summary>
internal sealed class SocketLink : Link
{
    private const int SendTimeoutMilliseconds = 5000;

    /// <summary>The longest that <see cref="Socket.Poll(TimeSpan, SelectMode)"/> can wait is about 35 minutes.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(30);

    private readonly string _host = "";
    private readonly int _port;
    private Socket? _socket;
    private CancellationTokenSource _timer = new();
    private int _receiveTimeout;

    /// <summary>
    /// Whether a blocking wait needs a system call of its own. A receive timeout spoils a socket on Windows,
    /// and elsewhere it allocates once the socket has been used asynchronously.
    /// </summary>
    private bool _mustPoll;

    public SocketLink(string host, int port, bool isUdp = false)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(host);
        if (!IsHost(host))
            throw new ArgumentException($"'{host}' is not a host's name or IP address. The port is an argument of its own.", nameof(host));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(port);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(port, IPEndPoint.MaxPort);
        _host = host;
        _port = port;
        CarriesDatagrams = isUdp;
    }

    /// <summary>A connection that a server accepted.</summary>
    public SocketLink(Socket accepted) => Adopt(accepted, wasAsync: false);

    public override string Name => _host.Contains(':') && _host[0] != '[' ? $"[{_host}]:{_port}" : $"{_host}:{_port}";

    public override bool IsOpen => _socket is not null;

    public override bool CanDieSilently => true;

    public override bool CarriesDatagrams { get; }

    private Socket Socket => _socket ?? throw new IOException("The connection is closed.");

    public override async ValueTask OpenAsync(TimeSpan timeout, bool blocking, CancellationToken cancellationToken)
    {
        var addresses = await ResolveAsync(timeout, blocking, cancellationToken).ConfigureAwait(false);

        // Connecting with UDP does not show whether anybody listens, and few devices do on IPv6.
        if (CarriesDatagrams)
            addresses = [.. addresses.OrderBy(address => address.AddressFamily != AddressFamily.InterNetwork)];
        for (var i = 0; !IsOpen; i++)
        {
            try
            {
                await ConnectAsync(new IPEndPoint(addresses[i], _port), timeout, blocking, cancellationToken).ConfigureAwait(false);
            }
            catch (Exception error) when (IsFault(error) && i + 1 < addresses.Length)
            {
                // A name often has an IPv6 address on which the device does not listen.
            }
        }
    }

    public override void Send(ReadOnlySpan<byte> frame)
    {
        while (!frame.IsEmpty)
            frame = frame[Socket.Send(frame)..];
    }

    public override ValueTask<int> ReceiveAsync(
        Memory<byte> buffer, TimeSpan timeout, bool blocking, CancellationToken cancellationToken) =>
        blocking || timeout <= TimeSpan.Zero
            ? new(Receive(buffer.Span, timeout, cancellationToken))
            : ReceiveAsync(buffer, timeout, cancellationToken);

    public override void Close()
    {
        if (Interlocked.Exchange(ref _socket, null) is not { } socket)
            return;
        Interrupt(socket);
        socket.Dispose();
    }

    /// <summary>Wakes a thread that is blocked on the socket.</summary>
    private static void Interrupt(object? state)
    {
        var socket = (Socket)state!;
        try
        {
            // A UDP socket has no connection whose end a receive would notice.
            if (socket.SocketType == SocketType.Dgram)
                socket.Dispose();
            else
                socket.Shutdown(SocketShutdown.Both);
        }
        catch (Exception error) when (IsFault(error))
        {
            // It is closed already, which wakes the thread too.
        }
    }

    /// <summary>"Nobody listens on that port" ends a UDP socket's wait without making it readable.</summary>
    private static bool HasError(Socket socket) => socket.SocketType == SocketType.Dgram && socket.Poll(0, SelectMode.SelectError);

    private static bool IsHost(string host) => host.Length < byte.MaxValue && Uri.CheckHostName(host) != UriHostNameType.Unknown;

    private int NotClosed(int count)
    {
        if (count > 0)
            return count;

        // An empty datagram counts as a byte of noise, because 0 would mean that the time is up.
        return CarriesDatagrams ? 1 : throw new IOException("The other end closed the connection.");
    }

    private async ValueTask<IPAddress[]> ResolveAsync(TimeSpan timeout, bool blocking, CancellationToken cancellationToken)
    {
        if (IPAddress.TryParse(_host, out var address))
            return [address];
        var lookup = Dns.GetHostAddressesAsync(_host, cancellationToken).WaitAsync(timeout, cancellationToken);
        await Blocking.WaitAsync(lookup, blocking).ConfigureAwait(false);
        return lookup.Result is { Length: > 0 } addresses ? addresses : throw new SocketException((int)SocketError.HostNotFound);
    }

    private async ValueTask ConnectAsync(IPEndPoint endPoint, TimeSpan timeout, bool blocking, CancellationToken cancellationToken)
    {
        var socket = CarriesDatagrams
            ? new Socket(endPoint.AddressFamily, SocketType.Dgram, ProtocolType.Udp)
            : new Socket(endPoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        limit.CancelAfter(timeout);
        try
        {
            // Disposing is the only way to end a blocking connect, and an asynchronous one would slow later blocking calls.
            using (limit.Token.UnsafeRegister(static socket => ((Socket)socket!).Dispose(), socket))
            {
                if (blocking)
                    socket.Connect(endPoint);
                else
                    await socket.ConnectAsync(endPoint, CancellationToken.None).ConfigureAwait(false);
            }

            Adopt(socket, wasAsync: !blocking);
        }
        catch (Exception error) when (IsFault(error))
        {
            socket.Dispose();
            cancellationToken.ThrowIfCancellationRequested();
            if (limit.IsCancellationRequested)
                throw new TimeoutException($"No connection to {Name} in time.");
            throw;
        }
    }

    private void Adopt(Socket socket, bool wasAsync)
    {
        if (!CarriesDatagrams)
            socket.NoDelay = true;
        socket.SendTimeout = SendTimeoutMilliseconds;
        _socket = socket;
        _receiveTimeout = 0;
        _mustPoll = wasAsync || OperatingSystem.IsWindows();
    }

    private int Receive(Span<byte> buffer, TimeSpan timeout, CancellationToken cancellationToken)
    {
        var socket = Socket;
        var milliseconds = Blocking.Milliseconds(timeout < LongestWait ? timeout : LongestWait);
        using var registration = cancellationToken.UnsafeRegister(Interrupt, socket);
        if (_mustPoll || milliseconds == 0)
            return socket.Poll(milliseconds * 1000, SelectMode.SelectRead) || HasError(socket) ? NotClosed(socket.Receive(buffer)) : 0;
        if (milliseconds != _receiveTimeout)
            socket.ReceiveTimeout = _receiveTimeout = milliseconds;
        var count = socket.Receive(buffer, SocketFlags.None, out var error);
        return error switch
        {
            SocketError.Success => NotClosed(count),
            SocketError.TimedOut or SocketError.WouldBlock => 0,
            _ => throw new SocketException((int)error),
        };
    }

    [AsyncMethodBuilder(typeof(PooledBuilder<>))]
    private async ValueTask<int> ReceiveAsync(Memory<byte> buffer, TimeSpan timeout, CancellationToken cancellationToken)
    {
        _mustPoll = true;
        _timer.CancelAfter(Blocking.Milliseconds(timeout));
        try
        {
            using var registration = cancellationToken.UnsafeRegister(Interrupt, Socket);
            return NotClosed(await Socket.ReceiveAsync(buffer, SocketFlags.None, _timer.Token).ConfigureAwait(false));
        }
        catch (OperationCanceledException)
        {
            // In a process that was held up, the timer can win against a reply that came in time.
            return Receive(buffer.Span, TimeSpan.Zero, cancellationToken);
        }
        finally
        {
            if (!_timer.TryReset())
                _timer = new();
        }
    }
}

using System.Net;
using System.Net.Sockets;
using PointMap.Modbus.Links;
using PointMap.Modbus.Simulation;

namespace PointMap.Modbus;

/// <summary>A Modbus server whose devices behave as their templates say. It serves on threads of its own until it is disposed.</summary>
/// <param name="timeProvider">The clock by which values move.</param>
public sealed class ModbusSimulator(TimeProvider? timeProvider = null) : IDisposable
{
    private readonly Responder _responder = new();
    private readonly CancellationTokenSource _stop = new();
    private readonly List<Socket> _listeners = [];
    private readonly Dictionary<Link, Thread> _sessions = [];
    private readonly object _gate = new();

    /// <summary>Adds a device.</summary>
    /// <param name="info">Its template, as in <c>Inverter.Definition</c>.</param>
    /// <param name="unit">Its unit id. Without one, it answers to every id that no other device has.</param>
    /// <exception cref="ArgumentException">The id is taken.</exception>
    public SimulatedDevice Add(DeviceInfo info, byte? unit = null)
    {
        ArgumentNullException.ThrowIfNull(info);
        var device = new SimulatedDevice(info, timeProvider ?? TimeProvider.System, seed: unit ?? 1);
        return _responder.TryAdd(device, unit)
            ? device
            : throw new ArgumentException(
                $"The simulator already has a device {(unit is null ? "without a unit id" : $"with the unit id {unit}")}.", nameof(unit));
    }

    /// <summary>Starts serving Modbus TCP.</summary>
    /// <param name="port">The port, or 0 for any that is free.</param>
    /// <param name="address">The address to listen on. The default is loopback.</param>
    /// <returns>Where it listens.</returns>
    /// <exception cref="SocketException">The port is taken or not allowed.</exception>
    public IPEndPoint ListenTcp(int port = 0, IPAddress? address = null) => Listen(port, address, link => new TcpSession(link, _responder));

    /// <summary>Starts serving RTU frames over TCP.</summary>
    /// <inheritdoc cref="ListenTcp"/>
    public IPEndPoint ListenRtuOverTcp(int port = 0, IPAddress? address = null) =>
        Listen(port, address, link => new RtuSession(link, _responder, echoes: false));

    /// <summary>Starts serving ASCII frames over TCP.</summary>
    /// <inheritdoc cref="ListenTcp"/>
    public IPEndPoint ListenAsciiOverTcp(int port = 0, IPAddress? address = null) =>
        Listen(port, address, link => new AsciiSession(link, _responder, echoes: false));

    /// <summary>Starts serving Modbus UDP. The requests of all clients are served in turn.</summary>
    /// <inheritdoc cref="ListenTcp"/>
    public IPEndPoint ListenUdp(int port = 0, IPAddress? address = null) => Bind(port, address, SocketType.Dgram, socket =>
    {
        var link = new UdpServerLink(socket);
        Serve(link, new TcpSession(link, _responder));
    });

    /// <summary>Starts serving Modbus RTU or ASCII on a serial port.</summary>
    /// <exception cref="IOException">The port cannot be opened.</exception>
    public void ListenSerial(SerialSettings settings)
    {
        ArgumentNullException.ThrowIfNull(settings);
        ObjectDisposedException.ThrowIf(_stop.IsCancellationRequested, this);
        var link = new SerialLink(settings);
        link.Open();
        Serve(link, settings.Ascii ? new AsciiSession(link, _responder, settings.Echo) : new RtuSession(link, _responder, settings.Echo));
    }

    /// <summary>Closes every TCP connection, as a device does when it restarts. New ones are still accepted.</summary>
    public void DropConnections()
    {
        lock (_gate)
        {
            foreach (var link in _sessions.Keys.OfType<SocketLink>())
                link.Close();
        }
    }

    /// <summary>Stops listening, and closes all connections and ports.</summary>
    public void Dispose()
    {
        Thread[] threads;
        lock (_gate)
        {
            _stop.Cancel();
            _listeners.ForEach(listener => listener.Dispose());
            threads = [.. _sessions.Values.Where(thread => thread != Thread.CurrentThread)];
        }

        foreach (var thread in threads)
            thread.Join();
    }

    private static Thread Start(ThreadStart work)
    {
        var thread = new Thread(work) { IsBackground = true, Name = "Modbus simulator" };
        thread.Start();
        return thread;
    }

    private IPEndPoint Listen(int port, IPAddress? address, Func<Link, Session> createSession) =>
        Bind(port, address, SocketType.Stream, listener =>
        {
            listener.Listen();
            _listeners.Add(listener);
            Start(() => Accept(listener, createSession));
        });

    private IPEndPoint Bind(int port, IPAddress? address, SocketType type, Action<Socket> serve)
    {
        var endPoint = new IPEndPoint(address ?? IPAddress.Loopback, port);
        var socket = new Socket(endPoint.AddressFamily, type, type == SocketType.Dgram ? ProtocolType.Udp : ProtocolType.Tcp);
        try
        {
            lock (_gate)
            {
                ObjectDisposedException.ThrowIf(_stop.IsCancellationRequested, this);
                socket.Bind(endPoint);
                serve(socket);
                return (IPEndPoint)socket.LocalEndPoint!;
            }
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private void Accept(Socket listener, Func<Link, Session> createSession)
    {
        while (!_stop.IsCancellationRequested)
        {
            try
            {
                var link = new SocketLink(listener.Accept());
                Serve(link, createSession(link));
            }
            catch (Exception error) when (Link.IsFault(error))
            {
                // Being out of handles, for one, may pass.
                _stop.Token.WaitHandle.WaitOne(TimeSpan.FromMilliseconds(50));
            }
        }
    }

    /// <summary>Waits for a port that was unplugged. False if the simulator stops first.</summary>
    private bool Reopen(SerialLink port)
    {
        port.Close();
        while (!_stop.Token.WaitHandle.WaitOne(TimeSpan.FromMilliseconds(500)))
        {
            try
            {
                port.Open();
                return true;
            }
            catch (IOException)
            {
                // It is not back yet.
            }
        }

        return false;
    }

    private void Serve(Link link, Session session)
    {
        lock (_gate)
        {
            _sessions[link] = Start(() =>
            {
                do
                    session.Run(_stop.Token);
                while (link is SerialLink port && Reopen(port));
                link.Dispose();
                lock (_gate)
                    _sessions.Remove(link);
            });
        }
    }
}

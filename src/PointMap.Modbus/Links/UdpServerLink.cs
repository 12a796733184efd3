using System.Net;
using System.Net.Sockets;

namespace PointMap.Modbus.Links;

/// <summary>A server's UDP port. It sends to whoever sent the last datagram, and a wait lasts until one comes.</summary>
internal sealed class UdpServerLink(Socket bound) : Link
{
    private readonly SocketAddress _client = new(bound.AddressFamily);
    private volatile bool _isClosed;

    public override string Name { get; } = $"{bound.LocalEndPoint}";

    public override bool IsOpen => !_isClosed;

    public override bool CarriesDatagrams => true;

    public override ValueTask OpenAsync(TimeSpan timeout, bool blocking, CancellationToken cancellationToken) =>
        throw new NotSupportedException("A server's port is bound once.");

    public override void Send(ReadOnlySpan<byte> frame)
    {
        try
        {
            bound.SendTo(frame, SocketFlags.None, _client);
        }
        catch (SocketException)
        {
            // One client that cannot be reached must not end the service for the others.
        }
    }

    public override ValueTask<int> ReceiveAsync(Memory<byte> buffer, TimeSpan timeout, bool blocking, CancellationToken cancellationToken)
    {
        using var registration = cancellationToken.UnsafeRegister(static link => ((Link)link!).Close(), this);
        try
        {
            return new(bound.ReceiveFrom(buffer.Span, SocketFlags.None, _client));
        }
        catch (SocketException error) when (error.SocketErrorCode is SocketError.ConnectionReset or SocketError.MessageSize)
        {
            // Windows reports a client that has left, and a datagram that is too long.
            return new(0);
        }
    }

    public override void Close()
    {
        _isClosed = true;
        bound.Dispose();
    }
}

using System.Buffers;
using System.Text;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using PointMap.Gateway;
using PointMap.History;

namespace PointMap.Mqtt;

/// <summary>Publishes each entry at QoS 1. The history is its only queue, so every connection starts a clean session.</summary>
internal sealed class MqttDestination(DeliveryOptions options, MqttClientOptions connection, Topics topics) : Destination("mqtt", options), IDisposable
{
    public const string Offline = "offline";

    private const int MostInFlight = 20;

    /// <summary>What a PUBLISH packet holds besides its topic and payload, at most.</summary>
    private const int PacketOverhead = 32;

    /// <summary>So many connections that break on one entry, each just after it was made, are that entry's fault.</summary>
    private const int FatalBreaks = 3;

    /// <summary>How many times such an entry is refused unsent: enough for the gateway to set it aside.</summary>
    private const int Quarantine = 3;

    private readonly Dictionary<long, int> _breaks = [];
    private IMqttClient? _client;
    private int _inFlight = MostInFlight;
    private long _maxPacketSize = long.MaxValue;
    private bool _hasBroken;

    public override async Task SendAsync(Delivery delivery, CancellationToken cancellationToken)
    {
        try
        {
            if (_client is not { IsConnected: true })
                await ConnectAsync(cancellationToken).ConfigureAwait(false);

            // After a break they go one by one, to learn whether the broker hangs up on one of them.
            var isCareful = _hasBroken;
            _hasBroken = true;
            foreach (var group in delivery.Entries.Chunk(isCareful ? 1 : _inFlight))
                await Task.WhenAll(group.Select(entry => PublishAsync(delivery, entry, isCareful, cancellationToken))).ConfigureAwait(false);
            _hasBroken = false;
        }
        catch when (!cancellationToken.IsCancellationRequested)
        {
            // A connection that timed out may look alive for a long time.
            Dispose();
            throw;
        }
    }

    /// <summary>A broker drops the will of a client that leaves properly, so the status is set here.</summary>
    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        if (_client is not { IsConnected: true } client)
            return;
        await PublishStatusAsync(Offline, cancellationToken).ConfigureAwait(false);
        await client.DisconnectAsync(new MqttClientDisconnectOptions(), cancellationToken).ConfigureAwait(false);
    }

    public void Dispose() => Interlocked.Exchange(ref _client, null)?.Dispose();

    private async Task ConnectAsync(CancellationToken cancellationToken)
    {
        Dispose();
        _client = new MqttClientFactory().CreateMqttClient();
        var result = await InTimeAsync(limit => _client.ConnectAsync(connection, limit), cancellationToken).ConfigureAwait(false);
        if (result.ResultCode != MqttClientConnectResultCode.Success)
            throw new IOException($"The broker refused the connection: {result.ResultCode}.");
        if (connection.ProtocolVersion == MqttProtocolVersion.V500 && result.MaximumQoS == MqttQualityOfServiceLevel.AtMostOnce)
            throw new IOException("The broker does not offer QoS 1, so it would not acknowledge anything.");
        _inFlight = result.ReceiveMaximum is > 0 and < MostInFlight and var most ? most : MostInFlight;
        _maxPacketSize = result.MaximumPacketSize is > 0 and var size ? size : long.MaxValue;
        await PublishStatusAsync("online", cancellationToken).ConfigureAwait(false);
    }

    private Task<MqttClientPublishResult> PublishStatusAsync(string status, CancellationToken cancellationToken) =>
        PublishAsync(new() { Topic = topics.Status, PayloadSegment = Encoding.UTF8.GetBytes(status), Retain = true }, cancellationToken);

    private async Task PublishAsync(Delivery delivery, HistoryEntry entry, bool isAlone, CancellationToken cancellationToken)
    {
        var (topic, payload) = (topics.Of(entry), new ArrayBufferWriter<byte>());
        entry.WriteJson(payload);
        if (Objection(entry, Encoding.UTF8.GetByteCount(topic) + payload.WrittenCount + PacketOverhead) is { } objection)
        {
            delivery.Refuse(entry, objection);
            return;
        }

        var contentType = connection.ProtocolVersion == MqttProtocolVersion.V500 ? "application/json" : null;
        if (isAlone)
            _breaks[entry.Position] = _breaks.GetValueOrDefault(entry.Position) + 1;
        var result = await PublishAsync(new() { Topic = topic, Payload = new(payload.WrittenMemory), ContentType = contentType }, cancellationToken).ConfigureAwait(false);
        if (isAlone)
            _breaks.Remove(entry.Position);
        if (result.IsSuccess)
            delivery.Acknowledge(entry);
        else
            delivery.Refuse(entry, $"The broker answered {result.ReasonCode} for {topic}.");
    }

    private string? Objection(HistoryEntry entry, int packetSize)
    {
        if (packetSize > _maxPacketSize)
            return $"The message needs {packetSize} bytes, and the broker takes at most {_maxPacketSize}.";
        if (_breaks.GetValueOrDefault(entry.Position) < FatalBreaks)
            return null;
        if (++_breaks[entry.Position] == FatalBreaks + Quarantine)
            _breaks.Remove(entry.Position);
        return "The broker closes the connection whenever it gets this message.";
    }

    private Task<MqttClientPublishResult> PublishAsync(MqttApplicationMessage message, CancellationToken cancellationToken)
    {
        message.QualityOfServiceLevel = MqttQualityOfServiceLevel.AtLeastOnce;
        return InTimeAsync(limit => _client!.PublishAsync(message, limit), cancellationToken);
    }

    /// <summary>MQTTnet ignores its own timeout when it is given a token.</summary>
    private async Task<T> InTimeAsync<T>(Func<CancellationToken, Task<T>> call, CancellationToken cancellationToken)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        limit.CancelAfter(connection.Timeout);
        try
        {
            return await call(limit.Token).ConfigureAwait(false);
        }
        catch (Exception) when (limit.IsCancellationRequested && !cancellationToken.IsCancellationRequested)
        {
            throw new TimeoutException($"The broker did not answer within {Durations.Print(connection.Timeout)}.");
        }
    }
}

using System.Buffers;
using System.Text;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using PointMap.Gateway;
using PointMap.History;

namespace PointMap.Mqtt;

/// <summary>Publishes each entry at QoS 1. The history is its only queue, so every connection starts a clean session.</summary>
internal sealed class MqttDestination(
    DeliveryOptions options, MqttClientOptions connection, Topics topics) : Destination("mqtt", options), IDisposable
{
    public const string Offline = "offline";

    private const int MostInFlight = 20;

    /// <summary>What a PUBLISH packet holds besides its topic and payload, at most.</summary>
    private const int PacketOverhead = 32;

    /// <summary>So many lost connections in a row end a delivery, to spare the broker a storm of new ones.</summary>
    private const int MostHangUps = 3;

    private IMqttClient? _client;
    private int _inFlight = MostInFlight;
    private long _maxPacketSize = long.MaxValue;

    public override async Task SendAsync(Delivery delivery, CancellationToken cancellationToken)
    {
        if (_client is not { IsConnected: true })
            await ConnectAsync(cancellationToken).ConfigureAwait(false);
        foreach (var group in delivery.Entries.Chunk(_inFlight))
        {
            var arrived = await Task.WhenAll(group.Select(entry => TryPublishAsync(delivery, entry, cancellationToken)))
                .ConfigureAwait(false);
            if (arrived.Contains(false)
                && !await PublishSinglyAsync(delivery, group.Where((_, at) => !arrived[at]), cancellationToken).ConfigureAwait(false))
                return;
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

    public void Dispose() => DropConnection();

    private void DropConnection() => Interlocked.Exchange(ref _client, null)?.Dispose();

    private async Task ConnectAsync(CancellationToken cancellationToken)
    {
        DropConnection();
        var client = _client = new MqttClientFactory().CreateMqttClient();
        try
        {
            var result = await InTimeAsync(limit => client.ConnectAsync(connection, limit), cancellationToken).ConfigureAwait(false);
            if (result.ResultCode != MqttClientConnectResultCode.Success)
                throw new IOException($"The broker refused the connection: {result.ResultCode}.");
            if (connection.ProtocolVersion == MqttProtocolVersion.V500 && result.MaximumQoS == MqttQualityOfServiceLevel.AtMostOnce)
                throw new IOException("The broker does not offer QoS 1, so it would not acknowledge anything.");
            _inFlight = result.ReceiveMaximum is > 0 and < MostInFlight and var most ? most : MostInFlight;
            _maxPacketSize = result.MaximumPacketSize is > 0 and var size ? size : long.MaxValue;
            await PublishStatusAsync("online", cancellationToken).ConfigureAwait(false);
        }
        catch
        {
            DropConnection();
            throw;
        }
    }

    /// <summary>
    /// Some brokers refuse a message by hanging up, which takes those in flight with it. Sent alone on a connection
    /// that has just worked, each entry gets its own verdict.
    /// </summary>
    /// <returns>False if it gave up. The entries that it did not reach count as refused.</returns>
    private async Task<bool> PublishSinglyAsync(Delivery delivery, IEnumerable<HistoryEntry> entries, CancellationToken cancellationToken)
    {
        await ConnectAsync(cancellationToken).ConfigureAwait(false);
        var hangUps = 0;
        foreach (var entry in entries)
        {
            hangUps = await TryPublishAsync(delivery, entry, cancellationToken).ConfigureAwait(false) ? 0 : hangUps + 1;
            if (hangUps > 0)
                await ConnectAsync(cancellationToken).ConfigureAwait(false);
            if (hangUps == MostHangUps)
                return false;
        }

        return true;
    }

    private Task<MqttClientPublishResult> PublishStatusAsync(string status, CancellationToken cancellationToken) =>
        PublishAsync(new() { Topic = topics.Status, PayloadSegment = Encoding.UTF8.GetBytes(status), Retain = true }, cancellationToken);

    /// <returns>False if the connection failed. It is then of no more use, though it may look alive.</returns>
    private async Task<bool> TryPublishAsync(Delivery delivery, HistoryEntry entry, CancellationToken cancellationToken)
    {
        var topic = topics.Of(entry);
        var payload = new ArrayBufferWriter<byte>();
        entry.WriteJson(payload);
        if (Encoding.UTF8.GetByteCount(topic) + payload.WrittenCount + PacketOverhead is var size && size > _maxPacketSize)
        {
            delivery.Refuse(entry, $"The message needs {size} bytes, and the broker takes at most {_maxPacketSize}.");
            return true;
        }

        try
        {
            var contentType = connection.ProtocolVersion == MqttProtocolVersion.V500 ? "application/json" : null;
            var result = await PublishAsync(
                new() { Topic = topic, Payload = new(payload.WrittenMemory), ContentType = contentType }, cancellationToken)
                .ConfigureAwait(false);
            if (result.IsSuccess)
                delivery.Acknowledge(entry);
            else
                delivery.Refuse(entry, $"The broker answered {result.ReasonCode} for {topic}.");
            return true;
        }
        catch (Exception error) when (!cancellationToken.IsCancellationRequested)
        {
            delivery.Refuse(
                entry, $"The connection failed on a message for {topic}, which the broker may not allow: {GatewayLog.Explain(error)}");
            return false;
        }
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

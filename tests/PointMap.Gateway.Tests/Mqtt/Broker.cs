using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;
using MQTTnet.Protocol;
using MQTTnet.Server;

namespace PointMap.Gateway.Tests;

/// <summary>An MQTT broker on loopback that notes what it accepts.</summary>
internal sealed class Broker : IDisposable
{
    public const string Password = "broker-secret-42";

    private readonly MqttServer _server;
    private readonly MqttServerOptions _options;

    public Broker(X509Certificate2? certificate = null)
    {
        var options = new MqttServerOptionsBuilder();
        if (certificate is null)
            options.WithDefaultEndpoint().WithDefaultEndpointPort(0).WithDefaultEndpointBoundIPAddress(IPAddress.Loopback).WithDefaultEndpointBoundIPV6Address(IPAddress.None);
        else
            options.WithEncryptedEndpoint().WithEncryptedEndpointPort(0).WithEncryptionCertificate(certificate).WithEncryptedEndpointBoundIPAddress(IPAddress.Loopback).WithEncryptedEndpointBoundIPV6Address(IPAddress.None);
        _server = new MqttServerFactory().CreateMqttServer(_options = options.Build());
        _server.ValidatingConnectionAsync += connection =>
        {
            connection.ReasonCode = connection is { UserName: "site", Password: Password } ? MqttConnectReasonCode.Success : MqttConnectReasonCode.BadUserNameOrPassword;
            return Task.CompletedTask;
        };
        _server.InterceptingPublishAsync += publish =>
        {
            OnPublish?.Invoke(publish);
            var message = publish.ApplicationMessage;
            if (publish is { CloseConnection: false, Response.ReasonCode: MqttPubAckReasonCode.Success })
                Messages.Enqueue((message.Topic, message.ConvertPayloadToString(), (int)message.QualityOfServiceLevel, message.Retain));
            return Task.CompletedTask;
        };
    }

    public ConcurrentQueue<(string Topic, string Payload, int QoS, bool Retain)> Messages { get; } = [];

    public Action<InterceptingPublishEventArgs>? OnPublish { get; set; }

    /// <returns>Its URL.</returns>
    public async Task<string> StartAsync()
    {
        await _server.StartAsync();
        return _options.TlsEndpointOptions.IsEnabled ? $"mqtts://127.0.0.1:{_options.TlsEndpointOptions.Port}" : $"mqtt://127.0.0.1:{_options.DefaultEndpointOptions.Port}";
    }

    public void Dispose() => _server.Dispose();
}

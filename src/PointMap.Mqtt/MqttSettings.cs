using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using PointMap.Gateway;

namespace PointMap.Mqtt;

/// <summary>The <c>Mqtt</c> section.</summary>
internal static class MqttSettings
{
    private static readonly string[] TlsKeys = ["TrustedCertificateFile", "CertificateFile"];

    public static MqttDestination? Read(Settings section)
    {
        if (!section.Exists)
            return null;
        var url = ReadUrl(section);
        var clientId = section.Text("ClientId") ?? Environment.MachineName;
        var topics = new Topics(ReadPrefix(section) ?? $"pointmap/{Topics.Escape(clientId)}");
        var client = new MqttClientOptionsBuilder()
            .WithClientId(clientId)
            .WithProtocolVersion(ReadVersion(section))
            .WithTimeout(section.Duration("Timeout", TimeSpan.FromMilliseconds(10), TimeSpan.FromHours(1)) ?? TimeSpan.FromSeconds(30))
            .WithKeepAlivePeriod(section.Duration("KeepAlive", TimeSpan.FromSeconds(1), TimeSpan.FromHours(18)) ?? TimeSpan.FromSeconds(30))
            .WithWillTopic(topics.Status)
            .WithWillPayload(MqttDestination.Offline)
            .WithWillQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce)
            .WithWillRetain();
        ReadCredentials(section, url, client);
        ReadTls(section, url, client);
        var options = new DeliveryOptions().With(section);
        return url is null
            ? null
            : new(
                options,
                client.WithTcpServer(url.IdnHost, url.IsDefaultPort ? (url.Scheme == "mqtts" ? 8883 : 1883) : url.Port).Build(),
                topics);
    }

    private static Uri? ReadUrl(Settings section)
    {
        var url = section.Url("Url", "mqtts://host:8883", "mqtts", "mqtt");
        if (url is { AbsolutePath: not ("" or "/") })
            section.Fail("Url", "cannot have a path. The start of the topics goes in TopicPrefix.");
        return url;
    }

    private static string? ReadPrefix(Settings section)
    {
        var prefix = section.Text("TopicPrefix");
        if (prefix is null || Topics.IsUsablePrefix(prefix))
            return prefix;
        section.Fail("TopicPrefix", $"'{prefix}' cannot start a topic. Leave out +, #, control characters, a leading $ and a trailing /.");
        return null;
    }

    private static MqttProtocolVersion ReadVersion(Settings section)
    {
        var version = section.Text("ProtocolVersion");
        if (version is not (null or "5" or "5.0" or "3.1.1"))
            section.Fail("ProtocolVersion", $"'{version}' is not 5 or 3.1.1.");
        return version == "3.1.1" ? MqttProtocolVersion.V311 : MqttProtocolVersion.V500;
    }

    private static void ReadCredentials(Settings section, Uri? url, MqttClientOptionsBuilder client)
    {
        var username = section.Text("Username");
        var password = section.Text("Password");
        if (username is not null)
            client.WithCredentials(username, password);
        else if (password is not null)
            section.Fail("Username", "is missing, but there is a Password.");
        if (password is not null && url is { Scheme: "mqtt", IsLoopback: false })
            section.Warn("Password", "will cross the network in the clear. Use an mqtts URL.");
    }

    private static void ReadTls(Settings section, Uri? url, MqttClientOptionsBuilder client)
    {
        var password = section.Text("CertificatePassword");
        var trusted = section.File("TrustedCertificateFile", CertificateFiles.ReadTrusted);
        var own = section.File("CertificateFile", path => CertificateFiles.ReadKeystore(File.ReadAllBytes(path), password).Own);
        foreach (var key in TlsKeys.Where(key => url?.Scheme == "mqtt" && section.Has(key)))
            section.Fail(key, "means nothing without TLS. Use an mqtts URL.");
        if (url?.Scheme != "mqtts")
            return;
        client.WithTlsOptions(tls =>
        {
            tls.UseTls().WithTargetHost(url.IdnHost).WithRevocationMode(X509RevocationMode.NoCheck);
            tls.WithCertificateValidationHandler(server => server.SslPolicyErrors == SslPolicyErrors.None
                ? true
                : throw new System.Security.Authentication.AuthenticationException(
                    $"The broker's certificate is not trusted: {server.SslPolicyErrors}."));
            if (trusted is not null)
                tls.WithTrustChain(trusted);
            if (own is not null)
                tls.WithClientCertificates(new X509Certificate2Collection(own));
        });
    }
}

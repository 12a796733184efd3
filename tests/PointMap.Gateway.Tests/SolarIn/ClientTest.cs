using System.Text.Json.Nodes;
using PointMap.SolarIn;

namespace PointMap.Gateway.Tests;

/// <summary>A stand-in, and a client that it accepts.</summary>
public abstract class ClientTest(Behaviour behaviour) : IAsyncLifetime
{
    protected static readonly DateTimeOffset Noon = new(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);

    internal SolarInStandIn Server { get; private set; } = null!;

    protected SolarInClient Client { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        Server = await Certificates.StartSolarInAsync(behaviour);
        Client = new(Server.Url, new() { Certificate = Certificates.Node, TrustedCertificates = [Certificates.Authority.Root] });
    }

    public async Task DisposeAsync()
    {
        Client.Dispose();
        await Server.DisposeAsync();
    }

    protected static void AssertJson(string expected, JsonNode? actual) => Assert.Equal(JsonNode.Parse(expected)!.ToJsonString(), actual?.ToJsonString());
}

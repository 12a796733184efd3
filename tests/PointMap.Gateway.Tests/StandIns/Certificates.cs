using System.Security.Cryptography.X509Certificates;

namespace PointMap.Gateway.Tests;

/// <summary>The certificates that most tests share.</summary>
internal static class Certificates
{
    public const long NodeId = 251;
    public const string Password = "keystore-secret-42";

    public static Authority Authority { get; } = Authority.Create();

    public static X509Certificate2 Server { get; } = Authority.IssueServer();

    public static X509Certificate2 Node { get; } = Authority.IssueNode(NodeId);

    public static async Task<SolarInStandIn> StartSolarInAsync(Behaviour behaviour = Behaviour.Current, X509Certificate2? certificate = null)
    {
        var server = new SolarInStandIn(behaviour, Authority, certificate ?? Server);
        await server.StartAsync();
        return server;
    }
}

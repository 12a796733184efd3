using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.Hosting;
using PointMap.Gateway;
using PointMap.Gateway.Tests;
using PointMap.Modbus;
using PointMap.Mqtt;
using PointMap.SolarIn;

namespace PointMap.Soak;

/// <summary>The parts that the script starts and kills.</summary>
internal static class Processes
{
    public static void WriteCertificates()
    {
        File.WriteAllText("authority.pem", Certificates.Authority.Root.ExportCertificatePem());
        File.WriteAllText("stranger.pem", Authority.Create().Root.ExportCertificatePem());
        File.WriteAllText("server.pem", Certificates.Server.ExportCertificatePem());
        File.WriteAllText("server.key", Certificates.Server.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem());
        File.WriteAllBytes("node.p12", Certificates.Node.Export(X509ContentType.Pkcs12));
    }

    public static async Task SimulateAsync(int port, int count)
    {
        using var simulator = new ModbusSimulator();
        for (var unit = 1; unit <= count; unit++)
            simulator.Add(Inverter.Definition, checked((byte)unit));
        simulator.ListenTcp(port);
        await ListenUntilKilledAsync();
    }

    /// <summary>A datum is in the file before it is echoed, so this server loses nothing that it has acknowledged.</summary>
    public static async Task ServeSolarInAsync(int port)
    {
        await using var received = new StreamWriter("solarin.jsonl", append: true) { AutoFlush = true };
        var authority = new Authority(X509CertificateLoader.LoadCertificateFromFile("authority.pem"));
        await using var server = new SolarInStandIn(Behaviour.Current, authority, X509Certificate2.CreateFromPemFile("server.pem", "server.key"))
        {
            Port = port,
            Stored = datum => received.WriteLine(datum.ToJsonString()),

            // Now and then an upload fails under HTTP 200, or a datum is left out.
            FailsOn = _ => Random.Shared.Next(5000) == 0,
            Omits = _ => Random.Shared.Next(1000) == 0,
        };
        await server.StartAsync();
        await ListenUntilKilledAsync();
    }

    public static Task RunGatewayAsync()
    {
        var builder = Host.CreateApplicationBuilder();
        builder.Services.AddPointMapGateway(builder.Configuration.GetSection("PointMap")).AddTemplates(Inverter.Definition).AddSolarIn().AddMqtt();
        return builder.Build().RunAsync();
    }

    private static Task ListenUntilKilledAsync()
    {
        Console.WriteLine("listening");
        return Task.Delay(Timeout.Infinite);
    }
}

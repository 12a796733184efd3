using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using PointMap.Gateway;
using PointMap.History;

namespace PointMap.SolarIn;

/// <summary>Uploads entries as datum, and runs the instructions that come back.</summary>
internal sealed class SolarInDestination(
    DeliveryOptions options, NodeSession session, TimeProvider clock, ILogger logger) : Destination("solarin", options), IDisposable
{
    private InstructionRunner? _instructions;

    public override string? Warning => session.Warning;

    public static SolarInDestination? Create(DestinationSetup setup)
    {
        var section = setup.Root.Section("SolarIn");
        if (!section.Exists)
            return null;
        DatumMapping.Check(setup.Devices);
        var url = section.Url("Url", "https://host/solarin", "https");
        var password = section.Text("CertificatePassword");
        section.Required("CertificateFile", "the node's PKCS#12 file");
        var keystore = section.File("CertificateFile", path => Keystore.Read(path, password));
        var trusted = section.File("TrustedCertificateFile", CertificateFiles.ReadTrusted) ?? [];
        var compress = section.Boolean("Compress") ?? true;
        var timeout = section.Duration("Timeout", TimeSpan.FromMilliseconds(10), TimeSpan.FromHours(1)) ?? TimeSpan.FromMinutes(1);
        var renewBefore = section.Duration("RenewBefore", TimeSpan.FromDays(1), TimeSpan.FromDays(365));
        var options = new DeliveryOptions { Interval = TimeSpan.FromMinutes(1), SendAtOnce = false, MaxRetryDelay = TimeSpan.FromMinutes(5) }.With(section);
        if (url is null || keystore is null)
            return null;

        var clock = setup.Services.GetRequiredService<TimeProvider>();
        var logger = setup.Services.GetRequiredService<ILoggerFactory>().CreateLogger("PointMap.SolarIn");
        return new(options, new NodeSession(new(url, trusted, compress, timeout, renewBefore), keystore, clock, logger), clock, logger);
    }

    public override void Start(GatewayService gateway) => _instructions = new InstructionRunner(gateway, session, clock, logger);

    public override async Task SendAsync(Delivery delivery, CancellationToken cancellationToken)
    {
        await session.CheckExpiryAsync(cancellationToken).ConfigureAwait(false);
        var posted = Map(delivery);
        UploadResult result;
        try
        {
            result = await session.Client.UploadAsync([.. posted.Select(item => item.Datum)], cancellationToken).ConfigureAwait(false);
        }
        catch (SolarInException error) when (posted.Count > 0 && MayBeAboutTheData(error))
        {
            foreach (var (entry, _) in posted)
                delivery.Refuse(entry, error.Message);
            return;
        }

        var echoed = result.Acknowledged.ToHashSet();
        foreach (var (entry, datum) in posted)
        {
            if (echoed.Contains(datum))
                delivery.Acknowledge(entry);
            else
                delivery.Refuse(entry, "SolarIn answered, but left the datum out of its acknowledgement.");
        }

        await _instructions!.RunAsync(result.Instructions, cancellationToken).ConfigureAwait(false);
    }

    public void Dispose() => session.Dispose();

    private static bool MayBeAboutTheData(SolarInException error) => error.StatusCode
        is HttpStatusCode.OK or HttpStatusCode.BadRequest or HttpStatusCode.RequestEntityTooLarge or HttpStatusCode.UnprocessableEntity or HttpStatusCode.InternalServerError;

    private static List<(HistoryEntry Entry, Datum Datum)> Map(Delivery delivery)
    {
        List<(HistoryEntry, Datum)> posted = [];
        foreach (var entry in delivery.Entries)
        {
            try
            {
                if (DatumMapping.ToDatum(entry) is { } datum)
                    posted.Add((entry, datum));
                else
                    delivery.Skip(entry);
            }
            catch (ArgumentException error)
            {
                // It was stored under a source ID that the settings no longer have.
                delivery.Refuse(entry, error.Message);
            }
        }

        return posted;
    }
}

using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.Logging;
using PointMap.Gateway;

namespace PointMap.SolarIn;

/// <summary>What the <c>SolarIn</c> section says about the connection.</summary>
/// <param name="Url">The server.</param>
/// <param name="Trusted">Empty for the system's authorities.</param>
/// <param name="Compress">Whether uploads use gzip.</param>
/// <param name="Timeout">The limit of each request.</param>
/// <param name="RenewBefore">How long before its expiry a new certificate is asked for; null for never.</param>
internal sealed record SessionSettings(Uri Url, X509Certificate2Collection Trusted, bool Compress, TimeSpan Timeout, TimeSpan? RenewBefore);

/// <summary>The node's certificate over its life, and a client that always presents the current one.</summary>
internal sealed class NodeSession(SessionSettings settings, Keystore keystore, TimeProvider clock, ILogger logger) : IDisposable
{
    private static readonly TimeSpan WarnBefore = TimeSpan.FromDays(21);

    private readonly Throttle _dailyCheck = new(clock, TimeSpan.FromDays(1));
    private volatile Keystore _keystore = keystore;
    private SolarInClient? _client;

    public SolarInClient Client => _client ??= new(settings.Url, new()
    {
        Certificate = _keystore.Certificate,
        CertificateChain = _keystore.Chain,
        TrustedCertificates = settings.Trusted,
        Compress = settings.Compress,
        Timeout = settings.Timeout,
    });

    public string? Warning => TimeLeft > WarnBefore ? null
        : FormattableString.Invariant(
            $"The SolarIn certificate {(TimeLeft > TimeSpan.Zero ? "expires" : "expired")} on {_keystore.Expiry:yyyy-MM-dd}. Renew it in SolarNetwork{(settings.RenewBefore is null ? ", or set SolarIn:RenewBefore" : "")}.");

    private TimeSpan TimeLeft => _keystore.Expiry - clock.GetUtcNow();

    public static bool IsFailedCall(Exception error, CancellationToken cancellationToken) =>
        error is SolarInException or HttpRequestException
            || (error is OperationCanceledException && !cancellationToken.IsCancellationRequested);

    /// <summary>Once a day, warns of the certificate's end and asks for a new one if that is due.</summary>
    public async Task CheckExpiryAsync(CancellationToken cancellationToken)
    {
        if (!_dailyCheck.Allows())
            return;
        if (Warning is { } warning)
            logger.CertificateEnds(warning);
        if (!(TimeLeft <= settings.RenewBefore))
            return;
        try
        {
            await Client.RenewCertificateAsync(_keystore.Bytes, _keystore.Password ?? "", cancellationToken).ConfigureAwait(false);
            logger.RenewalRequested();
        }
        catch (Exception error) when (IsFailedCall(error, cancellationToken))
        {
            logger.RenewalFailed(GatewayLog.Explain(error));
        }
    }

    /// <inheritdoc cref="Keystore.Install"/>
    public void Install(string pem)
    {
        _keystore = _keystore.Install(pem, clock.GetUtcNow());

        // Open connections would go on under the old certificate.
        Interlocked.Exchange(ref _client, null)?.Dispose();
        logger.CertificateInstalled(_keystore.Expiry);
    }

    public void Dispose() => _client?.Dispose();
}

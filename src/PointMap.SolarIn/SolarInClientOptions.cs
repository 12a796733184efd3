using System.Security.Cryptography.X509Certificates;

namespace PointMap.SolarIn;

/// <summary>How a <see cref="SolarInClient"/> connects. The caller keeps owning the certificates.</summary>
public sealed record SolarInClientOptions
{
    /// <summary>The node's certificate, with its private key. Only the identity and the two lookups work without one.</summary>
    public X509Certificate2? Certificate { get; init; }

    /// <summary>The intermediate certificates to present with <see cref="Certificate"/>.</summary>
    public X509Certificate2Collection CertificateChain { get; init; } = [];

    /// <summary>The authorities, one of which must have signed the server's certificate. If empty, those of the system.</summary>
    public X509Certificate2Collection TrustedCertificates { get; init; } = [];

    /// <summary>Whether uploads are compressed with gzip. By default they are.</summary>
    public bool Compress { get; init; } = true;

    /// <summary>How long a request may take, at most a day. By default, a minute.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromMinutes(1);

    internal SolarInClientOptions Checked()
    {
        ArgumentNullException.ThrowIfNull(CertificateChain);
        ArgumentNullException.ThrowIfNull(TrustedCertificates);
        if (Certificate is { HasPrivateKey: false })
            throw new ArgumentException("The client certificate has no private key.");
        return Timeout > TimeSpan.Zero && Timeout <= TimeSpan.FromDays(1)
            ? this
            : throw new ArgumentException($"{nameof(Timeout)} must be more than zero, and at most a day.");
    }
}

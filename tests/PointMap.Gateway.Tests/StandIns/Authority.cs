using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace PointMap.Gateway.Tests;

/// <summary>A certificate authority that is made for one run.</summary>
internal sealed class Authority(X509Certificate2 root)
{
    private const string ServerUsage = "1.3.6.1.5.5.7.3.1";
    private const string ClientUsage = "1.3.6.1.5.5.7.3.2";

    public X509Certificate2 Root { get; } = root;

    public static Authority Create()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN=Test authority {Guid.NewGuid():N}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(true, false, 0, true));
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign, true));
        return new(request.CreateSelfSigned(DateTimeOffset.UtcNow.AddYears(-1), DateTimeOffset.UtcNow.AddYears(5)));
    }

    /// <summary>A certificate for 127.0.0.1, or else only for the name that is given.</summary>
    public X509Certificate2 IssueServer(string? name = null)
    {
        var names = new SubjectAlternativeNameBuilder();
        if (name is null)
            names.AddIpAddress(IPAddress.Loopback);
        else
            names.AddDnsName(name);
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Test server", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(names.Build());
        return Reloaded(Sign(request, ServerUsage, days: 30).CopyWithPrivateKey(key));
    }

    public X509Certificate2 IssueNode(long nodeId, int days = 365)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest(SubjectOf(nodeId), key, HashAlgorithmName.SHA256);
        return Reloaded(Sign(request, ClientUsage, days).CopyWithPrivateKey(key));
    }

    public X509Certificate2 IssueRsaNode(long nodeId)
    {
        using var key = RSA.Create(2048);
        return Reloaded(Sign(new CertificateRequest(SubjectOf(nodeId), key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1), ClientUsage, days: 365).CopyWithPrivateKey(key));
    }

    /// <summary>A new certificate for the same key, without that key.</summary>
    public X509Certificate2 Renew(X509Certificate2 node, int days = 730) =>
        Sign(new CertificateRequest(node.SubjectName, node.PublicKey, HashAlgorithmName.SHA256), ClientUsage, days);

    public bool HasIssued(X509Certificate2 certificate)
    {
        using var chain = new X509Chain { ChainPolicy = { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck } };
        chain.ChainPolicy.CustomTrustStore.Add(Root);
        return chain.Build(certificate);
    }

    private static string SubjectOf(long nodeId) => $"OID.0.9.2342.19200300.100.1.1={nodeId}, O=Test nodes";

    /// <summary>Windows cannot do TLS with a key that exists only in memory.</summary>
    private static X509Certificate2 Reloaded(X509Certificate2 certificate) =>
        X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pkcs12), null, X509KeyStorageFlags.Exportable);

    private X509Certificate2 Sign(CertificateRequest request, string usage, int days)
    {
        request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension([new Oid(usage)], false));
        return request.Create(Root.SubjectName, X509SignatureGenerator.CreateForECDsa(Root.GetECDsaPrivateKey()!), DateTimeOffset.UtcNow.AddDays(-10), DateTimeOffset.UtcNow.AddDays(days), RandomNumberGenerator.GetBytes(12));
    }
}

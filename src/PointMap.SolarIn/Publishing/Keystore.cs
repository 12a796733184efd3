using System.Security.Cryptography;
using System.Security.Cryptography.Pkcs;
using System.Security.Cryptography.X509Certificates;
using PointMap.Gateway;

namespace PointMap.SolarIn;

/// <summary>The node's PKCS#12 file.</summary>
internal sealed class Keystore
{
    /// <summary>How far the node's clock may be behind the authority's.</summary>
    private static readonly TimeSpan ClockSkew = TimeSpan.FromHours(1);

    private readonly string _path;

    private Keystore(string path, string? password, byte[] bytes)
    {
        _path = path;
        Password = password;
        Bytes = bytes;
        (Certificate, Chain) = CertificateFiles.ReadKeystore(bytes, password);
        Expiry = Certificate.NotAfter.ToUniversalTime();
    }

    public string? Password { get; }

    public byte[] Bytes { get; }

    public X509Certificate2 Certificate { get; }

    public X509Certificate2Collection Chain { get; }

    public DateTimeOffset Expiry { get; }

    public static Keystore Read(string path, string? password) => new(path, password, File.ReadAllBytes(path));

    /// <summary>Replaces the file with one that holds a new certificate for the same key. A failure leaves it as it was.</summary>
    /// <param name="pem">PKCS#7 or plain certificates, in PEM form.</param>
    /// <param name="now">The time at which the certificate must be valid.</param>
    /// <exception cref="InvalidDataException">The text holds no certificate that this node could use.</exception>
    public Keystore Install(string pem, DateTimeOffset now)
    {
        var offered = Parse(pem);
        var renewed = offered.Where(IsForOwnKey).MaxBy(certificate => certificate.NotAfter)
            ?? throw new InvalidDataException("No certificate in it is for this node's key.");
        if (renewed.Subject != Certificate.Subject)
            throw new InvalidDataException($"The certificate is for '{renewed.Subject}', not for '{Certificate.Subject}'.");
        if (renewed.NotAfter <= now || renewed.NotBefore > now + ClockSkew)
            throw new InvalidDataException("The certificate is not valid at this time.");

        var chain = offered.Where(certificate => !IsForOwnKey(certificate)).ToArray();
        using var withKey = WithOwnKey(renewed);
        X509Certificate2Collection contents = [withKey, .. chain.Length > 0 ? chain : [.. Chain]];

        // Read back before it is written, so that the file never holds what the next start could not open.
        var replacement = new Keystore(_path, Password, Export(contents));
        ReplaceFile(replacement.Bytes);
        return replacement;
    }

    private static X509Certificate2Collection Parse(string pem)
    {
        var certificates = new X509Certificate2Collection();
        try
        {
            if (PemEncoding.TryFind(pem, out var fields) && TryDecodePkcs7(Convert.FromBase64String(pem[fields.Base64Data])) is { } bundle)
                return bundle;
            certificates.ImportFromPem(pem);
        }
        catch (CryptographicException)
        {
            certificates.Clear();
        }

        return certificates.Count > 0 ? certificates : throw new InvalidDataException("The text is not a certificate in PEM form.");
    }

    /// <summary>The label does not tell: bundles also come marked as <c>CERTIFICATE</c>.</summary>
    private static X509Certificate2Collection? TryDecodePkcs7(byte[] bytes)
    {
        try
        {
            var bundle = new SignedCms();
            bundle.Decode(bytes);
            return bundle.Certificates;
        }
        catch (CryptographicException)
        {
            return null;
        }
    }

    private byte[] Export(X509Certificate2Collection contents) =>
#if NET10_0_OR_GREATER
        contents.ExportPkcs12(Pkcs12ExportPbeParameters.Pbes2Aes256Sha256, Password);
#else
        contents.Export(X509ContentType.Pkcs12, Password)!;
#endif

    private bool IsForOwnKey(X509Certificate2 other) =>
        other.GetKeyAlgorithm() == Certificate.GetKeyAlgorithm() && other.GetPublicKey().AsSpan().SequenceEqual(Certificate.GetPublicKey());

    private X509Certificate2 WithOwnKey(X509Certificate2 renewed)
    {
        using var rsa = Certificate.GetRSAPrivateKey();
        using var ecdsa = Certificate.GetECDsaPrivateKey();
        return rsa is not null
            ? renewed.CopyWithPrivateKey(rsa)
            : renewed.CopyWithPrivateKey(ecdsa ?? throw new InvalidDataException("The node's key is neither RSA nor ECDSA."));
    }

    /// <summary>The rename is atomic, and the new file is on the disk before it, so a power cut leaves one whole keystore.</summary>
    private void ReplaceFile(byte[] bytes)
    {
        var target = File.ResolveLinkTarget(_path, returnFinalTarget: true)?.FullName ?? _path;
        var draft = target + ".new";
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = File.GetUnixFileMode(target);
        File.Delete(draft);
        try
        {
            using (var file = new FileStream(draft, options))
            {
                file.Write(bytes);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}

using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace PointMap.Gateway;

/// <summary>Reads the files that destinations need for TLS.</summary>
internal static class CertificateFiles
{
    /// <summary>The certificates of a PEM file.</summary>
    public static X509Certificate2Collection ReadTrusted(string path)
    {
        var certificates = new X509Certificate2Collection();
        certificates.ImportFromPemFile(path);
        return certificates.Count > 0 ? certificates : throw new InvalidDataException("It holds no certificate in PEM form.");
    }

    /// <summary>The certificate of a PKCS#12 file that has a private key, and the others in it.</summary>
    public static (X509Certificate2 Own, X509Certificate2Collection Chain) ReadKeystore(byte[] keystore, string? password)
    {
        X509Certificate2Collection all;
        try
        {
#if NET9_0_OR_GREATER
            all = X509CertificateLoader.LoadPkcs12Collection(keystore, password, X509KeyStorageFlags.Exportable);
#else
            all = [];
            all.Import(keystore, password, X509KeyStorageFlags.Exportable);
#endif
        }
        catch (CryptographicException error)
        {
            throw new InvalidDataException("It is not a PKCS#12 file, or CertificatePassword is not its password.", error);
        }

        var own = all.FirstOrDefault(certificate => certificate.HasPrivateKey)
            ?? throw new InvalidDataException("It holds no private key.");
        all.Remove(own);
        return (own, all);
    }
}

using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using SubcontractSim.Input;

namespace SubcontractSim.Cluster;

/// <summary>A node's own certificate, and the one CA whose certificates it trusts.</summary>
public sealed record Credentials(X509Certificate2 Own, X509Certificate2Collection Authority)
{
    /// <summary>Loads PEM files.</summary>
    /// <exception cref="InputException">A file cannot be used, or the CA did not sign the certificate.</exception>
    public static Credentials Load(string authorityFile, string certificateFile, string keyFile)
    {
        try
        {
            var authority = new X509Certificate2Collection();
            authority.ImportFromPemFile(authorityFile);
            var own = LoadCertificateWithKey(certificateFile, keyFile);
            var credentials = new Credentials(own, authority);
            if (!credentials.Trusts(own))
            {
                throw new InputException(
                    new Location(certificateFile),
                    $"The certificate has expired, or the CA in {authorityFile} did not sign it. Use one from that CA."
                );
            }

            return credentials;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new InputException(
                $"The TLS files cannot be used ({error.Message.TrimEnd('.')}). "
                    + "Give PEM files, and a key with no password."
            );
        }
    }

    /// <summary>
    /// Whether the CA signed a certificate that is valid now. The system's CAs and host names play no part.
    /// </summary>
    internal bool Trusts(X509Certificate2? certificate)
    {
        if (certificate is null)
        {
            return false;
        }

        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(Authority);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(certificate);
    }

    private static X509Certificate2 LoadCertificateWithKey(string certificateFile, string keyFile)
    {
        using var fromPem = X509Certificate2.CreateFromPemFile(certificateFile, keyFile);

        // Windows cannot use a key from a PEM file in TLS until it has been through PKCS #12.
        var pkcs12 = fromPem.Export(X509ContentType.Pkcs12);
        return X509CertificateLoader.LoadPkcs12(pkcs12, password: null);
    }
}

using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace SubcontractSim.Tests.Cluster;

/// <summary>A workspace that can make certificates.</summary>
public abstract class TlsWorkspace : Workspace
{
    /// <summary>The caIssuers address of the nodes' certificates that are made from now on.</summary>
    protected string? IssuerAddress { get; set; }

    /// <summary>Makes a CA, and writes its certificate to NAME.pem.</summary>
    protected X509Certificate2 CreateAuthority(string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        var authority = request.CreateSelfSigned(DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1));
        Write($"{name}.pem", authority.ExportCertificatePem());
        return authority;
    }

    /// <summary>Makes a CA under another, and writes its certificate to NAME.pem.</summary>
    protected X509Certificate2 CreateIntermediate(string name, X509Certificate2 signer)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var certificate = request.Create(signer, signer.NotBefore, signer.NotAfter, serialNumber: [2]);
        Write($"{name}.pem", certificate.ExportCertificatePem());
        return certificate.CopyWithPrivateKey(key);
    }

    /// <summary>Writes a signed certificate and then its signer's to NAME.crt, and its key to NAME.key.</summary>
    protected void WriteCertificate(
        string name,
        X509Certificate2 signer,
        DateTimeOffset? notBefore = null,
        DateTimeOffset? notAfter = null
    )
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        if (IssuerAddress is not null)
        {
            var access = new X509AuthorityInformationAccessExtension(ocspUris: null, caIssuersUris: [IssuerAddress]);
            request.CertificateExtensions.Add(access);
        }

        var start = notBefore ?? signer.NotBefore;
        using var certificate = request.Create(signer, start, notAfter ?? signer.NotAfter, serialNumber: [1]);
        Write($"{name}.crt", $"{certificate.ExportCertificatePem()}\n{signer.ExportCertificatePem()}");
        Write($"{name}.key", key.ExportPkcs8PrivateKeyPem());
    }

    /// <summary>Makes a node's certificate, and returns the flags that use it.</summary>
    protected string[] CreateTlsFlags(string name, X509Certificate2 signer, string trustedCaFile)
    {
        WriteCertificate(name, signer);
        return ["--tls-ca", trustedCaFile, "--tls-cert", PathTo($"{name}.crt"), "--tls-key", PathTo($"{name}.key")];
    }
}

using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using SubcontractSim.Input;

namespace SubcontractSim.Cluster;

/// <summary>A node's own certificate, and the one CA whose certificates it trusts.</summary>
/// <param name="OwnChain">
/// The certificates in the node's own file. Akka's transport cannot be given intermediate CAs to send, so a peer's
/// chain is completed from these and from <paramref name="Authority"/>. These are links only, and never roots.
/// </param>
public sealed record Credentials(
    X509Certificate2 Own,
    X509Certificate2Collection OwnChain,
    X509Certificate2Collection Authority
)
{
    /// <summary>The first caIssuers address in the node's certificate, or null if it has none.</summary>
    public string? IssuerAddress =>
        Own
            .Extensions.OfType<X509AuthorityInformationAccessExtension>()
            .SelectMany(access => access.EnumerateCAIssuersUris())
            .FirstOrDefault();

    /// <summary>Loads PEM files.</summary>
    /// <exception cref="InputException">A file cannot be used, or the certificate is not trusted.</exception>
    public static Credentials Load(string authorityFile, string certificateFile, string keyFile)
    {
        try
        {
            var authority = new X509Certificate2Collection();
            authority.ImportFromPemFile(authorityFile);
            var own = LoadCertificateWithKey(certificateFile, keyFile);
            var ownChain = new X509Certificate2Collection();
            ownChain.ImportFromPemFile(certificateFile);
            var credentials = new Credentials(own, ownChain, authority);
            if (credentials.FindFault(own) is { } fault)
            {
                throw new InputException(new Location(certificateFile), $"The certificate {fault}");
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

    internal bool Trusts(X509Certificate2 certificate) => FindFault(certificate) is null;

    /// <summary>
    /// Why a certificate has no chain to the CA that is valid now, as the end of a sentence about it, or null if it has
    /// one. The system's CAs and host names play no part.
    /// </summary>
    internal Message? FindFault(X509Certificate2 certificate)
    {
        using var chain = new X509Chain { ChainPolicy = CreateChainPolicy() };
        if (chain.Build(certificate))
        {
            return null;
        }

        return DescribeFault(chain);
    }

    /// <summary>A policy that builds chains from the node's files alone, and fetches nothing.</summary>
    internal X509ChainPolicy CreateChainPolicy()
    {
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        policy.CustomTrustStore.AddRange(Authority);
        policy.ExtraStore.AddRange(OwnChain);
        return policy;
    }

    private Message DescribeFault(X509Chain chain)
    {
        var links = chain.ChainElements.Select(element => element.Certificate).ToList();
        var now = DateTime.Now;
        if (links.Find(link => link.NotAfter < now) is { } expired)
        {
            return $"is out of date: {Wording.Quote(expired.Subject)} has expired. Renew it.";
        }

        if (links.Find(link => link.NotBefore > now) is { } early)
        {
            return $"is too new: {Wording.Quote(early.Subject)} is not valid yet. Check the clocks.";
        }

        var last = links[^1];
        var issuer = Wording.Quote(last.Issuer);
        var unanchored = X509ChainStatusFlags.PartialChain | X509ChainStatusFlags.UntrustedRoot;
        if (!chain.ChainStatus.Any(status => unanchored.HasFlag(status.Status)))
        {
            var faults = string.Join(", ", chain.ChainStatus.Select(status => status.StatusInformation.Trim()));
            return $"has a chain that is not valid ({faults}).";
        }

        if (Authority.Contains(last))
        {
            return $"leads to an intermediate CA in {Remedy.TlsAuthority}, but to no root. Add {issuer} to that file.";
        }

        return $"is not from the CA in {Remedy.TlsAuthority}. Its chain ends at {issuer}. "
            + $"If that is an intermediate CA of yours, add its certificate to that file.";
    }

    private static X509Certificate2 LoadCertificateWithKey(string certificateFile, string keyFile)
    {
        using var fromPem = X509Certificate2.CreateFromPemFile(certificateFile, keyFile);

        // Windows cannot use a key from a PEM file in TLS until it has been through PKCS #12.
        var pkcs12 = fromPem.Export(X509ContentType.Pkcs12);
        return X509CertificateLoader.LoadPkcs12(pkcs12, password: null);
    }
}

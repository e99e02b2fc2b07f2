using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Cluster;
using SubcontractSim.Input;

namespace SubcontractSim.Tests.Cluster;

/// <summary>Which chains are trusted, and the reason that is given for the others.</summary>
public class CredentialsTests : TlsWorkspace
{
    [Fact]
    public void A_peer_from_another_intermediate_is_trusted_once_the_ca_file_holds_that()
    {
        using var root = CreateAuthority("root");
        using var ours = CreateIntermediate("ours", root);
        using var other = CreateIntermediate("other", root);
        Write("all.pem", $"{root.ExportCertificatePem()}\n{other.ExportCertificatePem()}");
        WriteCertificate("node", ours);
        WriteCertificate("peer", other);
        var peer = Load("root.pem", "peer").Own;

        var fault = Load("root.pem", "node").FindFault(peer);

        Assert.Matches("Its chain ends at .CN=other.", fault?.ForCommandLine());
        Assert.True(Load("all.pem", "node").Trusts(peer));
    }

    [Fact]
    public void A_root_in_the_certificates_own_file_is_not_trusted()
    {
        using var ours = CreateAuthority("ours");
        using var theirs = CreateAuthority("theirs");
        WriteCertificate("node", theirs);

        Assert.Matches("is not from the CA in --tls-ca. Its chain ends at .CN=theirs.", Refusal("ours.pem", "node"));
    }

    [Fact]
    public void A_ca_file_with_only_an_intermediate_is_told_to_add_the_root()
    {
        using var root = CreateAuthority("root");
        using var middle = CreateIntermediate("middle", root);
        WriteCertificate("node", middle);

        Assert.Matches("but to no root. Add .CN=root. to that file", Refusal("middle.pem", "node"));
    }

    [Fact]
    public void A_certificate_outside_its_dates_is_told_which_way()
    {
        using var root = CreateAuthority("root");
        WriteCertificate("old", root, notAfter: DateTimeOffset.Now.AddHours(-3));
        WriteCertificate("new", root, notBefore: DateTimeOffset.Now.AddHours(3));

        Assert.Matches("CN=old. has expired", Refusal("root.pem", "old"));
        Assert.Matches("CN=new. is not valid yet", Refusal("root.pem", "new"));
    }

    [Fact]
    public void A_nodes_certificate_is_no_intermediate_ca()
    {
        using var root = CreateAuthority("root");
        WriteCertificate("node", root);
        var credentials = Load("root.pem", "node");
        using var key = credentials.Own.GetECDsaPrivateKey()!;
        var signer = X509SignatureGenerator.CreateForECDsa(key);
        var request = new CertificateRequest("CN=child", key, HashAlgorithmName.SHA256);
        using var child = request.Create(credentials.Own.SubjectName, signer, root.NotBefore, root.NotAfter, [3]);

        Assert.False(credentials.Trusts(child));
    }

    private Credentials Load(string authorityFile, string name) =>
        Credentials.Load(PathTo(authorityFile), PathTo($"{name}.crt"), PathTo($"{name}.key"));

    private string Refusal(string authorityFile, string name)
    {
        var error = Assert.Throws<InputException>(() => Load(authorityFile, name));
        return Assert.Single(error.Problems).ForCommandLine();
    }
}

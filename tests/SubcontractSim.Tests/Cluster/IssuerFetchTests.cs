using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Cluster;

namespace SubcontractSim.Tests.Cluster;

/// <summary>Certificates whose caIssuers address takes a call and never answers.</summary>
public class IssuerFetchTests : TlsWorkspace
{
    [LinuxFact]
    [Trait("Category", "Slow")]
    public async Task A_worker_joins_and_no_node_calls_the_issuers_address()
    {
        using var issuer = ListenAsIssuer();
        using var root = CreateAuthority("root");
        using var middle = CreateIntermediate("middle", root);
        var scenario = Repository.Scenario("drawn-mix.yaml");
        var coordinatorFlags = CreateTlsFlags("coordinator", middle, "root.pem");
        var workerFlags = CreateTlsFlags("worker", middle, "root.pem");
        var coordinator = Start([
            "study",
            scenario,
            "--listen",
            "127.0.0.1:0",
            "--min-workers",
            "1",
            .. coordinatorFlags,
        ]);
        var address = await coordinator.WaitForJoinAddressAsync();

        var worker = await Start(["worker", "--join", address, "--timeout", "60", .. workerFlags]).EndAsync();

        Assert.False(issuer.Pending());
        Assert.Contains("The study has ended", worker.Succeeded().Error);
        Assert.DoesNotContain("warning", worker.Error);
    }

    [Fact]
    public async Task A_diagnosis_does_not_call_the_issuers_address()
    {
        using var issuer = ListenAsIssuer();
        var credentials = CreateCredentials();
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var options = new SslServerAuthenticationOptions
        {
            ServerCertificateContext = SslStreamCertificateContext.Create(
                credentials.Own,
                additionalCertificates: null,
                offline: true
            ),
            CertificateChainPolicy = credentials.CreateChainPolicy(),
            ClientCertificateRequired = true,
        };

        var diagnosing = Diagnosis.ExplainFailedJoinAsync(AddressOf(listener), credentials);
        using var connection = await listener.AcceptTcpClientAsync();
        await using var tls = new SslStream(connection.GetStream());
        await tls.AuthenticateAsServerAsync(options);
        var explanation = await diagnosing;

        Assert.False(issuer.Pending());
        Assert.StartsWith("No certificate was refused", explanation.ForCommandLine());
    }

    [Fact]
    public async Task A_silent_peer_is_said_to_time_out()
    {
        var credentials = CreateCredentials();
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();

        var explanation = await Diagnosis.ExplainFailedJoinAsync(AddressOf(listener), credentials);

        Assert.StartsWith("Something listens there, but the TLS handshake timed out.", explanation.ForCommandLine());
    }

    [Fact]
    public void A_warning_names_the_address_only_where_it_may_be_fetched()
    {
        var plain = CreateCredentials();
        using var issuer = ListenAsIssuer();
        var withAddress = CreateCredentials();

        Assert.Contains($"from {IssuerAddress} ", NetworkFlags.WarnOfFetch(withAddress, areFetchesStopped: false));
        Assert.Null(NetworkFlags.WarnOfFetch(withAddress, areFetchesStopped: true));
        Assert.Null(NetworkFlags.WarnOfFetch(plain, areFetchesStopped: false));
    }

    private static Endpoint AddressOf(TcpListener listener) => Endpoint.Parse($"{listener.LocalEndpoint}", "test");

    private TcpListener ListenAsIssuer()
    {
        var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        IssuerAddress = $"http://{listener.LocalEndpoint}/ca.cer";
        return listener;
    }

    private Credentials CreateCredentials()
    {
        using var root = CreateAuthority("root");
        WriteCertificate("node", root);
        return Credentials.Load(PathTo("root.pem"), PathTo("node.crt"), PathTo("node.key"));
    }
}

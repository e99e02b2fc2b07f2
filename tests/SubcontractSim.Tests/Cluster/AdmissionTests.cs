using System.Net;
using System.Net.Sockets;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Cluster;
using SubcontractSim.Input;

namespace SubcontractSim.Tests.Cluster;

/// <summary>Who may join, and what those who may not are told.</summary>
public class AdmissionTests : TlsWorkspace
{
    [Fact]
    [Trait("Category", "Slow")]
    public async Task Only_a_worker_with_a_certificate_from_the_ca_joins_and_the_others_say_why_not()
    {
        using var ours = CreateAuthority("ours");
        using var theirs = CreateAuthority("theirs");
        Write("both.pem", ours.ExportCertificatePem() + "\n" + theirs.ExportCertificatePem());
        var coordinator = StartCoordinator(CreateTlsFlags("coordinator", ours, "ours.pem"));
        var address = await coordinator.WaitForJoinAddressAsync();

        // The last one trusts the coordinator, so only the coordinator's own check keeps it out.
        // Those with a certificate would outlast the test if they waited for their timeout.
        var refused = await Task.WhenAll(
            RunWorkerAsync(address, timeoutSeconds: 4, tlsFlags: []),
            RunWorkerAsync(address, timeoutSeconds: 9999, CreateTlsFlags("foreign", theirs, "theirs.pem")),
            RunWorkerAsync(address, timeoutSeconds: 9999, CreateTlsFlags("trusting", theirs, "both.pem"))
        );
        var admitted = await RunWorkerAsync(address, timeoutSeconds: 90, CreateTlsFlags("worker", ours, "ours.pem"));

        Assert.All(refused, worker => Assert.Equal(1, worker.ExitCode));
        Assert.Contains("give a certificate with --tls-ca, --tls-cert and --tls-key.", refused[0].Error);
        Assert.Contains("Otherwise check that --join spells the address as its --listen does.", refused[0].Error);
        Assert.Contains("is not from the CA in --tls-ca.", refused[1].Error);
        Assert.Contains("refuses this worker's certificate. Check that its --tls-ca holds", refused[2].Error);
        Assert.Contains("The study has ended", admitted.Succeeded().Error);
        var study = await coordinator.EndAsync();
        Assert.Equal(1, study.Succeeded().Error.AsSpan().Count("has joined"));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task A_worker_joins_through_an_intermediate_ca_if_the_coordinator_has_its_certificate()
    {
        using var root = CreateAuthority("root");
        using var shared = CreateIntermediate("shared", root);
        using var other = CreateIntermediate("other", root);
        Write("all.pem", $"{root.ExportCertificatePem()}\n{shared.ExportCertificatePem()}");
        var coordinator = StartCoordinator(CreateTlsFlags("coordinator", shared, "root.pem"));
        var address = await coordinator.WaitForJoinAddressAsync();
        var workerFlags = CreateTlsFlags("worker", shared, "root.pem");
        var credentials = Credentials.Load(PathTo("root.pem"), PathTo("worker.crt"), PathTo("worker.key"));

        var refusing = RunWorkerAsync(address, timeoutSeconds: 9999, CreateTlsFlags("stranger", other, "all.pem"));
        var explanation = await Diagnosis.ExplainFailedJoinAsync(Endpoint.Parse(address, "test"), credentials);
        var refused = await refusing;
        var admitted = await RunWorkerAsync(address, timeoutSeconds: 90, workerFlags);

        Assert.Equal(1, refused.ExitCode);
        Assert.Matches("Check that its --tls-ca holds .CN=other. and every CA above it", refused.Error);
        Assert.StartsWith("No certificate was refused", explanation.ForCommandLine());
        Assert.Contains("The study has ended", admitted.Succeeded().Error);
    }

    [Fact]
    public async Task A_worker_of_another_version_is_turned_away_and_a_taken_port_is_named()
    {
        var address = await StartCoordinator().WaitForJoinAddressAsync();
        await using var host = await LoopbackNode.StartAsync();
        var worker = new Worker(Endpoint.Parse(address, "test"), Slots: 1, _ => Assert.Fail("It joined."))
        {
            Version = "0.0.1",
        };

        var result = await worker.WorkAsync(host.System, SubsimProcess.HangTimeout, CancellationToken.None);
        var onTakenPort = await Subsim("worker", "--join", address, "--listen", address);

        Assert.Equal(Ending.Refused, result.Ending);
        Assert.Contains("the worker is version 0.0.1", result.Reason?.ToString());
        onTakenPort.AssertInputError($"Cannot listen on {address}");
    }

    [Fact]
    public async Task A_worker_gives_up_when_nothing_answers()
    {
        // A port that is bound but not listening stays ours, and refuses every connection.
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        var result = await Subsim("worker", "--join", $"{socket.LocalEndPoint}", "--timeout", "0.3");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains(
            "Nothing answers there. Check the address, and that the study was started with --listen.",
            result.Error
        );
    }

    [Fact]
    public async Task A_worker_with_a_certificate_is_told_when_the_peer_has_no_tls()
    {
        using var authority = CreateAuthority("ours");
        WriteCertificate("worker", authority);
        var credentials = Credentials.Load(PathTo("ours.pem"), PathTo("worker.crt"), PathTo("worker.key"));
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var peer = Endpoint.Parse($"{listener.LocalEndpoint}", "test");

        var diagnosing = Diagnosis.ExplainFailedJoinAsync(peer, credentials);
        using var connection = await listener.AcceptSocketAsync();
        connection.Shutdown(SocketShutdown.Send);
        var explanation = await diagnosing;

        Assert.Equal(
            "What listens there does not speak TLS. Give the coordinator the --tls flags too.",
            explanation.ForCommandLine()
        );
    }

    /// <summary>These only read text. No socket is opened and no name is looked up.</summary>
    [Theory]
    [InlineData("192.0.2.1:4053", "needs mutual TLS. Give --tls-ca, --tls-cert and --tls-key.")]
    [InlineData("coordinator.invalid:4053", "needs mutual TLS")]
    [InlineData("0.0.0.0:4053", "the one address")]
    [InlineData("127.0.0.1", "not HOST:PORT")]
    [InlineData("a\"b:4053", "not HOST:PORT")]
    public void An_address_past_loopback_needs_tls(string address, string message)
    {
        var error = Assert.Throws<InputException>(() => new Node(Endpoint.Parse(address, "test"), credentials: null));

        Assert.Contains(message, Assert.Single(error.Problems).ForCommandLine());
    }

    private SubsimProcess StartCoordinator(params string[] tlsFlags)
    {
        var scenario = Repository.Scenario("drawn-mix.yaml");
        return Start(["study", scenario, "--listen", "127.0.0.1:0", "--min-workers", "1", .. tlsFlags]);
    }

    private Task<Result> RunWorkerAsync(string address, int timeoutSeconds, string[] tlsFlags)
    {
        string[] command = ["worker", "--join", address, "--parallel", "1", "--timeout", $"{timeoutSeconds}"];
        return Start([.. command, .. tlsFlags]).EndAsync();
    }
}

using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using SubcontractSim.Cli;
using SubcontractSim.Cli.Hosting;
using SubcontractSim.Cluster;

namespace SubcontractSim.Tests.Cluster;

/// <summary>Who may join, and what may be sent.</summary>
public class AdmissionTests : Workspace
{
    [Fact]
    public async Task Only_a_worker_with_a_certificate_from_the_ca_joins_and_the_others_say_why_not()
    {
        using var ours = Authority("ours");
        using var theirs = Authority("theirs");
        Write("both.pem", ours.ExportCertificatePem() + "\n" + theirs.ExportCertificatePem());
        var coordinator = Coordinate(Tls("coordinator", ours, "ours.pem"));
        string[] join = ["worker", "--join", await coordinator.SaysAsync(@"--join (\S+)"), "--parallel", "1"];

        // The last one trusts the coordinator, so only the coordinator's own check keeps it out.
        var refused = await Task.WhenAll(
            Start([.. join, "--timeout", "4"]).EndAsync(),
            Start([.. join, "--timeout", "4", .. Tls("foreign", theirs, "theirs.pem")]).EndAsync(),
            Start([.. join, "--timeout", "4", .. Tls("trusting", theirs, "both.pem")]).EndAsync()
        );
        var admitted = await Start([.. join, "--timeout", "90", .. Tls("worker", ours, "ours.pem")]).EndAsync();

        Assert.All(refused, worker => Assert.Equal(1, worker.ExitCode));
        Assert.Contains("give a certificate", refused[0].Error);
        Assert.Contains("is not from the CA", refused[1].Error);
        Assert.Contains("Check that it trusts the CA", refused[2].Error);
        Assert.Contains("The study has ended", admitted.Succeeded().Error);
        Assert.Equal(1, (await coordinator.EndAsync()).Succeeded().Error.Split("has joined").Length - 1);
    }

    [Fact]
    public async Task A_worker_of_another_version_is_turned_away_and_a_taken_port_is_named()
    {
        var address = await Coordinate().SaysAsync(@"--join (\S+)");
        await using var host = await StartNode();
        var worker = new Worker(Endpoint.Parse(address, "test"), 1, _ => Assert.Fail("It joined."))
        {
            Version = "0.0.1",
        };

        var shift = await worker.WorkAsync(host.System, SubsimProcess.Patience, default);

        Assert.Equal(Ending.Refused, shift.Ending);
        Assert.Contains("the worker is version 0.0.1", shift.Reason);
        (await Subsim("worker", "--join", address, "--listen", address)).IsInputError($"Cannot listen on {address}");
    }

    [Fact]
    public async Task A_worker_gives_up_when_nothing_answers()
    {
        // A port that is bound but not listening stays ours, and refuses every connection.
        using var port = new System.Net.Sockets.Socket(
            System.Net.Sockets.AddressFamily.InterNetwork,
            System.Net.Sockets.SocketType.Stream,
            default
        );
        port.Bind(new System.Net.IPEndPoint(System.Net.IPAddress.Loopback, 0));

        var result = await Subsim("worker", "--join", port.LocalEndPoint!.ToString()!, "--timeout", "0.3");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("Nothing answers there", result.Error);
    }

    [Fact]
    public async Task Polymorphic_json_is_neither_written_nor_read()
    {
        await using var host = await StartNode();
        var serialization = host.System.Serialization;

        Assert.IsType<WireSerializer>(serialization.FindSerializerFor(new Hello("1")));
        Assert.ThrowsAny<Exception>(() => serialization.Serialize(new Version(1, 2)));
        Assert.Contains(
            "turned off",
            Assert.ThrowsAny<Exception>(() => serialization.Deserialize("{}"u8.ToArray(), 1, "")).ToString()
        );
        Assert.Contains(
            "not a message",
            Assert
                .ThrowsAny<Exception>(() => serialization.Deserialize("{}"u8.ToArray(), 7401, "System.Version"))
                .ToString()
        );
    }

    /// <summary>These only read text. No socket is opened and no name is looked up.</summary>
    [Theory]
    [InlineData("192.0.2.1:4053", "needs mutual TLS")]
    [InlineData("coordinator.invalid:4053", "needs mutual TLS")]
    [InlineData("0.0.0.0:4053", "the one address")]
    [InlineData("127.0.0.1", "not HOST:PORT")]
    [InlineData("a\"b:4053", "not HOST:PORT")]
    public void An_address_past_loopback_needs_tls(string address, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<SubcontractSim.Input.InputException>(() =>
                    new Node(Endpoint.Parse(address, "test"), credentials: null)
                )
                .Message
        );

    private static Task<ActorHost> StartNode() =>
        ActorHost.StartAsync(
            new Logging(new Terminal(Stream.Null, Stream.Null, TextWriter.Null), IsVerbose: false, File: null),
            new Node(new Endpoint("127.0.0.1", 0), credentials: null).Configure
        );

    private SubsimProcess Coordinate(params string[] more) =>
        Start([
            "study",
            Repository.Scenario("drawn-mix.yaml"),
            "--listen",
            "127.0.0.1:0",
            "--min-workers",
            "1",
            .. more,
        ]);

    private X509Certificate2 Authority(string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        var authority = request.CreateSelfSigned(DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1));
        Write($"{name}.pem", authority.ExportCertificatePem());
        return authority;
    }

    private string[] Tls(string name, X509Certificate2 signer, string trusted)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256).Create(
            signer,
            signer.NotBefore,
            signer.NotAfter,
            [1]
        );
        return
        [
            "--tls-ca",
            trusted,
            "--tls-cert",
            Write($"{name}.crt", certificate.ExportCertificatePem()),
            "--tls-key",
            Write($"{name}.key", key.ExportPkcs8PrivateKeyPem()),
        ];
    }
}

using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace SubcontractSim.Tests.Cluster;

/// <summary>Real processes on 127.0.0.1 whose peers die, freeze or come back with wrong credentials.</summary>
[Trait("Category", "Slow")]
public class PeerFaultTests : TlsWorkspace
{
    private const string OwnAddressPattern = @"Joined \S+ as (\S+)\.";

    private readonly string[] _trusted;
    private readonly string[] _foreign;

    public PeerFaultTests()
    {
        using var ours = CreateAuthority("ours");
        using var theirs = CreateAuthority("theirs");
        _trusted = CreateTlsFlags("node", ours, "ours.pem");
        _foreign = CreateTlsFlags("foreign", theirs, "theirs.pem");
        Write(
            "s.yaml",
            """
            population: { size: 200, types: { a: { share: 1, duration: 1 } } }
            study: { replications: 1000000, policies: [first-come] }
            """
        );
    }

    [UnixFact]
    public async Task A_study_goes_on_and_admits_workers_whatever_comes_back_at_a_dead_workers_address()
    {
        var coordinator = StartCoordinator(minWorkers: 4);
        var address = await coordinator.WaitForJoinAddressAsync();
        var workers = Enumerable.Range(0, 4).Select(_ => StartWorker(address, "127.0.0.1:0", _trusted)).ToList();
        var places = await Task.WhenAll(workers.Select(worker => worker.WaitForErrorTextAsync(OwnAddressPattern)));
        await WaitForStoredRunsAsync("out", atLeast: 1);

        workers.ForEach(worker => worker.Kill());
        var brokenHandshake = BreakHandshakeAsync(places[3]);
        var withoutTls = StartWorker(address, places[0], tlsFlags: []);
        var foreign = StartWorker(address, places[1], _foreign);
        var frozen = StartWorker(address, places[2], _trusted);
        await Task.WhenAll(FreezeWhileJoiningThenKillAsync(frozen, places[2]), brokenHandshake);
        await Task.WhenAll(places.Select(place => WaitUntilGivenUpAsync(coordinator, place)));
        withoutTls.Kill();
        foreign.Kill();

        var stored = CountStored(PathTo("out/study.db"));
        await WaitForStoredRunsAsync("out", atLeast: (int)stored + 1);
        var latecomer = StartWorker(address, places[3], _trusted);
        await latecomer.WaitForErrorTextAsync(OwnAddressPattern);
        latecomer.Signal("STOP");
        coordinator.Signal("TERM");
        var result = await coordinator.EndAsync();
        Assert.Equal(130, result.ExitCode);
    }

    [UnixFact]
    public async Task A_worker_gives_up_on_a_lost_coordinator()
    {
        var coordinator = StartCoordinator(minWorkers: 2);
        var address = await coordinator.WaitForJoinAddressAsync();
        var worker = Start(["worker", "--join", address, "--parallel", "1", "--timeout", "10", .. _trusted]);
        await worker.WaitForErrorTextAsync(OwnAddressPattern);

        coordinator.Kill();
        var result = await worker.EndAsync();

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("Lost the coordinator.", result.Error);
        Assert.Contains($"Gave up on joining {address}.", result.Error);
    }

    [UnixFact]
    public async Task Sigterm_ends_a_coordinator_that_is_stuck_on_a_full_pipe()
    {
        // Nothing reads the pipe after the greeting, and dd ends when it is full. So the coordinator cannot write its
        // last words.
        var result = await ShellAsync(
            """
            mkfifo pipe; exec 3<>pipe
            dotnet "$0" study s.yaml --listen 127.0.0.1:0 --min-workers 1 >/dev/null 2>pipe & study=$!
            grep -q Waiting <&3
            dd if=/dev/zero of=pipe bs=1 oflag=nonblock 2>/dev/null
            kill $study; wait $study; echo $?
            """
        );

        Assert.Equal("130", result.Output.Trim());
    }

    private static Task<string> WaitUntilGivenUpAsync(SubsimProcess coordinator, string place) =>
        coordinator.WaitForErrorTextAsync($"Worker {Regex.Escape(place)} (does not answer|was removed)");

    private static async Task FreezeWhileJoiningThenKillAsync(SubsimProcess worker, string place)
    {
        await Poll.UntilAsync(() => IsOpenAsync(place), () => $"No worker listens on {place}.");
        worker.Signal("STOP");
        await Poll.UntilAsync(() => IsCalled(place), () => $"The coordinator did not call {place}.");
        worker.Kill();
    }

    /// <summary>The system accepts a connection for a frozen process, which then never answers.</summary>
    private static bool IsCalled(string place) =>
        IPGlobalProperties
            .GetIPGlobalProperties()
            .GetActiveTcpConnections()
            .Any(connection =>
                connection.State == TcpState.Established
                && connection.RemoteEndPoint.Port == IPEndPoint.Parse(place).Port
            );

    private static async Task<bool> IsOpenAsync(string place)
    {
        using var client = new TcpClient();
        try
        {
            await client.ConnectAsync(IPEndPoint.Parse(place));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    /// <summary>Takes the coordinator's next call to a dead worker, and hangs up during the handshake.</summary>
    private static async Task BreakHandshakeAsync(string place)
    {
        using var listener = new TcpListener(IPEndPoint.Parse(place));
        listener.Start();
        using var connection = await listener.AcceptSocketAsync().WaitAsync(SubsimProcess.HangTimeout);
        await connection.ReceiveAsync(new byte[1]).WaitAsync(SubsimProcess.HangTimeout);
    }

    private SubsimProcess StartCoordinator(int minWorkers)
    {
        string[] study = ["study", "s.yaml", "--out", "out", "--parallel", "1"];
        return Start([.. study, "--listen", "127.0.0.1:0", "--min-workers", $"{minWorkers}", .. _trusted]);
    }

    private SubsimProcess StartWorker(string address, string place, string[] tlsFlags) =>
        Start(["worker", "--join", address, "--listen", place, "--parallel", "1", "--timeout", "90", .. tlsFlags]);
}

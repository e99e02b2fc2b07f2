using System.Text;
using Microsoft.AspNetCore.Http;
using SubcontractSim.Cli;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Cli.Hosting;
using SubcontractSim.Live;
using SubcontractSim.Market;
using SubcontractSim.Scenarios;

namespace SubcontractSim.Tests.Live;

/// <summary>The server's answers, and its limits on time and on requests, with no socket.</summary>
public sealed class LiveMarketTests : IAsyncLifetime
{
    // Whatever the draw, the one agent saves half of its duration of 8, so the payoff is 4.
    private const string Drawn = "population: { size: 1, types: { a: { duration: { uniform: { min: 8, max: 8 } } } } }";

    private static readonly LiveRequest Unchanged = new("tab", Changes: []);

    private readonly List<object> _replies = [];
    private ActorHost _host = null!;

    public async Task InitializeAsync()
    {
        var terminal = new Terminal(Stream.Null, Stream.Null, TextWriter.Null);
        _host = await ActorHost.StartAsync(new Logging(terminal, IsVerbose: false, File: null));
    }

    public async Task DisposeAsync() => await _host.DisposeAsync();

    [Fact]
    public async Task A_finding_names_the_control_and_no_flag()
    {
        // In this order the speedups are 26, 0 and 0. The optimum has 6, 10 and 18.
        const string Orders = "{ policy: first-come, agents: [{ duration: 52 }, { duration: 12 }, { duration: 26 }] }";

        await CreateMarket(Orders, Timeout.InfiniteTimeSpan).PlayAsync(Unchanged, Receive, CancellationToken.None);

        var findings = Assert.IsType<SnapshotReply>(_replies[0]).Findings;
        Assert.Contains(findings, finding => finding.Contains("Setting Policy to exact earns 8 more"));
        Assert.DoesNotContain(findings, finding => finding.Contains("--"));
    }

    [Fact]
    public async Task A_snapshot_that_runs_out_of_time_is_an_error_at_the_last_changed_control()
    {
        var request = Unchanged with { Changes = [new("population.size", "5"), new("processors", "2")] };

        await CreateMarket(Drawn, TimeSpan.Zero).PlayAsync(request, Receive, CancellationToken.None);

        var error = Assert.Single(Assert.IsType<ErrorsReply>(Assert.Single(_replies)).Errors);
        Assert.Equal("processors", error.Id);
        Assert.StartsWith("This takes over 0 seconds.", error.Message);
    }

    [Fact]
    public async Task A_mean_that_runs_out_of_time_says_how_many_draws_it_covers()
    {
        using var market = new Marketplace(_host.System);
        using var timeUp = new CancellationTokenSource();
        var mean = new MeanOverDraws(Open(Drawn).ReadScenario(), chartWidth: 500);

        await mean.PlayAsync(market, ReceiveAndEndTime, timeUp.Token, CancellationToken.None);

        var replies = _replies.Cast<MeanReply>().ToList();
        Assert.Equal([false, true], replies.Select(reply => reply.Done));
        Assert.Equal(replies[0].Draws, replies[1].Draws);
        Assert.Matches($@"^Over {replies[0].Draws} draws?, the mean payoff is 4\b.* no time for more", replies[1].Text);

        Task ReceiveAndEndTime(object reply)
        {
            _replies.Add(reply);
            return timeUp.CancelAsync();
        }
    }

    [Fact]
    public async Task When_the_server_is_full_only_a_tab_that_is_at_work_gets_an_answer()
    {
        var gate = new Gate();
        var work = new TabWork(capacity: 1);
        var market = CreateMarket(Drawn, Timeout.InfiniteTimeSpan);
        var endpoints = new Endpoints(gate, market, work, showFault: _ => { }, CancellationToken.None);
        var older = work.Begin("busy", isStep: true)!;

        Assert.Equal(StatusCodes.Status429TooManyRequests, await StepAsync("other"));
        Assert.False(older.Source.IsCancellationRequested);
        Assert.Equal(StatusCodes.Status200OK, await StepAsync("busy"));
        Assert.True(older.Source.IsCancellationRequested);
        Assert.Equal(StatusCodes.Status200OK, await StepAsync("other"));

        async Task<int> StepAsync(string tab)
        {
            var context = new DefaultHttpContext();
            context.Connection.LocalPort = 80;
            context.Request.Host = new HostString("127.0.0.1");
            context.Request.Method = HttpMethods.Post;
            context.Request.Path = $"/{gate.Token}/step";
            context.Request.Body = ToStream($$"""{ "tab": "{{tab}}", "changes": [] }""");
            await endpoints.ProcessRequestAsync(context);
            return context.Response.StatusCode;
        }
    }

    private static MemoryStream ToStream(string text) => new(Encoding.UTF8.GetBytes(text));

    private static ScenarioFile Open(string yaml) => ScenarioFile.Open("-", [], ToStream(yaml));

    private LiveMarket CreateMarket(string yaml, TimeSpan timeLimit)
    {
        var file = Open(yaml);
        var source = new LiveSource("-", file, file.ReadScenario(), CommandLineWording.Instance);
        return new LiveMarket(source, _host.System, timeLimit);
    }

    private Task Receive(object reply)
    {
        _replies.Add(reply);
        return Task.CompletedTask;
    }
}

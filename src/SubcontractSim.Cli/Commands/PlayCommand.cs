using System.CommandLine;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Cli.Hosting;
using SubcontractSim.Cli.Progress;
using SubcontractSim.Cli.Resources;
using SubcontractSim.External;
using SubcontractSim.Input;
using SubcontractSim.Market;
using SubcontractSim.Market.Dispatching;
using SubcontractSim.Reports;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Reports.Plans;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;

namespace SubcontractSim.Cli.Commands;

/// <summary>What <c>run</c>, <c>compare</c> and <c>explain</c> share: they play policies on one draw.</summary>
/// <typeparam name="TResult">What the command makes of the runs, and writes out.</typeparam>
internal abstract class PlayCommand<TResult> : Command
{
    private readonly Terminal _terminal;
    private readonly ScenarioFlags _scenarioFlags;
    private readonly Option<int?> _replication;
    private readonly Option<TimeSpan?> _timeLimit;
    private readonly Option<OutputFormat?> _format;
    private readonly Option<string> _report;
    private readonly PlanFlag? _plan;
    private readonly StretchFlags _stretch;
    private readonly LogFlags _logFlags;

    protected PlayCommand(
        string name,
        string description,
        Terminal terminal,
        string policyDescription,
        bool offersPlan = false,
        bool offersExternals = false
    )
        : base(name, description)
    {
        _terminal = terminal;
        _scenarioFlags = new ScenarioFlags(this, terminal);
        _scenarioFlags.AddShorthand("policy", "P", policyDescription);
        _replication = Flag.WholeNumber(
                "--replication",
                "R",
                "Which draw of the agents to play [default: 1]",
                min: 1,
                max: Limits.Replications
            )
            .AddTo(this);
        _timeLimit = Flag.Seconds("--time-limit", "Stop exact's search after this long, with its best so far")
            .AddTo(this);
        _format = Flag.Format("--format", "How to write the result [default: table]").AddTo(this);
        _report = Flag.Text("--report", "FILE.html", "Also write a page with charts").AddTo(this);
        _stretch = new StretchFlags(this);
        _plan = offersPlan ? new PlanFlag(this, terminal) : null;
        _logFlags = new LogFlags(this, terminal);
        if (offersExternals)
        {
            _scenarioFlags.AddExternalFlags();
        }

        _scenarioFlags.AddTableFlags();
        SetAction((line, _) => RunAsync(line));
    }

    /// <summary>Whether the terminal's table view draws the schedule. A page always does.</summary>
    protected virtual bool PrintsSchedule => false;

    protected abstract IReadOnlyList<Policy> Policies(Scenario scenario, IReadOnlyList<Policy> externals);

    /// <summary>Refuses what the command cannot do, before any search.</summary>
    protected virtual void Check(ParseResult line, Draw draw) { }

    protected abstract TResult Conclude(IReadOnlyList<Run> runs, ParseResult line, WatchedSearch search);

    protected abstract void WriteJson(TResult result, Stream output);

    protected abstract void WriteCsv(TResult result, Stream output);

    protected abstract Page CreatePage(TResult result, Medium medium);

    protected virtual IEnumerable<PlanColumn> AddedPlanColumns(TResult result) => [];

    protected OutputFormat Format(ParseResult line) => line.GetValue(_format) ?? OutputFormat.Table;

    protected bool WritesFiles(ParseResult line) =>
        line.GetValue(_report) is not null || _plan?.FilePath(line) is not null;

    private static void RequireHtmlExtension(string path)
    {
        var extension = Path.GetExtension(path).ToUpperInvariant();
        if (extension is not (".HTML" or ".HTM"))
        {
            throw new InputException(
                new Location(path),
                "--report writes a web page. Choose a name that ends in .html."
            );
        }
    }

    private async Task<int> RunAsync(ParseResult line)
    {
        var logging = _logFlags.Read(line);
        await using var starter = new HostStarter(() => ActorHost.StartAsync(logging), startNow: !logging.IsOn);

        var file = _scenarioFlags.Open(line);
        var scenario = _scenarioFlags.ReadScenario(file);
        var reportPath = line.GetValue(_report);
        OutputFile.Check([logging.File, reportPath, _plan?.FilePath(line)], _scenarioFlags.InputPaths(line, file));
        HeldFiles.OnThisSystem.RequireClosed([reportPath, _plan?.FilePath(line)]);
        if (reportPath is not null)
        {
            RequireHtmlExtension(reportPath);
        }

        MemoryBudget.ForProcess().RequireRoomForRun(scenario);
        var planFile = _plan?.Prepare(line, scenario);
        using var search = new WatchedSearch(line.GetValue(_timeLimit), _terminal);
        var draw = new Draw(scenario, line.GetValue(_replication) ?? 1)
        {
            Search = search.Control,
            RoundEnded = (round, _) => search.CountRound(round),
        };
        Check(line, draw);
        var (from, to) = _stretch.Read(line, draw);
        var hasChosenStretch = from is not null || to is not null;
        if (hasChosenStretch && !ShowsSchedule(line))
        {
            _terminal.Say("note: --from and --to only choose the part of a schedule that is drawn. Add --report.");
        }

        var policies = Policies(scenario, file.Externals);
        _scenarioFlags.NoteUnplayed(file, policies, "Choose it with --policy.");
        var leftOut = new List<Message>();
        policies = WithinBacklogLimit(draw, policies, leftOut);
        var host = await starter.GetHostAsync();
        using var market = new Marketplace(host.System);
        var runs = await PlayAsync(draw, policies, host, market, search, ShowFailure);
        if (runs is null)
        {
            _terminal.Say("Interrupted before the run ended. There is no result.");
            return ExitCode.Interrupted;
        }

        if (runs.Count == 0)
        {
            return ExitCode.Failed;
        }

        if (runs.Exists(run => run.Certificate.RanOutOfTime && run.Status == RunStatus.Limit))
        {
            _terminal.Say("The time limit ended a search. More time may give a better result.");
        }

        var result = await ConcludeAsync(runs, line, search);

        WriteResult(result, Format(line), medium => medium with { From = from, To = to });
        _plan?.Write(planFile, runs[0], AddedPlanColumns(result));
        if (reportPath is not null)
        {
            var page = CreatePage(result, new Medium(CommandLineWording.Instance) { From = from, To = to });
            var html = await page.WithCaveats([.. file.Caveats, .. leftOut]).RenderAsync();
            OutputFile.Write(reportPath, html);
            _terminal.Say($"Wrote {reportPath}");
        }

        if (search.WasInterrupted)
        {
            return ExitCode.Interrupted;
        }

        return runs.Count < policies.Count ? ExitCode.Failed : ExitCode.Done;

        void ShowFailure(Policy policy, string cause)
        {
            var wording = CommandLineWording.For(file.Externals);
            var path = _scenarioFlags.FilePath(line);
            _terminal.Say($"error: The run with the policy {policy.Name} failed. {cause}");
            _terminal.Say($"Replay it with: {wording.RunCommand(path, file.Settings, draw.Replication, policy.Name)}");
        }
    }

    private bool ShowsSchedule(ParseResult line) =>
        line.GetValue(_report) is not null || (PrintsSchedule && Format(line) == OutputFormat.Table);

    /// <param name="leftOut">Gets the reason for each policy that is not played.</param>
    /// <exception cref="InputException">No policy is left.</exception>
    private List<Policy> WithinBacklogLimit(Draw draw, IReadOnlyList<Policy> policies, List<Message> leftOut)
    {
        var played = new List<Policy>();
        foreach (var policy in policies)
        {
            if (Backlog.FindExcess(draw.Agents, draw.Scenario.Terms, policy) is not { } excess)
            {
                played.Add(policy);
                continue;
            }

            if (policies.Count == 1)
            {
                throw new InputException(new Location(draw.Scenario.Name), excess);
            }

            leftOut.Add($"There is no row for {policy.Name}. {excess}");
            _terminal.Say($"note: {leftOut[^1]}");
        }

        return played;
    }

    /// <param name="showFailure">Told of each external policy that fails. The others are still played.</param>
    /// <returns>Null if Ctrl-C left a run with no result.</returns>
    private async Task<List<Run>?> PlayAsync(
        Draw draw,
        IReadOnlyList<Policy> policies,
        ActorHost host,
        Marketplace market,
        WatchedSearch search,
        Action<Policy, string> showFailure
    )
    {
        await using var progress = new ProgressView(_terminal, _ => search.CurrentProgress());
        var runs = new List<Run>();
        foreach (var policy in policies)
        {
            Run? run;
            try
            {
                run = await search.PlayAsync(draw, market, policy);
            }
            catch (RoundFailedException error) when (policy is ExternalPolicy)
            {
                showFailure(policy, error.Message);
                continue;
            }

            // Runs that have played different numbers of rounds cannot be compared.
            var isUnfinished = run is null || run.Outcome.History is { WasStopped: true };
            if (isUnfinished && runs.Count > 0)
            {
                _terminal.Say($"Interrupted. The policies from {policy.Name} on are left out.");
                return runs;
            }

            if (run is null)
            {
                return null;
            }

            runs.Add(run);
            host.Log.Information(
                "{Policy} earned {Payoff} from {Agents} agents: {Status}",
                policy.Name,
                run.Outcome.Payoff,
                draw.Agents.Length,
                run.Status.ToWord()
            );
        }

        return runs;
    }

    private async Task<TResult> ConcludeAsync(List<Run> runs, ParseResult line, WatchedSearch search)
    {
        await using var progress = new ProgressView(_terminal, _ => search.CurrentProgress());
        return Conclude(runs, line, search);
    }

    private void WriteResult(TResult result, OutputFormat format, Func<Medium, Medium> withStretch)
    {
        switch (format)
        {
            case OutputFormat.Json:
                WriteJson(result, _terminal.Output);
                break;
            case OutputFormat.Csv:
                WriteCsv(result, _terminal.Output);
                break;
            default:
                _terminal.Show(view => view.Show(CreatePage(result, withStretch(view.Medium))));
                break;
        }
    }
}

using System.CommandLine;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Cli.Hosting;
using SubcontractSim.Market;
using SubcontractSim.Reports;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Reports.Terminal;
using SubcontractSim.Scenarios;
using SubcontractSim.Input;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;

namespace SubcontractSim.Cli.Commands;

/// <summary>What <c>run</c> and <c>compare</c> share: they play policies on one draw, and write the runs out.</summary>
internal abstract class PlayCommand : Command
{
    private readonly Terminal _terminal;
    private readonly ScenarioFlags _scenario;
    private readonly Option<int?> _replication;
    private readonly Option<TimeSpan?> _timeLimit;
    private readonly Option<Format?> _format;
    private readonly Option<string> _report;
    private readonly LogFlags _logging;

    protected PlayCommand(string name, string description, Terminal terminal, string policyDescription)
        : base(name, description)
    {
        (_terminal, _scenario) = (terminal, new ScenarioFlags(this, terminal));
        _scenario.Add("policy", "P", policyDescription);
        _replication = Flag.Whole(
                "--replication",
                "R",
                "Which draw of the agents to play [default: 1]",
                1,
                Limits.Replications
            )
            .AddTo(this);
        _timeLimit = Flag.Seconds("--time-limit", "Stop exact's search after this long, with its best so far")
            .AddTo(this);
        _format = Flag.Parsed(
                "--format",
                "table|json|csv",
                "How to write the result [default: table]",
                "table, json or csv",
                ParseFormat
            )
            .AddTo(this);
        _report = Flag.Text("--report", "FILE.html", "Also write a page with charts").AddTo(this);
        _logging = new LogFlags(this, terminal);
        _scenario.AddTableFlags();
        SetAction((line, _) => RunAsync(line));
    }

    private enum Format
    {
        Table,
        Json,
        Csv,
    }

    protected abstract IReadOnlyList<Policy> Policies(Scenario scenario);

    protected abstract void WriteJson(IReadOnlyList<Run> runs, Stream output);

    protected abstract void WriteCsv(IReadOnlyList<Run> runs, Stream output);

    protected abstract void Show(IReadOnlyList<Run> runs, TerminalView view);

    protected abstract Page PageOf(IReadOnlyList<Run> runs);

    private static Format? ParseFormat(string text) =>
        text.All(char.IsLetter) && Enum.TryParse<Format>(text, ignoreCase: true, out var format) ? format : null;

    private async Task<int> RunAsync(ParseResult line)
    {
        var (logging, report) = (_logging.Read(line), line.GetValue(_report));
        await using var starter = new HostStarter(() => ActorHost.StartAsync(logging), early: !logging.IsOn);
        var (file, scenario) = _scenario.Read(line, file => file.ReadScenario());
        OutputFile.Check([logging.File, report], _scenario.Inputs(line, file));
        if (report is not null && Path.GetExtension(report).ToUpperInvariant() is not (".HTML" or ".HTM"))
        {
            throw new InputException(
                new Location(report),
                "--report writes a web page. Choose a name that ends in .html."
            );
        }

        var draw = new Draw(scenario, line.GetValue(_replication) ?? 1);

        var (runs, wasInterrupted) = await PlayAsync(draw, await starter.Started, line.GetValue(_timeLimit));
        Write(runs, line.GetValue(_format) ?? Format.Table);
        if (report is not null)
        {
            OutputFile.Write(report, await PageOf(runs).RenderAsync());
            _terminal.Say($"Wrote {report}");
        }

        return wasInterrupted ? ExitCode.Interrupted : ExitCode.Done;
    }

    private void Write(List<Run> runs, Format format)
    {
        switch (format)
        {
            case Format.Json:
                WriteJson(runs, _terminal.Output);
                break;
            case Format.Csv:
                WriteCsv(runs, _terminal.Output);
                break;
            default:
                _terminal.Show(view => Show(runs, view));
                break;
        }
    }

    private async Task<(List<Run> Runs, bool WasInterrupted)> PlayAsync(Draw draw, ActorHost host, TimeSpan? timeLimit)
    {
        var (market, search, runs) = (new Marketplace(host.System), new WatchedSearch(timeLimit), new List<Run>());
        await using var progress = new ProgressView(_terminal, _ => search.Progress);
        foreach (var policy in Policies(draw.Scenario))
        {
            runs.Add(await draw.PlayAsync(market, policy, instance => search.Solve(policy, instance)));
            host.Log.Information(
                "{Policy} earned {Payoff} from {Agents} agents: {Status}",
                policy.Name,
                runs[^1].Solution.Payoff,
                draw.Agents.Count,
                runs[^1].Status.ToWord()
            );
        }

        return (runs, search.WasInterrupted);
    }
}

using System.CommandLine;
using SubcontractSim.Cli.Progress;
using SubcontractSim.Market;
using SubcontractSim.Reports;
using SubcontractSim.Reports.Data;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;

namespace SubcontractSim.Cli.Commands;

internal sealed class RunCommand(Terminal terminal)
    : PlayCommand<Run>(
        "run",
        "Play one round, and show the payoff and each agent's speedup",
        terminal,
        policyDescription: $"How to schedule: {string.Join(", ", BuiltInPolicies.All)}, or a name from --external",
        offersPlan: true,
        offersExternals: true
    )
{
    protected override bool PrintsSchedule => true;

    protected override IReadOnlyList<Policy> Policies(Scenario scenario, IReadOnlyList<Policy> externals) =>
        [scenario.Policy];

    protected override Run Conclude(IReadOnlyList<Run> runs, ParseResult line, WatchedSearch search) => runs[0];

    protected override void WriteJson(Run run, Stream output) => RunJson.Write(run, output);

    protected override void WriteCsv(Run run, Stream output) => RunCsv.Write(run, output);

    protected override Page CreatePage(Run run, Medium medium) => RunPage.ForRun(run, medium);
}

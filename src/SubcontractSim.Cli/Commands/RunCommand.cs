using SubcontractSim.Cli.Flags;
using SubcontractSim.Reports.Data;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Reports.Terminal;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;

namespace SubcontractSim.Cli.Commands;

internal sealed class RunCommand(Terminal terminal)
    : PlayCommand(
        "run",
        "Play one round, and show the payoff and each agent's speedup",
        terminal,
        policyDescription: $"How to schedule: {string.Join(", ", Policy.All)}",
        offersPlan: true
    )
{
    protected override IReadOnlyList<Policy> Policies(Scenario scenario) => [scenario.Policy];

    protected override void WriteJson(IReadOnlyList<Run> runs, Stream output) => RunJson.Write(runs[0], output);

    protected override void WriteCsv(IReadOnlyList<Run> runs, Stream output) => RunCsv.Write(runs[0], output);

    protected override void Show(IReadOnlyList<Run> runs, TerminalView view) => view.Show(runs[0]);

    protected override Page CreatePage(IReadOnlyList<Run> runs) => RunPage.ForRun(runs[0], CommandLineWording.Instance);
}

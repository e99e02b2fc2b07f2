using System.CommandLine;
using SubcontractSim.Reports.Plans;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies;

namespace SubcontractSim.Cli.Flags;

/// <summary>The <c>--plan</c> flag.</summary>
internal sealed class PlanFlag(Command command, Terminal terminal)
{
    private readonly Option<string> _path = Flag.Text(
            "--plan",
            "FILE.xlsx|FILE.csv",
            "Also write the orders in running order, with the table's other columns"
        )
        .AddTo(command);

    /// <summary>The path, which the command must check with its other outputs. Null if no plan was asked for.</summary>
    public string? FilePath(ParseResult line) => line.GetValue(_path);

    /// <summary>Checks that the plan can be written. Call it before the search.</summary>
    /// <returns>Null if no plan was asked for.</returns>
    public PlanFile? Prepare(ParseResult line, Scenario scenario) =>
        FilePath(line) is { } path ? new PlanFile(path, scenario) : null;

    /// <summary>Writes the plan, if one was asked for.</summary>
    public void Write(PlanFile? file, Run run, params IEnumerable<PlanColumn> added)
    {
        if (file is null)
        {
            return;
        }

        file.Write(run, added);
        terminal.Say($"Wrote {file.Path}");
        if (run.Scenario.HasLearners)
        {
            terminal.Say(
                "note: The plan is that of the last round, so its payments may not add up to the mean payoff."
            );
        }
    }
}

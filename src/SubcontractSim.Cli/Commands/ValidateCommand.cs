using System.CommandLine;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Scenarios;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Cli.Commands;

internal sealed class ValidateCommand : Command
{
    public ValidateCommand(Terminal terminal)
        : base("validate", "Check a file without running it, and count its study's runs")
    {
        var flags = new ScenarioFlags(this, terminal);
        flags.AddTableFlags();
        SetAction(line =>
        {
            var (_, summary) = flags.Read(line, file =>
                file.HasStudy ? Describe(file.ReadStudy()) : Describe(file.ReadScenario())
            );
            terminal.Print($"{flags.PathOf(line)} is valid: {summary}.");
            return ExitCode.Done;
        });
    }

    private static string Describe(Scenario scenario) =>
        $"{Count(scenario.Size, "agent")} of {Count(scenario.Types.Count, "type")}, "
        + $"{Count(scenario.Processors, "shared processor")}, policy {scenario.Policy}";

    private static string Describe(StudyPlan plan)
    {
        static string Span(long fewest, long most, string noun) =>
            fewest == most ? Count(most, noun) : $"{Count(fewest)} to {Count(most, noun)}";
        return $"a study of {Span(plan.FewestRuns, plan.MostRuns, "run")} ({Count(plan.Points.Count, "point")} × "
            + $"{Span(plan.Replications.Min, plan.Replications.Max, "replication")} × {plan.Policies.Count} "
            + $"{(plan.Policies.Count == 1 ? "policy" : "policies")}) "
            + $"with {Span(plan.Points.Min(point => point.Size), plan.Points.Max(point => point.Size), "agent")}";
    }
}

using System.CommandLine;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Studies.Metrics;
using SubcontractSim.Studies.Proofs;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Cli.Commands;

internal sealed class ValidateCommand : Command
{
    private readonly Terminal _terminal;
    private readonly ScenarioFlags _scenarioFlags;

    public ValidateCommand(Terminal terminal)
        : base("validate", "Check a file without running it, and count its study's runs")
    {
        _terminal = terminal;
        _scenarioFlags = new ScenarioFlags(this, terminal);
        _scenarioFlags.AddExternalFlags();
        _scenarioFlags.AddTableFlags();
        SetAction(Validate);
    }

    private int Validate(ParseResult line)
    {
        var file = _scenarioFlags.Open(line);
        var summary = file.HasStudy ? Describe(ReadStudy(file)) : Describe(ReadScenario(file));
        var path = _scenarioFlags.FilePath(line);
        _terminal.Print($"{(path == "-" ? "The input" : path)} is valid: {summary}.");
        foreach (var text in file.Tables.Summaries.SelectMany(TableSummaryText.Lines))
        {
            _terminal.Print(text);
        }

        return ExitCode.Done;
    }

    private StudyPlan ReadStudy(ScenarioFile file)
    {
        var plan = _scenarioFlags.ReadStudyAndScenario(file);
        Metric.ReadJudging(file, plan);
        BacklogCheck.Require(plan);
        BacklogCheck.Require(file.ReadScenario());
        return plan;
    }

    private Scenario ReadScenario(ScenarioFile file)
    {
        var scenario = _scenarioFlags.ReadScenario(file);
        BacklogCheck.Require(scenario);
        return scenario;
    }

    private static string Describe(Scenario scenario)
    {
        var agents = About(scenario) + Count(scenario.Size, "agent");
        var types = Count(scenario.Types.Count, "type");
        var processors = Count(scenario.Terms.Processors, "shared processor");
        var arrivals = ProofScope.Of(scenario).InHindsight ? ", arriving over time" : "";
        var market = $"{agents} of {types}{arrivals}, {processors}, policy {scenario.Policy}";
        if (!Topic.Bidding.IsNamedAmong(scenario.NamedKeys))
        {
            return market;
        }

        return $"{market}, {scenario.Terms.Pricing.Name} pricing, {Count(scenario.Terms.Rounds, "round")}";
    }

    private static string Describe(StudyPlan plan)
    {
        var runs = CountRange(plan.FewestRuns, plan.MostRuns, "run");
        var points = Count(plan.Points.Count, "point");
        var replications = CountRange(plan.Replications.Min, plan.Replications.Max, "replication");
        var policies = plan.Policies.Count == 1 ? "1 policy" : $"{plan.Policies.Count} policies";
        var agents = DescribeAgents(plan);
        var ranking = plan.Design is { } design
            ? $", which ranks {Count(design.Inputs, "input")} from {Count(design.Samples, "sample")}"
            : "";
        var study = $"a study of {runs} ({points} × {replications} × {policies}) with {agents}";
        return $"{study}{DescribeRounds(plan)}{ranking}{DescribeSearch(plan)}";
    }

    private static string DescribeRounds(StudyPlan plan)
    {
        var rounds = plan.Points.Select(point => point.Terms.Rounds).ToList();
        return rounds.Max() == 1 ? "" : $" and {CountRange(rounds.Min(), rounds.Max(), "round")} a run";
    }

    private static string DescribeSearch(StudyPlan plan)
    {
        if (plan.Replications.BestWithin is null)
        {
            return "";
        }

        var policy = plan.Policies.MaxBy(policy => policy == Policy.Exact)!;
        return $", to find the best point under {policy.Name} within {Rounded.Tolerance(plan.Replications)}";
    }

    private static string DescribeAgents(StudyPlan plan)
    {
        var sizes = plan.Points.Select(point => point.Size).ToList();
        var agents = About(plan.Points[0]) + CountRange(sizes.Min(), sizes.Max(), "agent");
        var mix = plan.Axes.FirstOrDefault(axis => axis.IsMix);
        return mix is null ? agents : $"{agents} in {Count(mix.Steps.Count)} mixes of {mix.Paths.Count} types";
    }

    private static string About(Scenario scenario) => scenario.HasStreams ? "about " : "";

    /// <summary>Such as "5 runs" or "5 to 10 runs".</summary>
    private static string CountRange(long fewest, long most, string noun) =>
        fewest == most ? Count(most, noun) : $"{Count(fewest)} to {Count(most, noun)}";
}

using SubcontractSim.Input;
using SubcontractSim.Market.Dispatching;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies.Proofs;

namespace SubcontractSim.Studies;

/// <summary>Refuses a scenario or a study whose backlog is too deep for a policy, before anything is played.</summary>
public static class BacklogCheck
{
    /// <summary>The first replication stands for all.</summary>
    /// <exception cref="InputException">The backlog is too deep at some point.</exception>
    public static void Require(StudyPlan plan)
    {
        foreach (var (index, point) in plan.Points.Index())
        {
            if (FindExcess(point, plan.Policies) is { } excess)
            {
                var settings = string.Join(", ", Axis.SettingsAt(plan.Axes, index));
                throw new InputException(new Location(settings.Length > 0 ? $"study, at {settings}" : "study"), excess);
            }
        }
    }

    /// <exception cref="InputException">The backlog of the first replication is too deep.</exception>
    public static void Require(Scenario scenario)
    {
        if (FindExcess(scenario, [scenario.Policy]) is { } excess)
        {
            throw new InputException(new Location(scenario.Name), excess);
        }
    }

    private static string? FindExcess(Scenario scenario, IReadOnlyList<Policy> policies)
    {
        var atRisk = policies.Where(policy => Backlog.MayBeTooDeep(scenario.Size, scenario.Terms, policy)).ToList();
        if (atRisk.Count == 0 || ProofScope.Of(scenario).HasOptimum)
        {
            return null;
        }

        try
        {
            var agents = scenario.Agents(replication: 1);
            var excesses = atRisk.Select(policy => Backlog.FindExcess(agents, scenario.Terms, policy));
            return excesses.FirstOrDefault(excess => excess is not null);
        }
        catch (DrawException)
        {
            // A bad draw fails only its own run, which reports the reason when it is played.
            return null;
        }
    }
}

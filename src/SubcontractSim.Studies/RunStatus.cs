using SubcontractSim.Scheduling;

namespace SubcontractSim.Studies;

/// <summary>The words for how a run ended, as files and the store have them.</summary>
public static class RunStatus
{
    public const string Optimal = "optimal";
    public const string Feasible = "feasible";
    public const string Limit = "limit";
    public const string Failed = "failed";

    public static string Of(Solution solution) =>
        solution.Status switch
        {
            Status.Optimal => Optimal,
            Status.Limit => Limit,
            _ => Feasible,
        };
}

using SubcontractSim.Scheduling;

namespace SubcontractSim.Market;

/// <summary>
/// What is known of a schedule's quality. Its figures refer to the bids, since a policy never sees a true weight.
/// </summary>
/// <param name="Method">The rule or search that gave the schedule, or proved it optimal.</param>
/// <param name="Objective">What the policy maximises: its weights times the speedups, less the costs of pieces and
/// time.</param>
/// <param name="UpperBound">No schedule has a greater objective.</param>
/// <param name="IsAntithetical">Whether the jobs that the policy was given are antithetical.</param>
public sealed record Certificate(string Method, Status Status, double Objective, double UpperBound, bool IsAntithetical)
{
    /// <summary>Whether the time limit passed while the schedule or its prices were sought.</summary>
    public bool RanOutOfTime { get; init; }

    /// <summary>
    /// The optimum of orders that arrive together, if a search has proved it. With wrong estimates, the search's own
    /// schedule may earn less than this optimum.
    /// </summary>
    public double? SearchedOptimum =>
        Status switch
        {
            Status.Optimal => Objective,
            Status.Feasible => UpperBound,
            _ => null,
        };

    public double Gap => UpperBound > 0 ? 1 - (Objective / UpperBound) : 0;

    internal static Certificate From(Solution solution) =>
        new(
            solution.Method,
            solution.Status,
            solution.Profit,
            solution.UpperBound,
            solution.Schedule.Instance.IsAntithetical
        );
}

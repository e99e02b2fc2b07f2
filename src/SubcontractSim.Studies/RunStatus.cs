using SubcontractSim.Scheduling;

namespace SubcontractSim.Studies;

/// <summary>How a run ended. Stores hold the members' numbers, so a new member comes last.</summary>
public enum RunStatus
{
    /// <summary>No schedule earns more.</summary>
    Optimal,

    /// <summary>A rule gave the schedule, and a better one may exist.</summary>
    Feasible,

    /// <summary>A search ended without a proof.</summary>
    Limit,

    /// <summary>The run has no result.</summary>
    Failed,
}

/// <summary>Converts a status from the solver's, and to and from its word in files.</summary>
public static class RunStatusConversions
{
    // In the order of the members of RunStatus.
    private static readonly string[] Words = ["optimal", "feasible", "limit", "failed"];

    public static RunStatus ToRunStatus(this Status status) =>
        status switch
        {
            Status.Optimal => RunStatus.Optimal,
            Status.Limit => RunStatus.Limit,
            _ => RunStatus.Feasible,
        };

    public static string ToWord(this RunStatus status) => Words[(int)status];

    /// <exception cref="InvalidDataException">The word is no status.</exception>
    public static RunStatus FromWord(string word)
    {
        var index = Array.IndexOf(Words, word);
        if (index < 0)
        {
            throw new InvalidDataException("A run's status is not known.");
        }

        return (RunStatus)index;
    }
}

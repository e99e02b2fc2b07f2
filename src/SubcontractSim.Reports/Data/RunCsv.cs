using SubcontractSim.Studies;

namespace SubcontractSim.Reports.Data;

public static class RunCsv
{
    /// <summary>A row for each agent.</summary>
    public static void Write(Run run, Stream output) => Csv.Write(output, RunColumns.ForAgent, run.Agents);

    /// <summary>A row for each policy.</summary>
    public static void Write(IReadOnlyList<Run> compared, Stream output) =>
        Csv.Write(output, RunColumns.ForComparison(compared), compared);
}

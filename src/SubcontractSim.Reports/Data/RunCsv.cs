using SubcontractSim.Studies;

namespace SubcontractSim.Reports.Data;

public static class RunCsv
{
    /// <summary>A row for each agent.</summary>
    public static void Write(Run run, Stream output) => Csv.Write(output, RunColumns.OfAgent, run.Agents);

    /// <summary>A row for each policy.</summary>
    public static void Write(IReadOnlyList<Run> compared, Stream output) =>
        Csv.Write(output, RunColumns.OfCompared(compared), compared);
}

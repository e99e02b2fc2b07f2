using SubcontractSim.Reports.Explanations;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Data;

public static class RunCsv
{
    /// <summary>A row for each agent.</summary>
    public static void Write(Run run, Stream output) =>
        Csv.Write(output, Columns.ForOutput(AgentFigures.All, run), run.Agents);

    /// <summary>A row with worth and entry weight for the agent in focus, or else for each agent.</summary>
    internal static void Write(Explanation explanation, Stream output)
    {
        var rows = explanation.Focus is { } focus ? [focus.Subject] : explanation.Agents;
        Csv.Write(output, Columns.ForOutput(ExplanationFigures.OfAgent, explanation.Run), rows);
    }

    /// <summary>A row for each policy.</summary>
    public static void Write(IReadOnlyList<Run> compared, Stream output) =>
        Csv.Write(output, Columns.ForOutput(RunFigures.All, compared[0]), compared);
}

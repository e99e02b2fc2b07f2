using SubcontractSim.Market;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Content;

internal static class RunTables
{
    private const int MostTypes = 30;

    public static Table Types(Run run) =>
        Table.Of(
            run.Types.Count > MostTypes ? run.Types.OrderByDescending(type => type.Payment).Take(MostTypes) : run.Types,
            textColumns: 1,
            run.Types.Count > MostTypes
                ? $"These are the {MostTypes} types of {Count(run.Types.Count)} that pay most. --format json gives all."
                : null,
            ("Type", type => type.Type),
            ("Agents", type => Count(type.Agents)),
            ("Served", type => Count(type.Served)),
            ("Mean speedup", type => Rounded.Number(type.MeanSpeedup)),
            ("Payment", type => Rounded.Number(type.Payment))
        );

    /// <summary>All the agents in arrival order, or if there are too many, those that pay most.</summary>
    public static Table Agents(Run run, int most)
    {
        var isCut = run.Draw.Agents.Count > most;
        var rows = (isCut ? TopPayers(run, most) : run.Agents).ToList();
        return Table.Of(
            rows,
            textColumns: 2,
            isCut
                ? $"These are the {Count(rows.Count, "served agent")} with the greatest payments. "
                    + $"--format csv gives all {Count(run.Draw.Agents.Count)}."
                : null,
            ("Agent", row => row.Agent.Name),
            ("Type", row => row.Agent.Type),
            ("Duration", row => Rounded.Number(row.Agent.Job.Duration)),
            ("Weight", row => Rounded.Number(row.Agent.Job.Weight)),
            ("Speedup", row => Rounded.Number(row.Settlement.Speedup)),
            ("Completion", row => Rounded.Number(row.Settlement.Completion)),
            ("Payment", row => Rounded.Number(row.Settlement.Payment))
        );
    }

    public static IEnumerable<(Agent Agent, Settlement Settlement)> TopPayers(Run run, int most) =>
        run.Agents.Where(row => row.Settlement.IsServed).OrderByDescending(row => row.Settlement.Payment).Take(most);

    public static Table Policies(IReadOnlyList<Run> runs) =>
        Table.Of(
            runs,
            textColumns: 3,
            note: null,
            ("Policy", run => run.Policy.Name),
            ("Method", run => run.Solution.Method),
            ("Status", run => run.Status.ToWord()),
            ("Payoff", run => Rounded.Payoff(run.Solution.Payoff)),
            (Run.OptimumAmong(runs) is null ? "Of best found" : "Of optimum", run =>
                Rounded.Percent(run.ShareOf(RunStory.Best(runs).Solution.Payoff))
            ),
            ("Served", run => Count(run.Served))
        );

    public static Table PaymentsByPolicy(IReadOnlyList<Run> runs) =>
        Table.Of<int>(
            Enumerable.Range(0, Math.Min(MostTypes, runs[0].Types.Count)),
            textColumns: 1,
            runs[0].Types.Count > MostTypes ? $"These are the first {MostTypes} types. --format json gives all." : null,
            [
                ("Type", type => runs[0].Types[type].Type),
                .. runs.Select(run =>
                    (run.Policy.Name, (Func<int, string>)(type => Rounded.Number(run.Types[type].Payment)))
                ),
            ]
        );
}

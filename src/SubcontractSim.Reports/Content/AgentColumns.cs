using SubcontractSim.Market;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Tables;

namespace SubcontractSim.Reports.Content;

/// <summary>The columns that the tables of agents share in a run and in an explanation.</summary>
/// <param name="HasPieces">Whether the table says where and when each piece runs.</param>
internal sealed record AgentColumns(TableUnits Units, bool HasPieces)
{
    /// <summary>For the terminal, which has no room for pieces or units.</summary>
    public static AgentColumns Brief { get; } = new(TableUnits.None, HasPieces: false);

    public static AgentColumns InDetail(Scenario scenario) => new(scenario.Units, HasPieces: true);

    /// <param name="formatAmount">Writes a weight or a payment.</param>
    public List<(string Header, Func<TRow, string> Cell)> Create<TRow>(
        Func<TRow, Agent> agent,
        Func<TRow, Settlement> settlement,
        Func<double, string> formatAmount
    )
    {
        (string, Func<TRow, string>)[] pieceColumns =
        [
            ("Processor", row => Rounded.Number(settlement(row).ServedPiece()?.Processor)),
            (TableUnits.Label("Start", Units.Time), row => Rounded.Number(settlement(row).ServedPiece()?.Start)),
        ];
        return
        [
            ("Agent", row => agent(row).Name),
            ("Type", row => agent(row).Type),
            (TableUnits.Label("Duration", Units.Time), row => Rounded.Number(agent(row).Order.Duration)),
            (TableUnits.Label("Weight", Units.Weight), row => formatAmount(agent(row).Order.Weight)),
            .. HasPieces ? pieceColumns : [],
            (TableUnits.Label("Speedup", Units.Time), row => Rounded.Number(settlement(row).Speedup)),
            (TableUnits.Label("Completion", Units.Time), row => Rounded.Number(settlement(row).Completion)),
            (TableUnits.Label("Payment", Units.Money), row => formatAmount(settlement(row).Payment)),
        ];
    }
}

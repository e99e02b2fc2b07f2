namespace SubcontractSim.Tables.Carrying;

/// <summary>A column that the schedule does not depend on, such as the customer or the due date.</summary>
/// <param name="Count">The number of agents in the table.</param>
/// <param name="Text">An agent's cell as a text file should hold it. It is null if the cell is empty.</param>
/// <param name="Cell">An agent's cell with its type, which takes longer to find. It is null if the cell is
/// empty.</param>
public sealed record CarriedColumn(string Header, int Count, Func<int, string?> Text, Func<int, CarriedCell?> Cell)
{
    /// <summary>The texts of the cells that are not empty.</summary>
    public IEnumerable<string> Texts => Enumerable.Range(0, Count).Select(Text).OfType<string>();

    /// <summary>The column of only these agents.</summary>
    public CarriedColumn Keep(int[] agents) =>
        new(Header, agents.Length, index => Text(agents[index]), index => Cell(agents[index]));
}

/// <param name="Text">The cell as text.</param>
/// <param name="Value">A double, DateTime, TimeSpan or bool. Null if the cell is text.</param>
/// <param name="NumberFormat">How a spreadsheet shows the number, such as 0.00. Null for the general format.</param>
public sealed record CarriedCell(string Text, object? Value = null, string? NumberFormat = null);

using SubcontractSim.Input;
using SubcontractSim.Tables.Headers;
using SubcontractSim.Tables.Rows;

namespace SubcontractSim.Tables.Carrying;

/// <summary>Collects the cells of the columns that do not hold the agents' own values.</summary>
internal sealed class ColumnCarrier(Header header, CarriedPart part)
{
    private const string Midnight = "T00:00:00";

    public List<CarriedColumn> Read()
    {
        var width = header.Headings[^1].Column + 1;
        int[] columns = [.. Enumerable.Range(0, width).Except(part.UsedColumns)];
        if (columns.Length == 0)
        {
            return [];
        }

        var carried = new List<CarriedColumn>();
        foreach (var (column, cells) in columns.Zip(ReadCells(columns)))
        {
            var name = header.IsInFile || header.Sheet.IsWorkloadLog ? header.TextAt(column) : "";
            if (name.Length == 0 && part.AgentRows.All(row => cells.TextAt(row) is null))
            {
                continue;
            }

            carried.Add(Typed(name.Length > 0 ? name : $"column {column + 1}", cells));
        }

        return carried;
    }

    private PackedCells[] ReadCells(int[] columns)
    {
        var builders = Array.ConvertAll(columns, _ => new PackedCells.Builder());

        // The first reading has reported the notes.
        var dataRows = new DataRows(header, new RowNotes(header.Sheet.Source), new Problems());
        foreach (var (row, _) in dataRows.Read())
        {
            for (var i = 0; i < columns.Length; i++)
            {
                var cell = row.Carry(columns[i]);
                var isMerged = cell is null && row.IsMergedUpwards(columns[i]);
                builders[i].Add(isMerged ? builders[i].Last : cell);
            }
        }

        return Array.ConvertAll(builders, builder => builder.Build());
    }

    private CarriedColumn Typed(string name, PackedCells cells)
    {
        var rows = part.AgentRows;
        var column = new CarriedColumn(
            name,
            rows.Count,
            agent => cells.TextAt(rows[agent]),
            agent => cells.CellAt(rows[agent])
        );
        if (header.Sheet.Delimiter is not null)
        {
            return TextColumnTypes.WithNumbersOrDates(column, part.DecimalMark);
        }

        if (!header.Sheet.IsWorkbook)
        {
            return TextColumnTypes.WithDates(column);
        }

        var hasTimesOfDay = rows.Any(row => cells.ValueAt(row) is DateTime && HasTimeOfDay(cells.TextAt(row)!));
        return hasTimesOfDay ? column with { Text = agent => TextWithTimeOfDay(column.Cell(agent)) } : column;
    }

    private static bool HasTimeOfDay(string date) => date.Contains('T', StringComparison.Ordinal);

    /// <summary>A workbook's date is read without its time at midnight, but a column must have one format.</summary>
    private static string? TextWithTimeOfDay(CarriedCell? cell) =>
        cell is { Value: DateTime } && !HasTimeOfDay(cell.Text) ? cell.Text + Midnight : cell?.Text;
}

using SubcontractSim.Input;
using SubcontractSim.Tables.Headers;
using SubcontractSim.Tables.Rows;

namespace SubcontractSim.Tables.Totals;

/// <summary>
/// Finds the rows of a table that are totals and not agents. <see cref="TotalRules"/> judges each row, and this class
/// keeps the sums that the rules need and reports their verdicts.
/// </summary>
internal sealed class TotalsFinder(Header header, RowNotes notes, Problems problems)
{
    // Only the rows with a word for a total have an entry. Rows count from 0.
    private readonly Dictionary<int, RowLabel> _labelsByRow = [];

    /// <summary>Records a cell as its row's label, unless the row already has a stronger one.</summary>
    public void RecordLabel(int row, ReadOnlySpan<char> cell)
    {
        var label = TotalWords.Classify(cell);
        if (label > _labelsByRow.GetValueOrDefault(row, RowLabel.Ordinary))
        {
            _labelsByRow[row] = label;
        }
    }

    public bool IsLabelledTotal(int row) => _labelsByRow.GetValueOrDefault(row) == RowLabel.Total;

    /// <summary>The rows to leave out, counted from 0. Each gets a notice, and a doubtful one an error.</summary>
    public HashSet<int> Find(List<TableRow> rows, List<double> durations, List<double>? weights)
    {
        var totalRows = new HashSet<int>();
        if (header.Options.SkipTotals == false)
        {
            return totalRows;
        }

        var namelessCount = rows.Count(row => row.Name is null);
        var mostRowsHaveNames = 2 * namelessCount < rows.Count;
        var wholeTable = SumExceptLabelledTotals(durations, weights);
        var agentsAbove = RowSum.Empty;
        var agentsSinceLastTotal = RowSum.Empty;
        for (var row = 0; row < rows.Count; row++)
        {
            var lacksExpectedName = mostRowsHaveNames && rows[row].Name is null;
            var label = _labelsByRow.GetValueOrDefault(row, lacksExpectedName ? RowLabel.Missing : RowLabel.Ordinary);
            var own = ValuesOfRow(row, durations, weights);
            var candidate = new TotalCandidate(
                Own: own,
                Above: agentsAbove,
                Group: agentsSinceLastTotal,
                Others: label == RowLabel.Total ? wholeTable : wholeTable - own,
                IsFirst: row == 0,
                IsLast: row == rows.Count - 1
            );

            var verdict = TotalRules.Judge(label, candidate, isOnlyNameless: namelessCount == 1);
            if (verdict != RowVerdict.Agent)
            {
                Report(verdict, rows[row].Line);
            }

            if (verdict is RowVerdict.Total or RowVerdict.Doubtful)
            {
                totalRows.Add(row);
                agentsSinceLastTotal = RowSum.Empty;
            }
            else
            {
                agentsAbove += own;
                agentsSinceLastTotal += own;
            }
        }

        return totalRows;
    }

    private static RowSum ValuesOfRow(int row, List<double> durations, List<double>? weights)
    {
        var hasNoDuration = double.IsNaN(durations[row]);
        if (hasNoDuration)
        {
            return RowSum.Empty;
        }

        return new RowSum(RowCount: 1, durations[row], weights?[row] ?? double.NaN);
    }

    private RowSum SumExceptLabelledTotals(List<double> durations, List<double>? weights)
    {
        var sum = RowSum.Empty;
        for (var row = 0; row < durations.Count; row++)
        {
            if (_labelsByRow.GetValueOrDefault(row, RowLabel.Ordinary) != RowLabel.Total)
            {
                sum += ValuesOfRow(row, durations, weights);
            }
        }

        return sum;
    }

    private void Report(RowVerdict verdict, int line)
    {
        var location = new Location(header.Sheet.Source, line);
        switch (verdict)
        {
            case RowVerdict.ProbablyAgent:
                notes.Add(RowNote.LikeATotal, line);
                break;
            case RowVerdict.Doubtful when header.Options.SkipTotals is null:
                problems.Add(
                    location,
                    $"This row could be a total or an agent. "
                        + $"Delete it, or say which with {new TableRemedy("totals", "skip|keep")}."
                );
                break;
            case RowVerdict.Doubtful or RowVerdict.Total:
                notes.Add(RowNote.Total, line);
                break;
        }
    }
}

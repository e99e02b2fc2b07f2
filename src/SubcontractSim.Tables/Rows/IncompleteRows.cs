using SubcontractSim.Input;

namespace SubcontractSim.Tables.Rows;

/// <summary>The rows that lack a duration or a weight. They are refused together, unless the user skips them.</summary>
internal sealed class IncompleteRows(Header header, RowNotes notes)
{
    private const string FormulaAdvice =
        " If it is a formula, mend its error, or open and save the workbook so that it is calculated.";

    private readonly Dictionary<int, NumberColumn> _emptyColumnByLine = [];

    public void Add(int line, NumberColumn emptyColumn) => _emptyColumnByLine.TryAdd(line, emptyColumn);

    public bool Contains(int line) => _emptyColumnByLine.ContainsKey(line);

    /// <summary>Forgets a row that needs no values, such as a total.</summary>
    public void Excuse(int line) => _emptyColumnByLine.Remove(line);

    public void Report()
    {
        var lines = _emptyColumnByLine.Keys.Order().ToList();
        if (header.Options.SkipIncomplete || lines.Count == 0)
        {
            lines.ForEach(line => notes.Add(RowNote.Incomplete, line));
            return;
        }

        var column = _emptyColumnByLine[lines[0]];
        var advice = header.Sheet.IsWorkbook ? FormulaAdvice : "";
        column.Reject(
            lines[0],
            $"The {column.Role.Name} is empty or NA.{advice} "
                + $"The table has {Wording.Count(lines.Count, "incomplete row")}: {RowNotes.ListLines(lines)}. "
                + $"Fill in the values, or leave such rows out with {new TableRemedy("incomplete", "skip")}."
        );
    }
}

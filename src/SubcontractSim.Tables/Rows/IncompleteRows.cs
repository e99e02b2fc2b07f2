using SubcontractSim.Input;
using SubcontractSim.Tables.Headers;
using SubcontractSim.Tables.Values;

namespace SubcontractSim.Tables.Rows;

/// <summary>The rows that lack a number that is read. They are refused together, unless the user skips them.</summary>
internal sealed class IncompleteRows(Header header, RowNotes notes)
{
    private const string FormulaAdvice =
        " If it is a formula, mend its error, or open and save the workbook so that it is calculated.";

    private readonly Dictionary<int, (NumberColumn Column, bool IsZero)> _gapByLine = [];

    public void Add(int line, NumberColumn emptyColumn) => _gapByLine.TryAdd(line, (emptyColumn, IsZero: false));

    /// <summary>Adds a job that took no time, and so never ran.</summary>
    public void AddZero(int line, NumberColumn durations) => _gapByLine.TryAdd(line, (durations, IsZero: true));

    public bool Contains(int line) => _gapByLine.ContainsKey(line);

    /// <summary>Forgets a row that needs no values, such as a total.</summary>
    public void Excuse(int line) => _gapByLine.Remove(line);

    public void Report()
    {
        var lines = _gapByLine.Keys.Order().ToList();
        if (header.Options.SkipIncomplete || lines.Count == 0)
        {
            lines.ForEach(line => notes.Add(RowNote.Incomplete, line));
            return;
        }

        var (column, isZero) = _gapByLine[lines[0]];
        var advice = header.Sheet.IsWorkbook ? FormulaAdvice : "";
        var fault = isZero
            ? "must be above 0, but is 0, as for a job that never ran."
            : $"is empty or NA, or marked as unknown.{advice}";
        column.Reject(
            lines[0],
            $"The {column.Role.Name} {fault} "
                + $"The table has {Wording.Count(lines.Count, "incomplete row")}: {RowNotes.ListLines(lines)}. "
                + $"Fill in the values, or leave such rows out with {new TableRemedy("incomplete", "skip")}."
        );
    }
}

using SubcontractSim.Input;
using SubcontractSim.Tables.Headers;
using SubcontractSim.Tables.Values;

namespace SubcontractSim.Tables.Rows;

/// <summary>The rows that lack a number that is read. They are refused together, unless the user skips them.</summary>
internal sealed class IncompleteRows(Header header, RowNotes notes)
{
    private const string FormulaAdvice =
        " If it is a formula, mend its error, or open and save the workbook so that it is calculated.";

    private readonly Dictionary<int, (NumberColumn Column, Gap Gap)> _gapByLine = [];

    public void Add(int line, NumberColumn column, Gap gap = Gap.Empty) => _gapByLine.TryAdd(line, (column, gap));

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

        var (column, gap) = _gapByLine[lines[0]];
        column.Reject(
            lines[0],
            $"{Describe(gap, column)} "
                + $"The table has {Wording.Count(lines.Count, "incomplete row")}: {RowNotes.ListLines(lines)}. "
                + $"Fill in the values, or leave such rows out with {new TableRemedy("incomplete", "skip")}."
        );
    }

    private string Describe(Gap gap, NumberColumn column) =>
        gap switch
        {
            Gap.Zero when column.Role == ColumnRole.Estimate =>
                "The estimate is 0, which logs write if none was stated.",
            Gap.Zero => $"The {column.Role.Name} must be above 0, but is 0, as for a job that never ran.",
            Gap.Backwards => "The time from start to end must be above 0, but this job ends before it starts.",
            Gap.Placeholder => "This is the first or the last time that a clock can hold, which logs write for never.",
            _ => $"The {column.Role.Name} is empty or NA, "
                + $"or marked as unknown or unlimited.{(header.Sheet.IsWorkbook ? FormulaAdvice : "")}",
        };
}

/// <summary>Why a row is incomplete.</summary>
internal enum Gap
{
    Empty,

    /// <summary>The job took no time.</summary>
    Zero,

    /// <summary>The job ends before it starts.</summary>
    Backwards,

    /// <summary>See <see cref="Placeholders"/>.</summary>
    Placeholder,
}

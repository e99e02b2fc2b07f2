namespace SubcontractSim.Tables;

/// <summary>One way to see a file as rows of cells: a workbook's sheet, or a text split at one delimiter.</summary>
/// <param name="Source">The name for messages.</param>
/// <param name="Open">Starts at the first row. Only one reading may be open at a time.</param>
/// <param name="PointIsDecimal">
/// Whether 1.234 is a decimal number unless the table shows otherwise. Programs that group thousands with points
/// separate their columns with semicolons or tabs.
/// </param>
internal sealed record Sheet(string Source, Func<IRows> Open, bool PointIsDecimal, bool IsWorkbook = false)
{
    /// <summary>The room to set aside, since growing a list to a million rows costs more than filling it.</summary>
    public int ExpectedRows { get; init; }
}

/// <summary>A cursor over the rows of a sheet.</summary>
internal interface IRows : IDisposable
{
    /// <summary>The row's line in a text, or its number in a workbook, from 1.</summary>
    int Line { get; }

    int Width { get; }

    /// <summary>Whether a spreadsheet hides the row, as a filter does.</summary>
    bool IsHidden => false;

    bool MoveNext();

    /// <summary>The cell's trimmed text. It is empty past the row's end, and holds until the next row.</summary>
    ReadOnlySpan<char> Text(int column);

    /// <summary>The cell's value, if the file stores it as a number and not as text.</summary>
    Numeric? Stored(int column) => null;

    /// <summary>Whether the cell is part of a merged one that begins in an earlier row.</summary>
    bool IsMergedUpwards(int column) => false;
}

using SubcontractSim.Tables.Carrying;
using SubcontractSim.Tables.Values;

namespace SubcontractSim.Tables.Sheets;

/// <summary>A cursor over the rows of a sheet.</summary>
internal interface IRowCursor : IDisposable
{
    /// <summary>The row's line in a text, or its number in a workbook, from 1.</summary>
    int Line { get; }

    /// <summary>The number of cells in the row, including empty ones.</summary>
    int Width { get; }

    /// <summary>Whether a spreadsheet hides the row, as a filter does.</summary>
    bool IsHidden => false;

    /// <summary>How many more lines the row takes up, because its quoted cells have line breaks.</summary>
    int ExtraLines => 0;

    /// <summary>Says how many cells the coming rows should have, where their text alone leaves that open.</summary>
    void ExpectWidth(int width) { }

    bool MoveNext();

    bool IsQuoted(int column) => false;

    /// <summary>The cell's trimmed text, which is valid until the next row. It is empty past the row's end.</summary>
    ReadOnlySpan<char> Text(int column);

    /// <summary>The cell's value, if the file stores it as a number and not as text.</summary>
    CellNumber? StoredNumber(int column) => null;

    /// <summary>A copy of the cell, with the type that the file gives it. Null if it is empty.</summary>
    CarriedCell? Carry(int column) => Text(column) is { IsEmpty: false } text ? new CarriedCell(text.ToString()) : null;

    /// <summary>Whether the cell holds a fraction that its format shows as a whole number.</summary>
    bool HidesFraction(int column) => false;

    /// <summary>Whether the cell is part of a merged one that begins in an earlier row.</summary>
    bool IsMergedUpwards(int column) => false;
}

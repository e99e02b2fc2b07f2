namespace SubcontractSim.Tables.Sheets;

/// <summary>One way to see a file as rows of cells: a workbook's sheet, or a text split at one delimiter.</summary>
/// <param name="Source">The name for messages.</param>
/// <param name="Open">Gives a cursor before the first row. Only one cursor may be open at a time.</param>
/// <param name="PointIsDecimal">
/// Whether 1.234 is a decimal number unless the table shows otherwise. Programs that group thousands with points
/// separate their columns with semicolons or tabs.
/// </param>
internal sealed record Sheet(string Source, Func<IRowCursor> Open, bool PointIsDecimal, bool IsWorkbook = false)
{
    /// <summary>The formulas of an XLSX sheet. Finding them takes a pass over the sheet.</summary>
    public Lazy<SheetFormulas>? Formulas { get; init; }

    /// <summary>The initial capacity of lists of rows. Growing one to a million costs more than filling it.</summary>
    public int ExpectedRows { get; init; }

    /// <summary>What separates the cells of a text. A space stands for runs of them.</summary>
    public char? Delimiter { get; init; }

    /// <summary>Whether a line of the text starts with #, and so may be a comment.</summary>
    public bool HasHashLines { get; init; }

    /// <summary>Whether the text is a <see cref="WorkloadLog"/>, whose format names its columns.</summary>
    public bool IsWorkloadLog { get; init; }
}

using SpreadCheetah;
using SpreadCheetah.Worksheets;
using SubcontractSim.Tables;
using SubcontractSim.Tables.Carrying;

namespace SubcontractSim.Reports.Plans;

/// <summary>Writes a plan as one sheet, whose header stays in view and can filter the rows.</summary>
internal static class PlanWorkbook
{
    // In characters. The general format rounds a number to fit its column, but any other shows ### if it does not fit.
    private const int GeneralNumberWidth = 9;
    private const int DateWidth = 10;
    private const int DateAndTimeWidth = 19;
    private const int FilterButtonWidth = 2;
    private const int Padding = 2;
    private const int MaxWidth = 50;
    private const int DigitsInAGroup = 3;

    public static void Write(Plan plan, Stream output) => WriteAsync(plan, output).GetAwaiter().GetResult();

    private static async Task WriteAsync(Plan plan, Stream output)
    {
        var options = new SpreadCheetahOptions { DocumentProperties = null, WriteCellReferenceAttributes = true };
        await using var workbook = await Spreadsheet.CreateNewAsync(output, options);
        var cells = new WorkbookCells(workbook);
        await workbook.StartWorksheetAsync("Plan", Layout(plan));

        var row = plan.Columns.Select(column => cells.Header(Header(column))).ToArray();
        await workbook.AddRowAsync(row);
        foreach (var index in plan.Rows)
        {
            for (var i = 0; i < row.Length; i++)
            {
                row[i] = cells.Create(plan.Columns[i].Value(index));
            }

            await workbook.AddRowAsync(row);
        }

        await workbook.FinishAsync();
    }

    private static string Header(PlanColumn column) => TableUnits.Label(column.Name, column.Unit);

    private static WorksheetOptions Layout(Plan plan)
    {
        var lastCell = $"{SpreadsheetUtility.GetColumnName(plan.Columns.Count)}{plan.RowCount + 1}";
        var layout = new WorksheetOptions { FrozenRows = 1, AutoFilter = new AutoFilterOptions($"A1:{lastCell}") };
        foreach (var (index, column) in plan.Columns.Index())
        {
            var widestCell = plan.Rows.Max(row => Width(column.Value(row)));
            var widest = Math.Max(widestCell, Header(column).Length + FilterButtonWidth);
            layout.Column(index + 1).Width = Math.Min(widest + Padding, MaxWidth);
        }

        return layout;
    }

    private static int Width(object? value) =>
        value switch
        {
            null => 0,
            string text => text.Length,
            DateTime moment => moment.TimeOfDay == TimeSpan.Zero ? DateWidth : DateAndTimeWidth,
            CarriedCell { Value: DateTime date } => Width(date),
            CarriedCell { NumberFormat: { } format } cell => FormattedWidth(cell.Text, format),
            CarriedCell cell => cell.Text.Length,
            _ => GeneralNumberWidth,
        };

    /// <summary>Allows for the marks between thousands, and for what the format adds, such as a currency.</summary>
    private static int FormattedWidth(string number, string format) =>
        number.Length + (number.Length / DigitsInAGroup) + format.Split(';')[0].Length;
}

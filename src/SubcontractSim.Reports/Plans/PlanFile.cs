using SubcontractSim.Input;
using SubcontractSim.Reports.Data;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies;
using SubcontractSim.Tables.Carrying;

namespace SubcontractSim.Reports.Plans;

/// <summary>A plan's file. All but the number of pieces is checked when it is made, before any search.</summary>
public sealed class PlanFile
{
    private readonly bool _isWorkbook;
    private readonly IReadOnlyList<CarriedColumn> _carried;

    /// <exception cref="InputException">The extension is unknown, or the plan would not fit a workbook.</exception>
    public PlanFile(string path, Scenario scenario)
    {
        var location = new Location(path);
        var extension = System.IO.Path.GetExtension(path).ToUpperInvariant();
        if (extension is not (".XLSX" or ".CSV"))
        {
            throw new InputException(location, "A plan is a table. Choose a name that ends in .xlsx or .csv.");
        }

        Path = path;
        _isWorkbook = extension == ".XLSX";
        if (_isWorkbook)
        {
            WorkbookLimits.RequireRows(scenario.Size, location);
        }

        _carried = scenario.ReadCarriedColumns();
        if (_isWorkbook)
        {
            WorkbookLimits.RequireCells(scenario, _carried, location);
        }
    }

    public string Path { get; }

    /// <param name="added">Columns by agent, to put between the run's and the input table's.</param>
    /// <exception cref="InputException">The pieces would not fit a workbook.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public void Write(Run run, IEnumerable<PlanColumn> added)
    {
        var plan = Plan.Create(run, added, _carried, CarriedValue);
        if (_isWorkbook)
        {
            WorkbookLimits.RequireRows(plan.RowCount, new Location(Path));
        }

        Action<Plan, Stream> write = _isWorkbook ? PlanWorkbook.Write : WriteCsv;
        OutputFile.Write(Path, stream => write(plan, stream));
    }

    private static void WriteCsv(Plan plan, Stream output)
    {
        var asText = plan.Columns.Select(column => column.HoldsMoments ? CsvMoments.AsText(column, plan.Rows) : column);
        var columns = asText.Select(column => new Column<int>(column.Name, column.Value));
        Csv.Write(output, [.. columns], plan.Rows);
    }

    private object? CarriedValue(CarriedColumn column, int agent) =>
        _isWorkbook ? column.Cell(agent) : column.Text(agent);
}

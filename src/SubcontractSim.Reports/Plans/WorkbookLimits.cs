using SubcontractSim.Input;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Tables.Carrying;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Plans;

/// <summary>Refuses a plan that Excel would cut short or call damaged.</summary>
internal static class WorkbookLimits
{
    // The header takes one of the 1,048,576 rows.
    private const int MaxRows = 1_048_575;

    // These leave room for the plan's own columns among 16,384, and for a header's suffix among 32,767 characters.
    private const int MaxCarriedColumns = 16_000;
    private const int MaxCellLength = 32_000;

    private const string Advice = "Choose a name that ends in .csv.";

    public static void RequireRows(int rows, Location file)
    {
        if (rows > MaxRows)
        {
            throw new InputException(
                file,
                $"A workbook holds {Count(MaxRows)} rows, and the plan needs {Count(rows)}. {Advice}"
            );
        }
    }

    public static void RequireCells(Scenario scenario, IReadOnlyList<CarriedColumn> carried, Location file)
    {
        if (carried.Count > MaxCarriedColumns)
        {
            throw new InputException(
                file,
                $"A workbook carries {Count(MaxCarriedColumns)} columns, and there are {Count(carried.Count)}. {Advice}"
            );
        }

        var cells = carried.SelectMany(column => column.Texts.Append(column.Header));
        var texts = cells.Concat(scenario.ListedNames).Concat(scenario.Types);
        if (texts.FirstOrDefault(IsTooLong) is { } tooLong)
        {
            throw new InputException(
                file,
                $"A workbook's cell holds {Count(MaxCellLength)} characters, and {Quote(tooLong)} has more. {Advice}"
            );
        }
    }

    private static bool IsTooLong(string text) => Printable.Escape(text, keepLayout: true).Length > MaxCellLength;
}

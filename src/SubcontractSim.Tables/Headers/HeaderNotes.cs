using SubcontractSim.Input;
using SubcontractSim.Tables.Rows;
using SubcontractSim.Tables.Sheets;
using SubcontractSim.Tables.Values;

namespace SubcontractSim.Tables.Headers;

/// <summary>Tells the user what was assumed about a table's header.</summary>
internal static class HeaderNotes
{
    public static void Report(Header header, Problems problems)
    {
        if (header.UnitsLine is { } unitsLine)
        {
            problems.Note(new Location(header.Sheet.Source, unitsLine), "This row was read as the columns' units.");
        }

        if (header.Shape == RowShape.RowNames)
        {
            problems.Note(
                header.Location,
                "Each row has one cell more than the header, so its first was taken for a row name, as R writes them."
            );
        }

        if (header.NumbersAreHeaders)
        {
            problems.Note(
                header.Location,
                "This row was read as the header, because it holds the numbers of the chosen columns. "
                    + "If it is an agent, add a header row above it."
            );
        }

        if (header.Sheet.IsWorkloadLog)
        {
            problems.Note(header.Location, WorkloadLog.Describe(header));
        }

        var unusedColumns = FindUnusedColumns(header);
        if (!header.HasColumn(ColumnRole.Weight))
        {
            problems.Note(header.Location, MissingWeights(unusedColumns));
        }

        if (UnusedColumns.Describe(unusedColumns, header) is { } note)
        {
            problems.Note(header.Location, note);
        }
    }

    private static List<Heading> FindUnusedColumns(Header header)
    {
        ColumnRole[] roles =
        [
            header.DurationRole,
            StartAndEnd.EndRole,
            .. ColumnRole.All.Except([ColumnRole.Duration]),
        ];
        return [.. header.Headings.Except(roles.Select(header.FindColumn).OfType<Heading>())];
    }

    private static Message MissingWeights(List<Heading> unusedColumns)
    {
        Message notice = "No column of weights was found, so every weight is 1.";
        if (unusedColumns.Count == 0)
        {
            return notice;
        }

        var choices = Header.QuoteHeadings(unusedColumns);
        return $"{notice} To use one of {choices}, give {ColumnRole.Weight.ChooseColumnRemedy}.";
    }
}

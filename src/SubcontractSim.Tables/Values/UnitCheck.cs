using SubcontractSim.Input;
using SubcontractSim.Tables.Headers;
using SubcontractSim.Tables.Sheets;

namespace SubcontractSim.Tables.Values;

/// <summary>Checks that a table keeps to one unit of time and one currency. Nothing is converted.</summary>
internal sealed class UnitCheck(Header header, Problems problems)
{
    // Some exports state each row's unit in a column of its own.
    private readonly Heading[] _unitColumns = [.. header.Headings.Where(IsUnitColumn)];

    private readonly Dictionary<int, StatedUnit> _firstUnitByColumn = [];

    /// <summary>Checks that each column of units has the same unit in this row as in the rows above.</summary>
    public void CheckRow(IRowCursor row)
    {
        foreach (var heading in _unitColumns)
        {
            CheckCell(row, heading);
        }
    }

    /// <summary>The unit that the table or the user states, once all rows are read. They must agree.</summary>
    /// <param name="unitInColumn">What the durations' header or cells state.</param>
    public string? FindDurationUnit(string? unitInColumn)
    {
        var stated = unitInColumn ?? TimeUnitInUnitColumns();
        if (stated is not null && header.Options.TimeUnit is { } chosen && chosen != stated)
        {
            problems.Add(
                header.Location,
                $"The table's durations are in {stated}s, and nothing is converted. "
                    + $"Leave out {TableOption.TimeUnit.Remedy($"{chosen}s")}."
            );
        }

        return stated ?? header.Options.TimeUnit;
    }

    /// <summary>
    /// Checks that weights are paid for the unit of time that durations are in, once all rows are read.
    /// </summary>
    public void CompareTimeUnits(NumberColumn durations, string? durationUnit, NumberColumn? weights)
    {
        if (weights is null)
        {
            return;
        }

        var weightUnit = weights.TimeUnit;
        if (durationUnit is not null && weightUnit is not null && durationUnit != weightUnit)
        {
            problems.Add(
                header.Location,
                $"Durations are in {durationUnit}s, "
                    + $"but weights are per {weightUnit}, so their product would not be money. Put both in one unit."
            );
        }
        else if (durationUnit is null && weightUnit is not null && durations.Heading.Unit.Length > 0)
        {
            NoteUnknownUnit(durations.Heading, assumedUnit: weightUnit);
        }
        else if (weightUnit is null && durationUnit is not null && StatesARate(weights.Heading))
        {
            NoteUnknownUnit(weights.Heading, assumedUnit: durationUnit);
        }
    }

    private static bool IsUnitColumn(Heading heading) =>
        heading.Words is "unit" or "units" or "uom" or "time unit" or "duration unit" or "currency" or "ccy";

    private static bool StatesARate(Heading heading) => heading.Unit.Contains('/') || heading.Unit.Contains("per ");

    private void CheckCell(IRowCursor row, Heading heading)
    {
        var unit = Units.Parse(row.Text(heading.Column).ToString());
        if (unit is null)
        {
            // Other text is allowed, because a column called Unit may hold business units.
            return;
        }

        if (!_firstUnitByColumn.TryGetValue(heading.Column, out var first))
        {
            _firstUnitByColumn.Add(heading.Column, new StatedUnit(unit, row.Line));
        }
        else if (unit != first.Unit)
        {
            problems.Add(
                new Location(header.Sheet.Source, row.Line),
                $"column {Wording.Quote(heading.Text)}: This row has the unit {Wording.Quote(unit)}, "
                    + $"but row {first.Line} has {Wording.Quote(first.Unit)}. Convert the table to one unit."
            );
        }
    }

    private string? TimeUnitInUnitColumns()
    {
        var timeUnits = _firstUnitByColumn.Values.Select(stated => Units.ParseTime(stated.Unit));
        return timeUnits.FirstOrDefault(unit => unit is not null);
    }

    private void NoteUnknownUnit(Heading heading, string assumedUnit) =>
        problems.Note(
            header.Location,
            $"The unit of time in {Wording.Quote(heading.Text)} is not known. "
                + $"It was taken to be the {assumedUnit}, as in the other column."
        );

    private readonly record struct StatedUnit(string Unit, int Line);
}

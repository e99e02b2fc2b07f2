using SubcontractSim.Input;
using SubcontractSim.Tables.Headers;

namespace SubcontractSim.Tables.Values;

/// <summary>Brings a column of times, such as arrivals or estimates, to the unit of the durations.</summary>
internal sealed class TimeConversion(Header header, NumberColumn column, Problems problems)
{
    private string QuotedHeading => Wording.Quote(column.Heading.Text);

    /// <param name="values">The number in each row, which is replaced.</param>
    /// <param name="unit">That of the durations. Null if nothing states it.</param>
    /// <param name="ownUnit">That of the column. Null if nothing states it.</param>
    public void Convert(List<double> values, string? ownUnit, string? unit)
    {
        if (ownUnit == unit)
        {
            return;
        }

        if (unit is null)
        {
            RequireUnit($"in {ownUnit}s");
            return;
        }

        if (ownUnit is null)
        {
            problems.Note(
                header.Location,
                $"The column {QuotedHeading} states no unit of time, so it was read as {unit}s, like the durations."
            );
            return;
        }

        // Milliseconds are divided, since 0.001 has no exact double.
        var ownSeconds = Math.Max(1, Units.Length(ownUnit).TotalSeconds) * (unit == Units.Millisecond ? 1000 : 1);
        var seconds = Math.Max(1, Units.Length(unit).TotalSeconds) * (ownUnit == Units.Millisecond ? 1000 : 1);
        for (var row = 0; row < values.Count; row++)
        {
            values[row] = values[row] * ownSeconds / seconds;
        }

        problems.Note(
            header.Location,
            $"The {column.Role.Name}s were converted from {ownUnit}s to {unit}s, like the durations."
        );
    }

    /// <param name="form">Such as "moments" or "in hours".</param>
    public void RequireUnit(string form) =>
        problems.Add(
            header.Location,
            $"The {column.Role.Name}s in {QuotedHeading} are {form}, but nothing states the unit of the durations. "
                + $"Say which it is with {TableOption.TimeUnit.Remedy()}."
        );
}

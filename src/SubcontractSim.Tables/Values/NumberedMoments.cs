namespace SubcontractSim.Tables.Values;

/// <summary>
/// Recognises moments that are written as plain numbers: Unix times, and a spreadsheet's serial dates.
/// </summary>
internal static class NumberedMoments
{
    /// <summary>In Unix seconds this is 1985.</summary>
    public const double LeastUnixTime = 5e8;

    private const double SerialDateOf2000 = 36_526;
    private const double SerialDateOf2050 = 54_789;

    /// <summary>The unit in which all the numbers are dates of our age.</summary>
    /// <returns>Null if there is none. "day" stands for serial dates, and any other unit for Unix times.</returns>
    public static string? FindUnit(IEnumerable<double> numbers)
    {
        var least = numbers.DefaultIfEmpty().Min();
        var greatest = numbers.DefaultIfEmpty().Max();
        return least switch
        {
            >= SerialDateOf2000 when greatest < SerialDateOf2050 => "day",
            >= LeastUnixTime when greatest < 10 * LeastUnixTime => "second",
            >= 1000 * LeastUnixTime when greatest < 10_000 * LeastUnixTime => Units.Millisecond,
            _ => null,
        };
    }

    /// <summary>The moment, to the millisecond. Only a Unix time is known to be in UTC.</summary>
    public static Timestamp ToMoment(double number, string unit)
    {
        var isSerialDate = unit == "day";
        var moment = isSerialDate
            ? DateTime.FromOADate(number)
            : DateTime.UnixEpoch.AddMilliseconds(Math.Round(number * Units.Length(unit).TotalMilliseconds));
        return new Timestamp(moment, moment, moment, HasOffset: !isSerialDate);
    }
}

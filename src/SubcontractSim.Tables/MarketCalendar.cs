using System.Globalization;
using SubcontractSim.Tables.Values;

namespace SubcontractSim.Tables;

/// <summary>Ties the market's clock to the calendar, for a table whose arrivals are moments.</summary>
/// <param name="Origin">The moment at time 0. Its kind is UTC if the table's moments have offsets.</param>
/// <param name="Unit">The length of one unit of time.</param>
public sealed record MarketCalendar(DateTime Origin, TimeSpan Unit)
{
    public bool IsUtc => Origin.Kind == DateTimeKind.Utc;

    /// <summary>In the form of RFC 3339, which Excel, pandas and R all read.</summary>
    public static string Format(DateTime moment) =>
        moment.ToString("yyyy-MM-dd HH:mm:ss.FFFK", CultureInfo.InvariantCulture);

    public double TimeOf(DateTime moment) => (moment - Origin) / Unit;

    /// <returns>Null unless the text is a moment that can be read in only one way.</returns>
    public static DateTime? Parse(string text)
    {
        var readings = Timestamp.Parse(text) is { } moment ? new[] { moment.Dmy, moment.Mdy, moment.Ymd } : [];
        return readings.OfType<DateTime>().Distinct().ToList() is [var only] ? only : null;
    }

    /// <returns>The moment to the millisecond, or null if it is after the year 9999.</returns>
    public DateTime? MomentAt(double time)
    {
        var milliseconds = Math.Round(time * Unit.TotalMilliseconds);
        var fits = milliseconds < Math.Floor((DateTime.MaxValue - Origin).TotalMilliseconds);
        return fits ? Origin.AddTicks((long)milliseconds * TimeSpan.TicksPerMillisecond) : null;
    }
}

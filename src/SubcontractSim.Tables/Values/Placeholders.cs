namespace SubcontractSim.Tables.Values;

/// <summary>
/// The times that logs write for something that never happened: the first or last that their clock holds.
/// </summary>
internal static class Placeholders
{
    private const int LastYear = 9999;

    // Unix's time 0 is before this in every zone.
    private static readonly DateTime AfterUnixZero = new(1970, 1, 2);
    private static readonly DateTime BeforeUnixZero = new(1969, 12, 31);
    private static readonly DateTime Ordinary = new(1971, 1, 1);

    /// <summary>
    /// Gives a test of whether a moment of this log is a placeholder. If the whole log lies in 1970, it counts from
    /// Unix's time 0, so that time is real and is no placeholder.
    /// </summary>
    public static Func<DateTime, bool> Among(IEnumerable<DateTime> moments)
    {
        var hasOrdinary = moments.Any(moment => moment >= Ordinary && moment.Year < LastYear);
        return moment =>
            moment.Year is 1 or LastYear || (hasOrdinary && moment >= BeforeUnixZero && moment < AfterUnixZero);
    }

    /// <summary>Whether a 0 among these times is a placeholder, which it is if all the others are Unix times.</summary>
    public static bool IsZeroOneAmong(IEnumerable<double> times) =>
        times.Where(time => time > 0).DefaultIfEmpty().Min() >= NumberedMoments.LeastUnixTime;
}

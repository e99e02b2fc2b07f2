using System.Globalization;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Tables;

namespace SubcontractSim.Reports.Runs;

/// <summary>
/// Writes times on the market's clock for people, all to one precision, and as dates if the log has moments.
/// </summary>
/// <param name="resolution">The shortest length of time that the reader must be able to tell from 0.</param>
internal sealed class ClockText(MarketCalendar? calendar, double resolution)
{
    private const int DigitsOfResolution = 4;
    private const int MaxDigits = 15;

    private static readonly TimeSpan LongEnoughForMinutes = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan LongEnoughForSeconds = TimeSpan.FromSeconds(5);

    public static ClockText For(Run run, Stretch stretch) => new(run.Scenario.Calendar, stretch.Length);

    public string Write(double? time)
    {
        if (time is not { } value || (value == 0 && calendar is null))
        {
            return Rounded.Number(time);
        }

        if (calendar?.MomentAt(value) is { } moment)
        {
            return WriteMoment(moment, resolution * calendar.Unit.TotalSeconds);
        }

        var moreDigits = Math.Floor(Math.Log10(value)) - Math.Floor(Math.Log10(resolution));
        return Rounded.Number(value, (int)Math.Clamp(DigitsOfResolution + moreDigits, 1, MaxDigits));
    }

    private static string WriteMoment(DateTime moment, double resolutionInSeconds)
    {
        var seconds = resolutionInSeconds >= LongEnoughForSeconds.TotalSeconds ? ":ss" : ":ss.fff";
        var format =
            resolutionInSeconds >= LongEnoughForMinutes.TotalSeconds
                ? "yyyy-MM-dd HH:mm"
                : $"yyyy-MM-dd HH:mm{seconds}";
        return moment.ToString(format, CultureInfo.InvariantCulture);
    }
}

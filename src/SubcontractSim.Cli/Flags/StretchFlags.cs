using System.CommandLine;
using System.Globalization;
using SubcontractSim.Input;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Tables;

namespace SubcontractSim.Cli.Flags;

/// <summary>The flags <c>--from</c> and <c>--to</c>, which choose the part of the schedule that is shown.</summary>
internal sealed class StretchFlags(Command command)
{
    private readonly Option<string> _from = Flag.Text(
            "--from",
            "TIME",
            "Show the schedule from this time or moment [default: the busiest stretch]"
        )
        .AddTo(command);

    private readonly Option<string> _to = Flag.Text("--to", "TIME", "Show the schedule until this time or moment")
        .AddTo(command);

    /// <returns>Each is null if its flag is not given.</returns>
    /// <exception cref="InputException">A value is no time, or the stretch holds nothing of the market.</exception>
    public (double? From, double? To) Read(ParseResult line, Draw draw)
    {
        var from = ReadTime(line, _from, draw.Scenario.Calendar);
        var to = ReadTime(line, _to, draw.Scenario.Calendar);
        if (from >= to)
        {
            throw new InputException(new Location(_to.Name), $"This must be after {_from.Name}.");
        }

        if (to <= draw.Period.Start)
        {
            throw new InputException(new Location(_to.Name), $"The market only opens at {Write(draw.Period.Start)}.");
        }

        var latestEnd = from is null ? null : draw.Agents.Max(agent => (double?)agent.Order.CompletionWith(speedup: 0));
        if (from >= latestEnd)
        {
            throw new InputException(
                new Location(_from.Name),
                $"Every order is complete by {Write(latestEnd!.Value)}."
            );
        }

        return (from, to);

        string Write(double time) =>
            draw.Scenario.Calendar?.MomentAt(time) is { } moment ? MarketCalendar.Format(moment) : Rounded.Payoff(time);
    }

    private static double? ReadTime(ParseResult line, Option<string> flag, MarketCalendar? calendar)
    {
        if (line.GetValue(flag) is not { } text)
        {
            return null;
        }

        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var time);
        if (isNumber && double.IsFinite(time))
        {
            return time;
        }

        if (calendar is not null && MarketCalendar.Parse(text.Trim()) is { } moment)
        {
            return calendar.TimeOf(moment);
        }

        var forms = calendar is null
            ? "Write a number, since the arrivals are not moments."
            : "Write a number, or a moment with its year first, such as '2026-03-02 08:30'.";
        throw new InputException(new Location(flag.Name), $"{Wording.Quote(text)} cannot be read as a time. {forms}");
    }
}

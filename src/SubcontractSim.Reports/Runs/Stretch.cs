using SubcontractSim.Market;
using SubcontractSim.Studies;

namespace SubcontractSim.Reports.Runs;

/// <summary>The part of the market's clock that a view shows.</summary>
internal readonly record struct Stretch(double Start, double End)
{
    public static Stretch Endless { get; } = new(0, double.PositiveInfinity);

    public double Length => End - Start;

    /// <summary>From the market's opening until it has closed, and the last order is complete.</summary>
    public static Stretch Whole(Run run, Outcome round)
    {
        var period = run.Draw.Period;
        return new(period.Start, round.Accounts.Select(account => account.Completion).Append(period.End).Max());
    }

    /// <summary>
    /// Divides the clock after every so many completions of served orders, and gives the part that holds a time. The
    /// last part has no end.
    /// </summary>
    public static Stretch Holding(double time, Run run, Outcome round, int completionsEach)
    {
        var completions = round
            .Accounts.Where(account => account.IsServed)
            .Select(account => account.Completion)
            .ToArray();
        Array.Sort(completions);
        var start = Whole(run, round).Start;
        for (var count = completionsEach; count < completions.Length; count += completionsEach)
        {
            var end = completions[count - 1];
            if (end >= time && end > start)
            {
                return new Stretch(start, end);
            }

            start = end;
        }

        return new Stretch(start, double.PositiveInfinity);
    }

    public Stretch Until(double time) => this with { End = Math.Min(End, time) };

    public bool Holds(double time) => time >= Start && time <= End;

    public bool Overlaps(double from, double to) => from < End && to > Start;

    /// <summary>The nearest time within the stretch.</summary>
    public double Clamp(double time) => Math.Clamp(time, Start, End);

    /// <summary>Such as "from 10 to 304", in dates if the run has them.</summary>
    public string Describe(Run run)
    {
        var clock = ClockText.For(run, this);
        return $"from {clock.Write(Start)} to {clock.Write(End)}";
    }
}

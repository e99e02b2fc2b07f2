using SubcontractSim.Market.Rounds;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Charts.OfRuns;
using SubcontractSim.Reports.Runs;
using SubcontractSim.Studies;
using SubcontractSim.Tables;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Pages;

/// <summary>The sections of a run's page that follow it through its rounds.</summary>
internal static class RoundsSections
{
    public const string PayoffId = "rounds";

    /// <summary>Empty if the run has one round.</summary>
    public static Section[] Create(Run run, string headingSuffix) =>
        run.Outcome.History is { } history
            ? [Payoff(run, history, headingSuffix), Bids(run, history, headingSuffix)]
            : [];

    public static Section Payoff(Run run, RoundHistory history, string headingSuffix)
    {
        RoundCurve[] curves =
        [
            new("payoff", Palette.PolicyColor(run.Policy.Name, [run.Policy.Name]), block => block.Payoff),
            new("savings", Palette.Ink, block => block.Savings),
        ];
        var caption =
            "The distance between the lines is the agents' surplus. "
            + $"The results are from {RoundsStory.ReportedRounds(history)}, shaded here.";
        if (history.Rounds > RoundHistory.MaxBlocks)
        {
            caption += $" The rounds are averaged in {Count(run.Outcome.History!.Blocks.Count)} blocks.";
        }

        var measure = new Measure(TableUnits.Label("Payoff and savings", run.Scenario.Units.Money));
        return new Section($"The payoff over the rounds{headingSuffix}")
        {
            Id = PayoffId,
            Text = caption,
            Charts = [new RoundsChart(history, measure, curves).Create("payoff-by-round")],
        };
    }

    private static Section Bids(Run run, RoundHistory history, string headingSuffix)
    {
        var caption = "Each type's mean bid, and its bids as a share of its weights. A truthful type is at 100%.";
        if (run.Scenario.HasLearners)
        {
            caption += " Learners try random bids often at first, and seldom later.";
        }

        if (run.Types.Count > Palette.TypeColorCount)
        {
            caption += $" The first {Palette.TypeColorCount} types are shown.";
        }

        var bid = new Measure(TableUnits.Label("Mean bid", run.Scenario.Units.Weight));
        var share = new Measure("Bids as a share of weights", IsShare: true);
        return new Section($"The bids over the rounds{headingSuffix}")
        {
            Id = "bids",
            Text = caption,
            Charts =
            [
                new RoundsChart(history, bid, CurvesByType(run, history, block => block.MeanBids)).Create(
                    "bids-by-round"
                ),
                new RoundsChart(history, share, CurvesByType(run, history, block => block.BidShares)).Create(
                    "bid-shares"
                ),
            ],
        };
    }

    private static List<RoundCurve> CurvesByType(
        Run run,
        RoundHistory history,
        Func<RoundBlock, IReadOnlyList<double?>> valuesByType
    )
    {
        var curves = new List<RoundCurve>();
        foreach (var (index, totals) in run.Types.Take(Palette.TypeColorCount).Index())
        {
            var place = history.Types.ToList().IndexOf(totals.Type);
            if (place >= 0)
            {
                curves.Add(new RoundCurve(totals.Type, Palette.TypeColor(index), block => valuesByType(block)[place]));
            }
        }

        return curves;
    }
}

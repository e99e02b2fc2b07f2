using SubcontractSim.Market.Rounds;
using SubcontractSim.Reports.Text;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Runs;

/// <summary>The sentences about runs of several rounds.</summary>
internal static class RoundsStory
{
    public const string LearningCaution =
        "Learners follow one simple rule, and may end elsewhere after another number of rounds. Vary rounds to see.";

    /// <summary>Such as "the last 400 of 2,000 rounds".</summary>
    public static string ReportedRounds(RoundHistory history) =>
        history.ReportedRounds == 1
            ? $"the last of {Count(history.Rounds)} rounds"
            : $"the last {Count(history.ReportedRounds)} of {Count(history.Rounds)} rounds";

    public static IEnumerable<string> Cautions(IReadOnlyList<Run> runs)
    {
        var drifting = runs.Where(run => run.Outcome.History is { } history && DriftCheck.Finds(history)).ToList();
        if (runs[0].Outcome.History is { WasStopped: true } stopped)
        {
            yield return $"The run was interrupted after {Count(stopped.Rounds)} of its "
                + $"{Count(runs[0].Scenario.Terms.Rounds)} rounds, and was not tested for drift.";
        }
        else if (drifting.Count > 0)
        {
            var detail =
                runs.Count > 1
                    ? $" under {Prose.List(drifting.ConvertAll(run => run.Policy.Name))}"
                    : $": its mean was {Rounded.Payoff(runs[0].Outcome.History!.EarlierPayoff)} "
                        + "in the fifth of the rounds before";
            var rounds = Count(drifting[0].Outcome.History!.Rounds, "round");
            yield return $"After {rounds} the payoff is still drifting{detail}. "
                + "Raise rounds to see whether it settles.";
        }

        if (runs[0].Scenario.HasLearners)
        {
            yield return LearningCaution;
        }
    }
}

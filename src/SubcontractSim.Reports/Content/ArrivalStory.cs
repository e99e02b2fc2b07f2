using SubcontractSim.Input;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Content;

/// <summary>The sentences about orders that arrive over time, where a result is measured against hindsight.</summary>
internal static class ArrivalStory
{
    public static string Method(Run run)
    {
        var when = run.Scenario.Terms.Interrupts ? "at each arrival" : "whenever a processor was free";
        var interruptions = run.Outcome.LastRound.Interruptions;
        var cuts = interruptions == 0 ? "no piece" : Count(interruptions, "piece");
        var busy = TrafficFigures.Utilization.Text(run);
        return $"The {run.Policy} policy planned the orders in hand {when}, and cut {cuts} short. "
            + $"The processors were busy {busy} of the time.";
    }

    public static string Certainty(Run run, IFrontEndWording wording)
    {
        var tighter = run.Policy.SeeksOptimum ? "" : $" {wording.Word(Remedy.ExactPolicy)} gives a tighter bound.";
        return run.Status == RunStatus.Optimal
            ? "This is optimal: no schedule earns more, even in hindsight."
            : Hindsight(run) + tighter;
    }

    public static string Hindsight(Run run) =>
        $"Even in hindsight no schedule earns over {Rounded.PayoffAtMost(run.LeastBound)}"
        + $"{RunFigures.BeforeOwning(run)}, "
        + $"and this is {RunFigures.ShareOfBound.Text(run)} of that.";
}

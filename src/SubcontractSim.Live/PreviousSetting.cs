using SubcontractSim.Market;
using SubcontractSim.Reports.Runs;
using SubcontractSim.Scenarios;
using SubcontractSim.Scenarios.Editing;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Live;

/// <summary>
/// Plays the user's previous setting on the same draws as the present setting. Comparing the two draw by draw removes
/// most of the random noise from their difference.
/// </summary>
/// <param name="differences">The label and previous value of each control that has changed.</param>
internal sealed class PreviousSetting(Scenario previous, List<string> differences)
{
    private readonly List<double> _changes = [];
    private bool _hasFailed;

    /// <returns>Null if the previous setting is missing, invalid or the same as the present setting.</returns>
    public static PreviousSetting? Read(
        LiveRequest request,
        ScenarioEditor editor,
        EditedScenario present,
        CancellationToken cancellation
    )
    {
        if (request.Previous is null)
        {
            return null;
        }

        try
        {
            var previous = editor.Apply(request.Previous, cancellation);
            var controls = previous
                .Groups.SelectMany(group => group.Controls)
                .Zip(present.Groups.SelectMany(group => group.Controls));
            var differences = controls
                .Where(pair => pair.First.Value != pair.Second.Value)
                .Select(pair => $"{pair.First.Label} {pair.First.Value}")
                .ToList();
            return differences.Count > 0 ? new PreviousSetting(previous.Scenario, differences) : null;
        }
        catch (EditException)
        {
            return null;
        }
    }

    public async Task CompareAsync(Run present, Marketplace market, CancellationToken cancellation)
    {
        if (_hasFailed)
        {
            return;
        }

        try
        {
            var run = await new Draw(previous, present.Draw.Replication).PlayAsync(
                market,
                previous.Policy,
                cancellation
            );
            _changes.Add(ResultOf(present) - ResultOf(run));
        }
        catch (Exception error) when (error is RoundFailedException or DrawException)
        {
            _hasFailed = true;
        }
    }

    /// <returns>Null if no draw has been compared yet, or if a draw has failed.</returns>
    public string? Describe(Scenario present)
    {
        if (_changes.Count == 0 || _hasFailed)
        {
            return null;
        }

        var hasVariance = !present.HeavyTails.Concat(previous.HeavyTails).Any(tail => tail.ReachesPayoff);
        var change = Estimate.FromSample(_changes);
        return MeanStory.DescribeChange(differences, hasVariance ? change : change with { HalfWidth = null });
    }

    private static double ResultOf(Run run) => RunFigures.Result(run.Scenario).Number(run)!.Value;
}

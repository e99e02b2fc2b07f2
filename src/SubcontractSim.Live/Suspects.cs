using SubcontractSim.Scenarios.Editing;

namespace SubcontractSim.Live;

/// <summary>Picks the control for an error of a whole run, so that later edits do not draw the error away.</summary>
/// <param name="lastGood">The changes of the tab's last run that had a result.</param>
internal sealed class Suspects(IEnumerable<Change> changes, IEnumerable<Change> lastGood)
{
    private static readonly string[] SizesOfWork = ["processors", "policy", "pricing", "rounds", "population.size"];

    private readonly List<string> _ids = [.. changes.Except(lastGood).Select(change => change.Id)];

    /// <summary>Null if nothing has changed but the draw.</summary>
    public string? OfFailure => _ids.FirstOrDefault();

    public string? OfSlowness => _ids.FindLast(SizesOfWork.Contains) ?? OfFailure;
}

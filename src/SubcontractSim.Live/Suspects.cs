using SubcontractSim.Scenarios.Editing;

namespace SubcontractSim.Live;

/// <summary>
/// Chooses the control at which to show the error when a whole run fails or is too slow. It looks at all the edits
/// since the last good run, so that a later, unrelated edit is not blamed.
/// </summary>
/// <param name="lastGood">The changes of the tab's last run that had a result.</param>
internal sealed class Suspects(IEnumerable<Change> changes, IEnumerable<Change> lastGood)
{
    private static readonly string[] SizesOfWork = ["processors", "policy", "pricing", "rounds", "population.size"];

    private readonly List<string> _ids = [.. changes.Except(lastGood).Select(change => change.Id)];

    /// <summary>The first control edited since the last good run. Null if only the draw has changed.</summary>
    public string? OfFailure => _ids.FirstOrDefault();

    public string? OfSlowness => _ids.FindLast(SizesOfWork.Contains) ?? OfFailure;
}

namespace SubcontractSim.Studies.Running;

/// <summary>How far a study has got, in runs.</summary>
/// <param name="Needed">The runs known to be needed, which may grow as results come in.</param>
/// <param name="PlayedBy">The runs that each process has played since the study was started or resumed.</param>
public sealed record StudyProgress(long Done, long Needed, IReadOnlyDictionary<string, long> PlayedBy)
{
    public bool IsFinished => Done >= Needed;
}

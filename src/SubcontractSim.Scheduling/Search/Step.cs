namespace SubcontractSim.Scheduling.Search;

/// <summary>A link in a sequence that is stored backwards.</summary>
/// <param name="Position">The job's position among the sorted candidates.</param>
/// <param name="Previous">The index of the step before it, in the label search's list of steps.</param>
internal readonly record struct Step(int Position, int Previous)
{
    /// <summary>The step of the empty sequence.</summary>
    public static Step Start => new(Position: -1, Previous: -1);
}

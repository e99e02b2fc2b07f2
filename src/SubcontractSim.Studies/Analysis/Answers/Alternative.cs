namespace SubcontractSim.Studies.Analysis.Answers;

/// <summary>One of the things that a study chooses among: a policy at a point.</summary>
/// <param name="Point">Counted from 1.</param>
/// <param name="Policy">The policy's index in the study.</param>
/// <remarks>As a struct it would need some 270 methods of LINQ and the collections compiled in each study.</remarks>
public sealed record Alternative(int Point, int Policy);

/// <summary>An alternative other than the best one.</summary>
/// <param name="Lead">The best alternative's score minus this rival's, on the draws that they share.</param>
/// <param name="IsEqual">Whether the two score the same on every draw.</param>
public sealed record Rival(Alternative Alternative, Estimate Lead, bool IsEqual)
{
    /// <summary>Whether the best alternative's lead over this rival is within the noise.</summary>
    public bool IsTied => IsEqual || Lead.Low <= 0;
}

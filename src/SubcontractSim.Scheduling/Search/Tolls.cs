namespace SubcontractSim.Scheduling.Search;

/// <summary>The tolls behind a bound, and the relaxation that was solved for them.</summary>
/// <param name="ByJob">By job index. A job that is absent has no toll.</param>
/// <param name="Relaxation">It covers every job of the instance.</param>
/// <param name="Bound">The upper bound that they give.</param>
internal sealed record Tolls(Dictionary<int, double> ByJob, TollRelaxation Relaxation, double Bound);

namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>
/// The weights at which a newcomer breaks even at one cut, between two durations. With x the work that it has left
/// after the set-up, and y its net weight less q/v, they lie on a hyperbola x·y = C.
/// </summary>
/// <remarks>
/// <para>
/// The tangent rule. Any lineup's profit is α·p·w plus a linear function of the newcomer's p and w, and so is
/// α·(x·y − C), which is 0 on the arc. Their difference is therefore linear. The arc lies in the triangle of its two
/// ends and its corner, where their tangents meet. So a lineup that beats the optimum on the arc does so at an end, or
/// at the corner once it is given the rebate α·(C − x·y). If none does, the arc is the entry weight all along.
/// </para>
/// <para>
/// At those three points a job of that lineup may have no work left. Another job is then left out, which loses nothing.
/// <see cref="FitsTangentRule"/> rules out that it is the newcomer.
/// </para>
/// </remarks>
internal readonly struct Arc(Opening opening, Cut cut, double shortest, double longest)
{
    private ProcessorTerms Terms => opening.Lineup.Terms;

    private double Start => cut.Time + Terms.Setup;

    private double Product => opening.LossAt(cut) / Terms.Share;

    private double LeastWork => shortest - Start;

    private double MostWork => longest - Start;

    private double SteepestSlope => Product / LeastWork / LeastWork;

    public double CornerDuration => Start + (2 * LeastWork * MostWork / (LeastWork + MostWork));

    public double CornerWeight => Terms.GrossWeight((cut.Price / Terms.Speed) + (2 * Product / (LeastWork + MostWork)));

    public double CornerRebate => opening.LossAt(cut) * Math.Pow((longest - shortest) / (LeastWork + MostWork), 2);

    /// <summary>
    /// Whether a lineup that gains on the arc, but not at its longer end, leaves the newcomer work at the shorter end.
    /// If it left none, its own x would be at most Δp. As it stops gaining, its own y would be under Δp times the
    /// arc's steepest slope. This checks that so small a piece could not pay for its cost. The rebate is then under a
    /// quarter of that cost.
    /// </summary>
    public bool FitsTangentRule => Terms.Share * Math.Pow(longest - shortest, 2) * SteepestSlope < Terms.NetPieceCost;
}

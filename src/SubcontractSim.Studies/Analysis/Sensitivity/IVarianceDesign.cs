namespace SubcontractSim.Studies.Analysis.Sensitivity;

/// <summary>How a study's points split the variance of the figure among its inputs.</summary>
internal interface IVarianceDesign
{
    /// <summary>The paths of each input. Paths that move in step form one input.</summary>
    IReadOnlyList<IReadOnlyList<string>> Inputs { get; }

    /// <summary>
    /// One split for each independent sample, or a single one if nothing is sampled. Every number in it must be a
    /// quadratic form of the figures, which <see cref="SobolIndices"/> relies on to take out the noise.
    /// </summary>
    /// <param name="figures">One for each point, in grid order.</param>
    VarianceSplit[] Split(double[] figures);
}

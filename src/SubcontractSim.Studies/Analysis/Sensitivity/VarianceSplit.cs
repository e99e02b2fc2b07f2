namespace SubcontractSim.Studies.Analysis.Sensitivity;

/// <summary>The figure's variance, and the parts of it that each input explains alone and with interactions.</summary>
internal sealed class VarianceSplit(int inputCount)
{
    public double Variance { get; set; }

    public double[] FirstOrder { get; } = new double[inputCount];

    public double[] Total { get; } = new double[inputCount];

    public static VarianceSplit Mean(IReadOnlyList<VarianceSplit> splits)
    {
        var mean = new VarianceSplit(splits[0].Total.Length);
        foreach (var split in splits)
        {
            mean.Add(split, weight: 1.0 / splits.Count);
        }

        return mean;
    }

    public void Add(VarianceSplit other, double weight)
    {
        Variance += weight * other.Variance;
        for (var input = 0; input < Total.Length; input++)
        {
            FirstOrder[input] += weight * other.FirstOrder[input];
            Total[input] += weight * other.Total[input];
        }
    }
}

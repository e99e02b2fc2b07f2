namespace SubcontractSim.Scenarios;

/// <summary>
/// Saltelli's design. Each sample is two independent points, A and B, and then for each input the point A with that
/// input's value from B. Samples follow one another, so more samples leave the earlier points as they are.
/// </summary>
public sealed record SampleDesign(int Samples, int Inputs)
{
    private const int IndependentPoints = 2;

    public static int PointsPerSample(int inputs) => IndependentPoints + inputs;

    /// <summary>Points, samples and inputs are all counted from 0 here.</summary>
    public int PointA(int sample) => sample * PointsPerSample(Inputs);

    public int PointB(int sample) => PointA(sample) + 1;

    public int PointWithInputFromB(int sample, int input) => PointA(sample) + IndependentPoints + input;
}

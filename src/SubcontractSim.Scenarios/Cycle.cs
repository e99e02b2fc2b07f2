namespace SubcontractSim.Scenarios;

/// <summary>A repeating day of equal parts, in which orders come faster or slower than their mean rate.</summary>
public sealed class Cycle
{
    // The share of a day's orders that have arrived by the start of each part, and finally by the end of the day.
    private readonly double[] _sharesSoFar;

    /// <param name="levels">Each part's relative rate. At least one level must be above 0.</param>
    internal Cycle(double length, IReadOnlyList<double> levels)
    {
        Length = length;
        var sums = new double[levels.Count + 1];
        for (var part = 0; part < levels.Count; part++)
        {
            sums[part + 1] = sums[part] + levels[part];
        }

        _sharesSoFar = Array.ConvertAll(sums, sum => sum / sums[^1]);
    }

    public double Length { get; }

    public int Parts => _sharesSoFar.Length - 1;

    public double PartLength => Length / Parts;

    /// <summary>How long a steady stream takes to bring the orders that this cycle has brought by a time.</summary>
    internal double SteadyTimeAt(double time)
    {
        var days = Math.Floor(time / Length);
        var partsPassed = (time - (days * Length)) / PartLength;
        var part = Math.Clamp((int)partsPassed, 0, Parts - 1);
        var share = double.Lerp(_sharesSoFar[part], _sharesSoFar[part + 1], partsPassed - part);
        return (days + share) * Length;
    }

    /// <summary>The inverse of <see cref="SteadyTimeAt"/>. It never lies inside a part whose level is 0.</summary>
    internal double TimeAt(double steadyTime)
    {
        var days = Math.Floor(steadyTime / Length);
        var share = (steadyTime / Length) - days;
        var part = LastPartBegunAt(share);
        var withinPart = (share - _sharesSoFar[part]) / (_sharesSoFar[part + 1] - _sharesSoFar[part]);
        return (days * Length) + ((part + withinPart) * PartLength);
    }

    private int LastPartBegunAt(double share)
    {
        var begun = 0;
        var notBegun = Parts;
        while (notBegun - begun > 1)
        {
            var middle = (begun + notBegun) / 2;
            if (_sharesSoFar[middle] <= share)
            {
                begun = middle;
            }
            else
            {
                notBegun = middle;
            }
        }

        return begun;
    }
}
